// From a check's result to what is written and published.
import type { Config } from "../config/schema.js";
import { AUTOMATED_NOTICE } from "../github/comment-policy.js";
import { withMarker } from "../github/marker.js";
import { PLAN_VERSION, type BugWrite, type Plan, type ReportWrite } from "../github/plan.js";
import { renderFitted, renderWhole } from "../report/document.js";
import type { JobFiles } from "../report/job-files.js";
import { digest } from "../support/digest.js";
import { isMemorySafety } from "./families.js";
import { SEVERITIES, isNews, isOpen, severityRank, type CheckResult, type Finding, type Severity } from "./finding.js";
import { detailOf, findingsDocument } from "./report.js";

const ISSUES_OFFERED = 15;

export type FailOn = Severity | "new" | "none";

export function failing({ findings }: CheckResult, failOn: FailOn): Finding[] {
  const open = findings.filter(isOpen);
  if (failOn === "none") return [];
  return open.filter(failOn === "new" ? isNews : (finding) => severityRank(finding) <= SEVERITIES.indexOf(failOn));
}

function withheld({ fingerprint, severity, state, foundBy, dismissed, covered }: Finding): Finding {
  const hidden = { category: "memory-safety", family: "memory-safety", message: "the details are withheld" };
  return {
    fingerprint,
    severity,
    state,
    foundBy,
    dismissed,
    covered,
    ...hidden,
    witnesses: [],
    traces: [],
    issues: [],
  };
}

/** The result as the public may see it. */
export function publicView(result: CheckResult, config: Config): CheckResult {
  if (!config.findings.hideMemorySafety) return result;
  return {
    ...result,
    findings: result.findings.map((finding) =>
      isMemorySafety(finding)
        ? withheld(finding)
        : { ...finding, alike: finding.alike?.filter(({ category }) => !isMemorySafety({ family: category })) },
    ),
  };
}

export interface Audience {
  config: Config;
  runUrl: string | undefined;
  pullRequest: number | undefined;
}

/**
 * Opt-in: the fuzz findings that no issue is about, best first. A known one is among them, since it may have had to wait
 * for its turn. The publisher passes over those that were filed, and keeps the caps.
 */
function bugIssues(result: CheckResult, config: Config): BugWrite[] {
  const worth = ({ category, introducedBy }: Finding): number =>
    2 * Number(category === "wrong-answer" || category === "invalid-model") + Number(introducedBy !== undefined);
  return result.findings
    .filter(
      (finding) =>
        isOpen(finding) && finding.covered !== false && finding.script !== undefined && finding.issues.length === 0,
    )
    .sort((a, b) => severityRank(a) - severityRank(b) || worth(b) - worth(a))
    .slice(0, config.fuzz.fileIssues > 0 ? ISSUES_OFFERED : 0)
    .map((finding) => ({
      kind: "issue",
      finding: finding.fingerprint,
      alike: finding.alike?.map(({ fingerprint }) => fingerprint),
      title: `${finding.category}: ${finding.message}`.slice(0, 200),
      body: withMarker(
        { kind: "finding", digest: finding.fingerprint },
        `${detailOf(finding, result)}\n\n${AUTOMATED_NOTICE}`,
      ),
    }));
}

function planned(
  result: CheckResult,
  title: string,
  body: string,
  { config, pullRequest }: Audience,
): Pick<Plan, "writes" | "noop" | "standing"> {
  const { job, status, findings } = result;
  const open = findings.filter(isOpen);
  if (pullRequest !== undefined) {
    const text = withMarker({ kind: "comment", point: job }, `### ${result.title}\n\n${body}\n${AUTOMATED_NOTICE}`);
    // A pull request on which there never was anything to say gets no comment.
    const onlyUpdate = status !== "error" && !open.some(isNews) && !result.effects?.length;
    return { noop: null, writes: [{ kind: "comment", pullRequest, point: job, onlyUpdate, body: text }] };
  }
  if (result.shard) return { noop: "a shard publishes nothing until it is merged", writes: [] };
  const substance = digest(open.map(({ fingerprint, history = "" }) => fingerprint + history).sort());
  const report: ReportWrite = {
    kind: config.report.target,
    title,
    digest: substance,
    body: withMarker({ kind: "report", job, digest: substance }, body),
  };
  if (findings.some(isNews)) return { noop: null, writes: [report, ...bugIssues(result, config)] };
  const waiting = status === "error" ? [] : bugIssues(result, config);
  return {
    noop: status === "error" ? "the check failed" : waiting.length > 0 ? null : "nothing is new",
    writes: waiting,
    standing: open.length > 0 && status !== "error" ? report : undefined,
  };
}

export function checkOutputs(result: CheckResult, audience: Audience): JobFiles {
  const document = findingsDocument(result);
  const body = renderFitted(document, audience.runUrl);
  const plan = {
    version: PLAN_VERSION,
    repository: result.repository,
    job: result.job,
    madeAt: result.ranAt,
    ...planned(result, document.title, body, audience),
  } as const;
  return {
    result,
    plan,
    report: renderWhole(document),
    summary: `# ${document.title}\n\n${plan.noop ? `No-op: ${plan.noop}.\n\n` : ""}${body}\n`,
  };
}
