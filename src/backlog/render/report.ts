import type { ReportDocument, Section } from "../../report/document.js";
import { code, link, plain, withCode } from "../../report/markdown.js";
import type { TrendPoint } from "../../report/trend.js";
import { PRIORITIES } from "../notable.js";
import { duplicateFlags, flagsOf, type DuplicateFlag, type Flag } from "../flags.js";
import { VERDICTS, type Verdict } from "../rerun/verdict.js";
import type { RenderContext } from "./comments.js";
import { historySections } from "./history.js";
import { NEW, componentText, evidenceText, fileTexts, issueLink, releaseText } from "./phrases.js";
import { executiveSummary } from "./summary.js";

export interface IssueCounts {
  open: number;
  /** Open issues examined in this or an earlier run. */
  covered: number;
  analysed: number;
}

export interface BacklogReport extends RenderContext {
  now: string;
  flags: readonly Flag[];
  coverage: IssueCounts;
  commented: number;
  /** What this run could not do. Plain text; code may stand in backticks. */
  notes: readonly string[];
  profile: string;
  trend: readonly TrendPoint[];
  /** The build that reproducers ran on; null if none was given. */
  solver: string | null;
  /** Marking every row of a first report would say nothing. */
  isFirstRun: boolean;
}

const PRIORITY_LABELS = { critical: "🔴&nbsp;critical", important: "🟠&nbsp;important", moderate: "🟡&nbsp;moderate" };

function lines(...parts: (string | null)[]): string {
  return parts.filter(Boolean).join("<br>");
}

function rows<F extends Flag>(
  flags: F[],
  cells: (flag: F) => string[],
  rank: (flag: F) => number = () => 0,
): string[][] {
  return flags
    .sort((a, b) => rank(a) - rank(b) || Number(b.isNew) - Number(a.isNew) || b.number - a.number)
    .map((flag) => [`${flag.isNew ? `${NEW} ` : ""}${issueLink(flag.judgement.reading.thread)}`, ...cells(flag)]);
}

function closureSections({ flags }: BacklogReport): Section[] {
  const columns = ["Issue", "Why", "Evidence"];
  const rowsWhere = (isProven: boolean): string[][] =>
    rows(
      flagsOf(flags, "close").filter(({ closure }) => (closure.reason === "fixed") === isProven),
      ({ closure }) => [closure.reason, lines(...closure.evidence.map(evidenceText), releaseText(closure))],
    );
  return [
    { heading: "Issues Recommended for Closure", columns, rows: rowsWhere(true) },
    {
      heading: "Closable on Words Alone",
      intro: "No fixing commit and no run backs these, so nobody is told that they are fixed.",
      columns,
      rows: rowsWhere(false),
    },
    {
      heading: "Worth a look",
      isAside: true,
      intro: "These may be done, but the evidence falls short.",
      columns: ["Issue", "Evidence"],
      rows: rows(flagsOf(flags, "look"), ({ evidence }) => [evidenceText(evidence)]),
    },
  ];
}

function duplicateSection(report: BacklogReport): Section {
  const other = (number: number): string => {
    const thread = report.threadOf(number);
    return thread ? `${issueLink(thread)}${thread.isOpen ? "" : " (closed)"}` : `issue ${number}`;
  };
  const cells = (flag: DuplicateFlag): string[] => {
    if (flag.point === "merge") return ["may overlap with", other(flag.other), withCode(flag.reason)];
    const canonical =
      flag.point === "duplicate" ? other(flag.canonical) : link("an issue of another repository", flag.url);
    return ["**duplicates**", canonical, lines(...flag.evidence.map(evidenceText))];
  };
  return {
    heading: "Potential Duplicates / Merge Candidates",
    columns: ["Issue", "Relation", "Other issue", "Reason"],
    rows: rows(duplicateFlags(report.flags), cells, ({ point }) => Number(point === "merge")),
  };
}

function fixSection({ flags, revision }: BacklogReport): Section {
  return {
    heading: "Issues with Suggested Fixes",
    columns: ["Issue", "Component", "Where to look"],
    rows: rows(
      flagsOf(flags, "fix"),
      ({ direction }) => [
        componentText(direction),
        lines(...fileTexts(direction, revision), direction.suggestion && `💡 ${withCode(direction.suggestion)}`),
      ],
      ({ judgement }) => Number(judgement.nature.kind !== "bug"),
    ),
    whenEmpty: revision ? undefined : "Skipped: this run had no source.",
  };
}

const VERDICT_LABELS: Record<Verdict, string> = {
  reproduces: "❌&nbsp;reproduces",
  changed: "🔀&nbsp;changed",
  fixed: "✅&nbsp;fixed",
  "not-reproduced": "not reproduced",
  ran: "ran",
  "could-not-run": "could not run",
  refused: "refused",
};
const TELLING: readonly Verdict[] = ["reproduces", "changed", "fixed"];

function rerunSections({ flags, solver }: BacklogReport): Section[] {
  const all = flagsOf(flags, "rerun");
  const columns = ["Issue", "Verdict", "What happened"];
  const rowsWhere = (isTelling: boolean): string[][] =>
    rows(
      all.filter(({ reproduction }) => TELLING.includes(reproduction.verdict) === isTelling),
      ({ reproduction: { verdict, isFlaky, reruns }, judgement }) => [
        lines(
          `${VERDICT_LABELS[verdict]}${isFlaky ? " (flaky)" : ""}`,
          judgement.nature.soundness ? "🔴&nbsp;soundness" : null,
        ),
        lines(
          ...reruns
            .slice(0, 3)
            .map(({ name, url, reason }) => `${link(code(name, 60), url)}: ${withCode(reason, 700)}`),
          reruns.length > 3 ? `and ${reruns.length - 3} more` : null,
        ),
      ],
      ({ reproduction, judgement }) =>
        (judgement.nature.soundness ? 0 : VERDICTS.length) + VERDICTS.indexOf(reproduction.verdict),
    );
  return [
    {
      heading: "Reproducers Re-run",
      intro: `On ${plain(solver ?? "")}.`,
      columns,
      rows: rowsWhere(true),
      whenEmpty:
        solver === null
          ? "Skipped: this run had no solver."
          : `Nothing reproduced, changed or was fixed on ${plain(solver)}.`,
    },
    {
      heading: "Runs that prove nothing",
      isAside: true,
      intro: "A clean run is no ground for closing unless we saw the symptom on an earlier build.",
      columns,
      rows: rowsWhere(false),
    },
  ];
}

function infoSection({ flags }: BacklogReport): Section {
  return {
    heading: "Issues Needing More Information",
    columns: ["Issue", "Missing"],
    rows: rows(flagsOf(flags, "info"), ({ missing }) => [missing.join(", ")]),
  };
}

function notableSection({ flags }: BacklogReport): Section {
  return {
    heading: "Notable Issues Deserving Attention",
    columns: ["Issue", "Priority", "Area", "Why"],
    rows: rows(
      flagsOf(flags, "notable"),
      ({ notable }) => [
        PRIORITY_LABELS[notable.priority],
        notable.binding ? `${plain(notable.binding)} binding` : "core",
        lines(...notable.evidence.map(evidenceText)),
      ],
      ({ notable }) => PRIORITIES.indexOf(notable.priority),
    ),
  };
}

export function backlogDocument(report: BacklogReport): ReportDocument {
  const source = report.revision ? `, source at ${code(report.revision.sha.slice(0, 10))}` : "";
  return {
    title: `[Issue Backlog] Backlog Analysis - ${report.now.slice(0, 10)}`,
    summary: executiveSummary(report),
    sections: [
      ...closureSections(report),
      ...historySections(report.flags),
      ...rerunSections(report),
      duplicateSection(report),
      fixSection(report),
      infoSection(report),
      notableSection(report),
    ],
    footer:
      `<sub>Automated by solverbot (profile ${plain(report.profile)}${source}), which never closes an issue. ` +
      "To retire a flag for good, comment `/solverbot dismiss` on its issue.</sub>",
  };
}
