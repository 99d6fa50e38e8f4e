// The report of a check: what to do first, then tables, then folded detail.
import type { ReportDocument, Section } from "../report/document.js";
import {
  bullets,
  code,
  counted,
  fenced,
  folded,
  link,
  paragraphs,
  plain,
  table,
  withCode,
} from "../report/markdown.js";
import { fileLink, type Revision } from "../report/permalink.js";
import { trendChart } from "../report/trend.js";
import { compareText, groupBy } from "../support/collections.js";
import { effectsText } from "./effects.js";
import { SEVERITIES, isNews, isOpen, severityRank, type CheckResult, type Finding } from "./finding.js";
import { reachedSections, reachedText } from "./reached.js";

const SEVERITY_LABELS = {
  critical: "🔴&nbsp;critical",
  high: "🟠&nbsp;high",
  medium: "🟡&nbsp;medium",
  low: "⚪&nbsp;low",
};
const STATE_LABELS = { new: "🆕&nbsp;new", regressed: "↩️&nbsp;regressed", known: "known", fixed: "✅&nbsp;fixed" };
const STEPS_SHOWN = 12;
const SCRIPT_SHOWN = 8000;

export function bySeverity(findings: readonly Finding[]): Finding[] {
  return [...findings].sort(
    (a, b) =>
      Number(a.doubt !== undefined) - Number(b.doubt !== undefined) ||
      severityRank(a) - severityRank(b) ||
      Number(isNews(b)) - Number(isNews(a)) ||
      compareText(a.file ?? "", b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0),
  );
}

function revisionOf({ repositoryUrl, revision }: CheckResult): Revision | null {
  return repositoryUrl && revision ? { repositoryUrl, sha: revision } : null;
}

function place(finding: Finding, result: CheckResult): string {
  // The line of a finding that this run did not see is that of an older revision.
  const isCurrent = finding.state !== "fixed" && finding.covered !== false;
  return finding.file ? fileLink(isCurrent ? revisionOf(result) : null, finding.file, finding.line) : "";
}

function historyOf({ history = "", introducedBy }: Finding, repositoryUrl: string | null): string {
  const commit = introducedBy && "commit" in introducedBy && introducedBy.commit;
  return link(withCode(history), repositoryUrl && commit ? `${repositoryUrl}/commit/${commit}` : undefined);
}

function notes(finding: Finding, { repositoryUrl }: CheckResult): string[] {
  const issueLink = (number: number): string => link(`#${number}`, `${repositoryUrl ?? ""}/issues/${number}`);
  return [
    finding.intermittent && "intermittent",
    finding.history && historyOf(finding, repositoryUrl),
    finding.covered === false && "not reached by this run",
    finding.doubt && `likely a false positive: ${withCode(finding.doubt)}`,
    finding.issues.length > 0 && `see ${finding.issues.slice(0, 5).map(issueLink).join(", ")}`,
    finding.dismissed !== undefined && `dismissed: ${plain(finding.dismissed)}`,
  ].flatMap((note) => (note ? `_${note}_` : []));
}

function rows(findings: readonly Finding[], result: CheckResult): string[][] {
  return bySeverity(findings).map((finding) => [
    SEVERITY_LABELS[finding.severity],
    [`**${plain(finding.category)}**: ${withCode(finding.message, 200)}`, ...notes(finding, result)].join("<br>"),
    finding.reproducer ? code(finding.reproducer) : place(finding, result),
    STATE_LABELS[finding.state],
  ]);
}

export function detailOf(finding: Finding, result: CheckResult): string {
  // What lies outside the project's outermost frame is only the runtime starting up.
  const trimmed = finding.traces.map(({ title, steps }) => ({
    title,
    steps: steps.slice(0, steps.findLastIndex(({ file }) => file) + 1 || undefined),
  }));
  const traces = trimmed.map(({ title, steps }) =>
    paragraphs(
      `${plain(title)}:`,
      bullets([
        ...steps
          .slice(0, STEPS_SHOWN)
          .map(({ message, file, line }) =>
            `${withCode(message, 160)} ${file ? fileLink(revisionOf(result), file, line) : ""}`.trim(),
          ),
        ...(steps.length > STEPS_SHOWN ? [`and ${steps.length - STEPS_SHOWN} more`] : []),
      ]),
    ),
  );
  return paragraphs(
    finding.history && historyOf(finding, result.repositoryUrl),
    finding.reproduce && fenced(finding.reproduce, "sh"),
    finding.script && fenced(finding.script.slice(0, SCRIPT_SHOWN), "smt2"),
    (finding.script?.length ?? 0) > SCRIPT_SHOWN &&
      `The script is cut short; the whole is ${code(finding.reproducer ?? "")} in the job's output.`,
    ...traces,
    finding.alike?.[0] &&
      paragraphs(
        "Taken for the same bug:",
        bullets(
          finding.alike
            .slice(0, STEPS_SHOWN)
            .map(
              ({ category, message, reproducer = "", because }) =>
                `${plain(category)}: ${withCode(message, 200)} (${code(reproducer)}), by ${plain(because)}`,
            ),
        ),
      ),
    `Found by ${plain([...finding.foundBy, finding.checker ?? []].flat().join(", "))}. Fingerprint ${code(finding.fingerprint)}.`,
  );
}

function labelOf({ category, file, line, message }: Finding): string {
  return file ? `${category} at ${file}${line ? `:${line}` : ""}` : `${category}: ${message.replaceAll("`", "")}`;
}

export function coverageText({ coverage }: CheckResult): string {
  return coverage
    .map(({ unit, done, total }) => `${done.toLocaleString("en-US")} of ${counted(total, unit)}`)
    .join(", ");
}

function headline(result: CheckResult): string {
  const count = (state: Finding["state"]): number =>
    result.findings.filter((finding) => finding.state === state && finding.dismissed === undefined).length;
  const tally = (["new", "regressed", "known", "fixed"] as const)
    .flatMap((state) => (count(state) > 0 ? `${count(state)} ${state}` : []))
    .join(", ");
  const verdicts: Record<CheckResult["status"], string> = {
    clean: "✅ **Clean.**",
    findings: `**${counted(result.findings.filter(isOpen).length, "open finding")}.**`,
    partial: "⏳ **Partial:** not all was checked, and the next run goes on from here.",
    timeout: "⏳ **Timeout:** not everything ran to its end.",
    error: "❌ **The check could not be done.**",
  };
  return [
    verdicts[result.status],
    tally && `Findings: ${tally}.`,
    result.coverage.length > 0 && `Covered ${coverageText(result)}.`,
    result.seed !== undefined && `Seed ${result.seed}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function categoryTable(open: readonly Finding[]): string {
  const byCategory = [...groupBy(bySeverity(open), ({ category }) => category)].slice(0, 30);
  return table(
    ["Category", ...SEVERITIES],
    byCategory.map(([category, same]) => [
      plain(category),
      ...SEVERITIES.map((level) => String(same.filter(({ severity }) => severity === level).length || "")),
    ]),
  );
}

export function findingsDocument(result: CheckResult): ReportDocument {
  const { findings, timeouts } = result;
  const open = findings.filter(isOpen);
  const columns = ["Severity", "Finding", "Where", "State"];
  const aside = (heading: string, some: readonly Finding[]): Section => ({
    heading,
    isAside: true,
    columns,
    rows: rows(some, result),
  });
  const inputs = (heading: string, some: CheckResult["slow"] = []): Section => ({
    heading,
    isAside: true,
    columns: ["Input", "What happened"],
    rows: some.map(({ reproducer, message }) => [code(reproducer), plain(message)]),
  });
  const listed: Section[] = [
    { heading: "Findings", columns, rows: rows(open, result) },
    {
      heading: "How to reproduce",
      rows: bySeverity(open).map((finding) => [folded(labelOf(finding), detailOf(finding, result))]),
    },
  ];
  return {
    title: `[${result.title}] Findings - ${result.ranAt.slice(0, 10)}`,
    summary: paragraphs(
      effectsText(result.effects ?? []),
      headline(result),
      result.error !== undefined && fenced(result.error.slice(0, 4000)),
      result.notes.length > 0 && bullets(result.notes.slice(0, 20).map((note) => `⚠️ ${withCode(note, 1000)}`)),
      open.length > 0 && categoryTable(open),
      trendChart("Findings over the last runs", result.trend ?? []),
      result.reached && reachedText(result.reached),
    ),
    sections: [
      ...(open.length > 0 ? listed : []),
      aside(
        "Fixed",
        findings.filter(({ state }) => state === "fixed"),
      ),
      aside(
        "Dismissed",
        findings.filter(({ state, dismissed }) => state !== "fixed" && dismissed !== undefined),
      ),
      {
        heading: "Overran their time limit",
        isAside: true,
        columns: ["Name"],
        rows: timeouts.map((name) => [code(name)]),
      },
      inputs("Possible performance problems", result.slow),
      inputs("Suspicions that could not be settled", result.unsettled),
      ...(result.reached ? reachedSections(result.reached, revisionOf(result)) : []),
    ],
    footer:
      `<sub>Automated by solverbot${result.revision ? ` at ${code(result.revision.slice(0, 10))}` : ""}. ` +
      "To dismiss a finding, list its fingerprint and a reason under `findings.dismiss` in `.github/solverbot.yml`.</sub>",
  };
}
