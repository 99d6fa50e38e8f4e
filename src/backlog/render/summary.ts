// The top of the report: what a maintainer should see in ten seconds.
import type { Thread } from "../../github/thread.js";
import { NEW, numberLink } from "../../issues/comments/phrases.js";
import { bullets, counted, paragraphs, plain, withCode } from "../../report/markdown.js";
import type { BacklogReport } from "./contents.js";
import type { Task } from "./topic.js";

const LINKS_SHOWN = 4;

function firstLinks(threads: readonly Thread[]): string {
  const rest = threads.length > LINKS_SHOWN ? ` and ${threads.length - LINKS_SHOWN} more` : "";
  return `${threads.slice(0, LINKS_SHOWN).map(numberLink).join(", ")}${rest}`;
}

function taskLine({ wording, entries }: Task): string {
  const threadsWhere = (isNew: boolean): Thread[] =>
    entries.flatMap((entry) => (entry.isNew === isNew ? entry.thread : []));
  const fresh = threadsWhere(true);
  const news = fresh.length > 0 ? ` (${NEW}&nbsp;${fresh.length})` : "";
  return `${wording(entries.length)}${news}: ${firstLinks([...fresh, ...threadsWhere(false)])}`;
}

function taskList(label: string, tasks: readonly Task[]): string | false {
  return tasks.length > 0 && paragraphs(label, bullets(tasks.map(taskLine)));
}

function changes({ lastRun, departures }: BacklogReport, tasks: readonly Task[]): string {
  if (lastRun === null) return "This is the first report.";
  const fresh = new Set(tasks.flatMap(({ entries }) => entries.flatMap(({ isNew, thread }) => (isNew ? thread : []))));
  const some = (threads: readonly Thread[], what: string): string[] =>
    threads.length > 0 ? [`${threads.length} ${what} (${firstLinks(threads)})`] : [];
  const items = [
    ...some([...fresh], `with news, marked ${NEW}`),
    ...some(departures.stopped, "stopped reproducing"),
    ...some(departures.closed, "closed"),
    ...some(departures.cleared, "no longer listed"),
  ];
  return `**Since the run of ${lastRun.slice(0, 10)}:** ${items.join("; ") || "no change"}.`;
}

function extent({ coverage: { open, covered, analysed }, solver, commented }: BacklogReport): string {
  return [
    `The report covers ${covered.toLocaleString("en-US")} of ${counted(open, "open issue")}`,
    analysed < covered ? `, of which this run read ${analysed}.` : ".",
    solver === null ? "" : ` Reproducers ran on ${plain(solver)}.`,
    commented > 0 ? ` It comes with ${counted(commented, "comment")} on issues.` : "",
  ].join("");
}

export function executiveSummary(report: BacklogReport, all: readonly Task[]): string {
  const tasks = all.filter(({ entries }) => entries.length > 0);
  const proven = tasks.filter(({ isProven }) => isProven);
  const guessed = tasks.filter(({ isProven }) => !isProven);
  return paragraphs(
    "## Executive Summary",
    tasks.length === 0 && "**Nothing to do today.**",
    taskList("To do today, **proven** by a run or a commit:", proven),
    taskList(`${proven.length > 0 ? "Then" : "To do today"}, **judged by reading**, so check first:`, guessed),
    changes(report, tasks),
    extent(report),
    report.notes.length > 0 && bullets(report.notes.map((note) => `⚠️ ${withCode(note, 1000)}`)),
  );
}
