// A section of the backlog report, with the lines that it adds to the list of what to do today.
import type { Thread } from "../../github/thread.js";
import { NEW, issueLink, numberLink } from "../../issues/comments/phrases.js";
import type { Flag } from "../../issues/flags.js";
import type { Section } from "../../report/document.js";

export interface Entry {
  thread: Thread;
  /** Raised in this run. */
  isNew: boolean;
}

export interface Task {
  /** A run or a commit backs it, and not words alone. */
  isProven: boolean;
  /** Markdown, such as "✅ **Close 3 issues** that are fixed". */
  wording: (count: number) => string;
  /** The most important first. A task without any is left out. */
  entries: readonly Entry[];
}

export function proven(entries: readonly Entry[], wording: Task["wording"]): Task {
  return { isProven: true, wording, entries };
}

export interface Topic extends Section {
  tasks?: Task[];
  /** The run lacked the solver or the source that it needs. */
  wasSkipped?: boolean;
}

/** By rank, then the news, then the youngest issue. */
export function entriesOf<F extends Flag>(
  flags: readonly F[],
  rank: (flag: F) => number = () => 0,
): (F & Pick<Entry, "thread">)[] {
  return flags
    .toSorted((a, b) => rank(a) - rank(b) || Number(b.isNew) - Number(a.isNew) || b.number - a.number)
    .map((flag) => ({ ...flag, thread: flag.judgement.reading.thread }));
}

function briefOf({ thread, isNew }: Entry): string {
  return `${isNew ? `${NEW}&nbsp;` : ""}${numberLink(thread)}`;
}

/** A row for each entry. The first column names the issue; `columns` and `cells` are the others. */
export function issueTable<E extends Entry>(
  entries: readonly E[],
  columns: readonly string[],
  cells: (entry: E) => string[],
): Pick<Section, "columns" | "rows" | "briefs"> {
  return {
    columns: ["Issue", ...columns],
    rows: entries.map((entry) => [`${entry.isNew ? `${NEW}&nbsp;` : ""}${issueLink(entry.thread)}`, ...cells(entry)]),
    briefs: entries.map(briefOf),
  };
}
