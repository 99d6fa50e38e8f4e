// The sections of the report about closed issues that reproduce.
import { code, counted, withCode } from "../../report/markdown.js";
import type { Regression } from "../regressions.js";
import { regressionEvidence } from "./comments.js";
import { lines } from "./phrases.js";
import type { BacklogReport } from "./report.js";
import { issueTable, type Topic } from "./topic.js";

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
    tasks: [
      {
        isProven: true,
        wording: (count) => `↩️ **Reopen ${counted(count, "issue")}** that we reproduced again`,
        entries,
      },
    ],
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
