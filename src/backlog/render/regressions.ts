// The sections of the report about closed issues that reproduce.
import { repositoryUrlOf } from "../../github/thread.js";
import { shortHash } from "../../history/answer.js";
import { evidenceText, lines } from "../../issues/comments/phrases.js";
import { OVERRULE } from "../../issues/comments/wording.js";
import { changeEvidence } from "../../issues/rerun/closure.js";
import { bullets, code, counted, fenced, paragraphs, plain, withCode } from "../../report/markdown.js";
import type { Evidence } from "../../threads/evidence.js";
import type { Regression } from "../regressions.js";
import type { BacklogReport } from "./contents.js";
import { issueTable, proven, type Topic } from "./topic.js";

const isBacked = ({ wasClean, fix }: Regression): boolean => wasClean || fix !== undefined;

function tableOf(regressions: readonly Regression[]): ReturnType<typeof issueTable> {
  return issueTable(regressions, ["What happened", "Before"], (regression) => [
    `${code(regression.rerun.name, 60)}: ${withCode(regression.rerun.current?.detail ?? "", 700)}`,
    lines(...regressionEvidence(regression), !regression.wasClean && "We have not seen it clean"),
  ]);
}

export function showingAgain({ regressions, solver }: BacklogReport): Topic {
  const entries = regressions.filter(isBacked).sort((a, b) => Number(b.wasClean) - Number(a.wasClean));
  return {
    heading: "Regressions",
    intro: "These were closed as fixed, and show on today's build.",
    ...tableOf(entries),
    isVital: true,
    wasSkipped: solver === null,
    tasks: [proven(entries, (count) => `↩️ **Reopen ${counted(count, "issue")}** that we reproduced again`)],
  };
}

export function neverSeenFixed({ regressions }: BacklogReport): Topic {
  return {
    heading: "Closed issues that reproduce",
    isAside: true,
    intro: "No commit claims to fix these and we have not seen them clean, so they may never have been fixed.",
    ...tableOf(regressions.filter((regression) => !isBacked(regression))),
  };
}

/** Where it was clean, and what brought it back. */
function regressionEvidence({ thread, rerun: { introducedBy, lastClean }, fix }: Regression): string[] {
  const evidence: (Evidence | undefined)[] = [
    fix && { summary: `Closed by ${shortHash(fix.sha)}`, url: `${repositoryUrlOf(thread.url)}/commit/${fix.sha}` },
    lastClean && { summary: `Clean on ${lastClean.build.name}` },
    introducedBy && changeEvidence("Introduced", introducedBy, thread.url),
  ];
  return evidence.flatMap((one) => (one ? evidenceText(one) : []));
}

export function regressionText(regression: Regression): string {
  const { current } = regression.rerun;
  return paragraphs(
    `**This shows again** on ${plain(current?.build.name ?? "")}: ${withCode(current?.detail ?? "", 600)}.`,
    bullets(regressionEvidence(regression)),
    fenced(current?.transcript ?? "", "console"),
    OVERRULE,
  );
}
