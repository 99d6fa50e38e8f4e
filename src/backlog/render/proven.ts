// The sections of the report that a run or a commit backs.
import { evidenceCell, evidenceText, lines, releaseText, verdictText } from "../../issues/comments/phrases.js";
import { flagsOf, type FlagOf } from "../../issues/flags.js";
import { changeEvidence } from "../../issues/rerun/closure.js";
import { VERDICTS } from "../../issues/rerun/verdict.js";
import { code, counted, link, withCode } from "../../report/markdown.js";
import type { BacklogReport } from "./contents.js";
import { entriesOf, issueTable, proven, type Entry, type Topic } from "./topic.js";

const RUNS_SHOWN = 3;

type RerunEntry = FlagOf<"rerun"> & Entry;

const isSoundness = ({ judgement }: FlagOf<"rerun">): boolean => judgement.nature.soundness;

/** A timeout is `changed` too, but is no bug that we have seen. */
const failsOtherwise = ({ reproduction }: FlagOf<"rerun">): boolean =>
  reproduction.verdict === "changed" && reproduction.reruns.some(({ current }) => current?.reason === "other-failure");

function reruns({ flags }: BacklogReport, isWanted: (flag: FlagOf<"rerun">) => boolean): RerunEntry[] {
  return entriesOf(
    flagsOf(flags, "rerun").filter(isWanted),
    (flag) => (isSoundness(flag) ? 0 : VERDICTS.length) + VERDICTS.indexOf(flag.reproduction.verdict),
  );
}

function whatHappened({ reproduction, thread }: RerunEntry): string {
  const { reruns: all, introducedBy } = reproduction;
  return lines(
    ...all.slice(0, RUNS_SHOWN).map(({ name, url, reason, current }) => {
      const command = current?.result === "shows" && /^\$ (.*)/.exec(current.transcript ?? "")?.[1];
      const label = command ? code(command, 400) : code(name, 60);
      return `${link(label, url === thread.url ? undefined : url)}: ${withCode(reason, 700)}`;
    }),
    all.length > RUNS_SHOWN && `and ${all.length - RUNS_SHOWN} more`,
    introducedBy && evidenceText(changeEvidence("Introduced", introducedBy, thread.url)),
  );
}

function runTable(entries: readonly RerunEntry[]): ReturnType<typeof issueTable> {
  return issueTable(entries, ["Verdict", "What happened"], (entry) => [
    lines(verdictText(entry.reproduction), isSoundness(entry) && "🔴&nbsp;soundness"),
    whatHappened(entry),
  ]);
}

export function stillReproducing(report: BacklogReport): Topic {
  const entries = reruns(report, ({ reproduction }) => reproduction.verdict === "reproduces");
  return {
    heading: "Bugs That Still Reproduce",
    ...runTable(entries),
    isVital: true,
    wasSkipped: report.solver === null,
    tasks: [
      proven(
        entries.filter(isSoundness),
        (count) => `🔴 **Fix ${counted(count, "soundness bug")}** that we reproduced`,
      ),
      proven(
        entries.filter((entry) => !isSoundness(entry)),
        (count) => `❌ **Fix ${counted(count, "bug")}** that we reproduced`,
      ),
    ],
  };
}

export function failingOtherwise(report: BacklogReport): Topic {
  const entries = reruns(report, failsOtherwise);
  return {
    heading: "Reproducers That Now Fail in Another Way",
    ...runTable(entries),
    isVital: true,
    wasSkipped: report.solver === null,
    tasks: [proven(entries, (count) => `🔀 **Look at ${counted(count, "failure")}** other than reported`)],
  };
}

export function fixedIssues({ flags }: BacklogReport): Topic {
  const entries = entriesOf(flagsOf(flags, "close").filter(({ closure }) => closure.reason === "fixed"));
  return {
    heading: "Issues Recommended for Closure",
    ...issueTable(entries, ["Evidence of the fix"], ({ closure, thread }) => [
      lines(evidenceCell(closure.evidence, thread), releaseText(closure)),
    ]),
    tasks: [proven(entries, (count) => `✅ **Close ${counted(count, "fixed issue")}**`)],
  };
}

export function otherRuns(report: BacklogReport): Topic {
  const isTelling = (flag: FlagOf<"rerun">): boolean =>
    ["reproduces", "fixed"].includes(flag.reproduction.verdict) || failsOtherwise(flag);
  return {
    heading: "Runs that prove nothing",
    isAside: true,
    intro: "A clean run is no ground for closing unless we saw the symptom on an earlier build.",
    ...runTable(reruns(report, (flag) => !isTelling(flag))),
  };
}
