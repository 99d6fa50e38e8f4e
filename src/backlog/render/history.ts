// What bisection found, as Markdown.
import { commitOf, type Change } from "../../history/answer.js";
import { evidenceText, issueLink, transcripts } from "../../issues/comments/phrases.js";
import { flagsOf, type FlagOf } from "../../issues/flags.js";
import { changeEvidence } from "../../issues/rerun/closure.js";
import type { Reproduction } from "../../issues/rerun/verdict.js";
import { bullets, code, folded, paragraphs, withCode } from "../../report/markdown.js";
import { groupBy } from "../../support/collections.js";
import type { BacklogReport } from "./contents.js";
import { entriesOf, type Topic } from "./topic.js";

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
