// The sections of the report that rest on reading the threads and the source.
import {
  componentText,
  evidenceCell,
  fileTexts,
  issueLink,
  lines,
  releaseText,
  verdictText,
} from "../../issues/comments/phrases.js";
import { duplicateFlags, flagsOf, type FlagOf } from "../../issues/flags.js";
import { PRIORITIES } from "../../issues/notable.js";
import type { Reproduction } from "../../issues/rerun/verdict.js";
import { counted, link, plain, withCode } from "../../report/markdown.js";
import type { BacklogReport } from "./contents.js";
import { entriesOf, issueTable, type Entry, type Task, type Topic } from "./topic.js";

const PRIORITY_LABELS = { critical: "🔴&nbsp;critical", important: "🟠&nbsp;important", moderate: "🟡&nbsp;moderate" };

function guess(entries: readonly Entry[], wording: Task["wording"]): Task {
  return { isProven: false, wording, entries };
}

export function notableIssues({ flags }: BacklogReport): Topic {
  const runOf = ({ judgement: { rerun } }: FlagOf<"notable">): Reproduction | null =>
    rerun === "pending" ? null : rerun;
  // What reproduces is at the top of the report already.
  const isProven = (flag: FlagOf<"notable">): boolean => runOf(flag)?.verdict === "reproduces";
  const entries = entriesOf(flagsOf(flags, "notable"), (flag) =>
    isProven(flag) ? PRIORITIES.length : PRIORITIES.indexOf(flag.notable.priority),
  );
  const unproven = (isCritical: boolean): Entry[] =>
    entries.filter((entry) => !isProven(entry) && (entry.notable.priority === "critical") === isCritical);
  return {
    heading: "Notable Issues Deserving Attention",
    ...issueTable(entries, ["Priority", "Area", "Why"], (entry) => {
      const { notable, thread } = entry;
      const run = runOf(entry);
      return [
        PRIORITY_LABELS[notable.priority],
        notable.binding ? `${plain(notable.binding)} binding` : "core",
        lines(evidenceCell(notable.evidence, thread), run && `Our run: ${verdictText(run)}`),
      ];
    }),
    tasks: [
      guess(unproven(true), (count) => `🔴 **Check ${counted(count, "soundness report")}** that no run has settled`),
      guess(
        unproven(false),
        (count) => `👀 **Read ${counted(count, "issue")}** about speed or the API, in demand or unanswered`,
      ),
    ],
  };
}

export function saidToBeDone({ flags }: BacklogReport): Topic {
  const entries = entriesOf(flagsOf(flags, "close").filter(({ closure }) => closure.reason !== "fixed"));
  return {
    heading: "Closable on Words Alone",
    intro: "No fixing commit and no run backs these, so nobody is told that they are fixed.",
    ...issueTable(entries, ["Why", "Evidence"], ({ closure, thread }) => [
      closure.reason,
      lines(evidenceCell(closure.evidence, thread), releaseText(closure)),
    ]),
    tasks: [guess(entries, (count) => `💬 **Close ${counted(count, "issue")}** said to be done`)],
  };
}

export function perhapsDone({ flags }: BacklogReport): Topic {
  const entries = entriesOf(flagsOf(flags, "look"));
  return {
    heading: "Worth a Look",
    intro: "These may be done, but the evidence falls short.",
    ...issueTable(entries, ["Evidence"], ({ evidence, thread }) => [evidenceCell([evidence], thread)]),
    tasks: [guess(entries, (count) => `❔ **Check ${counted(count, "issue")}** that may be done`)],
  };
}

export function duplicates(report: BacklogReport): Topic {
  const other = (number: number): string => {
    const thread = report.threadOf(number);
    return thread ? `${issueLink(thread)}${thread.isOpen ? "" : " (closed)"}` : `issue ${number}`;
  };
  const entries = entriesOf(duplicateFlags(report.flags), ({ point }) => Number(point === "merge"));
  return {
    heading: "Potential Duplicates / Merge Candidates",
    ...issueTable(entries, ["Relation", "Other issue", "Reason"], (entry) => {
      if (entry.point === "merge") return ["may overlap with", other(entry.other), withCode(entry.reason)];
      const canonical =
        entry.point === "duplicate" ? other(entry.canonical) : link("an issue of another repository", entry.url);
      return ["**duplicates**", canonical, evidenceCell(entry.evidence, entry.thread)];
    }),
    tasks: [
      guess(
        entries.filter(({ point }) => point !== "merge"),
        (count) => `🔁 **Close ${counted(count, "duplicate")}**`,
      ),
      guess(
        entries.filter(({ point }) => point === "merge"),
        (count) => `🔗 **Compare ${counted(count, "issue")}** with a similar one`,
      ),
    ],
  };
}

export function suggestedFixes({ flags, revision }: BacklogReport): Topic {
  const entries = entriesOf(flagsOf(flags, "fix"), ({ judgement }) => Number(judgement.nature.kind !== "bug"));
  return {
    heading: "Issues with Suggested Fixes",
    ...issueTable(entries, ["Component", "Where to look"], ({ direction }) => [
      componentText(direction),
      lines(...fileTexts(direction, revision), direction.suggestion && `💡 ${withCode(direction.suggestion)}`),
    ]),
    wasSkipped: !revision,
    tasks: [guess(entries, (count) => `🧭 **Take up ${counted(count, "issue")}** with a pointer to the code`)],
  };
}

export function lackingInformation({ flags }: BacklogReport): Topic {
  const entries = entriesOf(flagsOf(flags, "info"));
  return {
    heading: "Issues Needing More Information",
    ...issueTable(entries, ["Missing"], ({ missing }) => [missing.join(", ")]),
    tasks: [guess(entries, (count) => `✉️ **Ask for details** on ${counted(count, "report")}`)],
  };
}
