import type { ReportDocument } from "../../report/document.js";
import { code, paragraphs, plain } from "../../report/markdown.js";
import { trendChart } from "../../report/trend.js";
import type { BacklogReport } from "./contents.js";
import { duplicates, lackingInformation, notableIssues, perhapsDone, saidToBeDone, suggestedFixes } from "./guessed.js";
import { beforeAndAfter, bisectedCommits } from "./history.js";
import { failingOtherwise, fixedIssues, otherRuns, stillReproducing } from "./proven.js";
import { neverSeenFixed, showingAgain } from "./regressions.js";
import { executiveSummary } from "./summary.js";
import type { Topic } from "./topic.js";

/** The order of the sections, of the list of what to do today, and of their claim to room in the posted body. */
const TOPICS: ((report: BacklogReport) => Topic)[] = [
  showingAgain,
  stillReproducing,
  failingOtherwise,
  fixedIssues,
  bisectedCommits,
  beforeAndAfter,
  notableIssues,
  saidToBeDone,
  duplicates,
  suggestedFixes,
  lackingInformation,
  perhapsDone,
  neverSeenFixed,
  otherRuns,
];

function emptyLine(topics: readonly Topic[]): string {
  const empty = topics.filter(({ rows, isAside }) => rows.length === 0 && !isAside);
  const named = (label: string, some: readonly Topic[]): string[] =>
    some.length > 0 ? [`**${label}:** ${some.map(({ heading }) => heading).join(" · ")}.`] : [];
  const skipped = empty.filter(({ wasSkipped }) => wasSkipped);
  const lookedFor = empty.filter(({ wasSkipped }) => !wasSkipped);
  return [...named("None found", lookedFor), ...named("Not looked for", skipped)].join(" ");
}

const asOld = <T>(entry: T): T => ({ ...entry, isNew: false });

export function backlogDocument(given: BacklogReport): ReportDocument {
  // Marking every row of a first report would say nothing.
  const report = given.lastRun
    ? given
    : { ...given, flags: given.flags.map(asOld), regressions: given.regressions.map(asOld) };
  const topics = TOPICS.map((topic) => topic(report));
  const source = report.revision ? `, source at ${code(report.revision.sha.slice(0, 10))}` : "";
  return {
    title: `[Issue Backlog] Backlog Analysis - ${report.now.slice(0, 10)}`,
    summary: executiveSummary(
      report,
      topics.flatMap(({ tasks = [] }) => tasks),
    ),
    sections: topics,
    footer: paragraphs(
      trendChart("Open issues by verdict over the last runs", report.trend),
      "---",
      emptyLine(topics),
      `<sub>Automated by solverbot (profile ${plain(report.profile)}${source}), which never closes an issue. ` +
        "To take an issue off this report for good, comment `/solverbot dismiss` on it.</sub>",
    ),
  };
}
