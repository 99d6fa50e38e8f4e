// What bisection found, as Markdown.
import { commitOf, type Change } from "../../history/answer.js";
import { bullets, code, fenced, folded, paragraphs, plain, withCode } from "../../report/markdown.js";
import { groupBy } from "../../support/collections.js";
import { flagsOf, type FlagOf } from "../flags.js";
import { changeEvidence } from "../rerun/closure.js";
import type { Reproduction, Rerun } from "../rerun/verdict.js";
import { evidenceText, issueLink } from "./phrases.js";
import type { BacklogReport } from "./report.js";
import { entriesOf, type Topic } from "./topic.js";

const TRANSCRIPTS_SHOWN = 5;

/** Each fixed reproducer's command and output, before and after. */
export function transcripts(reruns: readonly Rerun[]): string[] {
  return reruns
    .filter(({ verdict }) => verdict === "fixed")
    .slice(0, TRANSCRIPTS_SHOWN)
    .flatMap(({ earlier, current }) => [["Before", earlier] as const, ["Now", current] as const])
    .flatMap(([when, run]) =>
      run ? [`${when}, on ${plain(run.build.name)}:`, fenced(run.transcript ?? "", "console")] : [],
    );
}

export function bisectedCommits({ flags }: BacklogReport): Topic {
  const reruns = flagsOf(flags, "rerun").sort((a, b) => b.number - a.number);
  const byCommit = (
    verb: "Fixed" | "Introduced",
    changeIn: (reproduction: Reproduction) => Change | undefined,
  ): string[][] =>
    [
      ...groupBy(
        reruns.filter(({ reproduction }) => commitOf(changeIn(reproduction))),
        ({ reproduction }) => commitOf(changeIn(reproduction)),
      ).values(),
    ]
      .sort((a, b) => b.length - a.length)
      .map((same) => {
        const [{ reproduction, judgement }] = same as [FlagOf<"rerun">];
        const evidence = changeEvidence(verb, changeIn(reproduction) as Change, judgement.reading.thread.url);
        return [evidenceText(evidence), same.map((flag) => issueLink(flag.judgement.reading.thread)).join("<br>")];
      });
  return {
    heading: "Commits found by bisection",
    isAside: true,
    columns: ["Commit", "Issues"],
    rows: [
      ...byCommit("Fixed", ({ fixedBy }) => fixedBy),
      ...byCommit("Introduced", ({ introducedBy }) => introducedBy),
    ],
  };
}

export function beforeAndAfter({ flags }: BacklogReport): Topic {
  const fixed = entriesOf(flagsOf(flags, "rerun").filter(({ reproduction }) => reproduction.verdict === "fixed"));
  return {
    heading: "Before and after each fix",
    isAside: true,
    rows: fixed.map(({ number, reproduction: { reruns } }) => {
      const reasons = reruns.map(({ name, reason }) => `${code(name, 60)}: ${withCode(reason, 700)}`);
      return [folded(`Issue ${number}`, paragraphs(bullets(reasons), ...transcripts(reruns)))];
    }),
  };
}
