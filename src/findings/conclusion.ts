// How every check ends: its files, its annotations and its exit status.
import { join } from "node:path";
import type { Invocation } from "../config/invocation.js";
import type { Config } from "../config/schema.js";
import { runUrl } from "../config/settings.js";
import type { Annotation, CommandResult } from "../report/command-result.js";
import { renderWhole } from "../report/document.js";
import { writeJobFiles, type JobPaths } from "../report/job-files.js";
import { counted } from "../report/markdown.js";
import { EXIT } from "../support/errors.js";
import { writeJsonFile } from "../support/text-file.js";
import { isNews, isOpen, type CheckResult } from "./finding.js";
import { checkOutputs, failing, publicView } from "./outputs.js";
import { bySeverity, coverageText, findingsDocument } from "./report.js";
import { sarifOf } from "./sarif.js";

/** For what the public must not see. Artifact uploads leave a hidden folder out. */
export const PRIVATE_FOLDER = ".private";

// GitHub shows ten of each level for a step.
const ANNOTATIONS_PER_LEVEL = 10;

export interface Conclusion extends Invocation {
  config: Config;
  out: string;
  paths: JobPaths;
}

function annotationsOf({ findings }: CheckResult): Annotation[] {
  const placed = bySeverity(findings.filter((finding) => isOpen(finding) && finding.covered !== false && finding.file));
  // What is new comes first, and only that is a warning.
  return (["warning", "notice"] as const).flatMap((level) =>
    placed
      .filter((finding) => isNews(finding) === (level === "warning"))
      .slice(0, ANNOTATIONS_PER_LEVEL)
      .map(({ category, message, file, line }) => ({ level, title: category, message, file, line })),
  );
}

function failureOf(result: CheckResult, { options }: Conclusion): CommandResult["failure"] {
  if (result.error !== undefined) return { exitCode: EXIT.failed, message: result.error };
  const failOn = options.failOn ?? "low";
  const { length } = failing(result, failOn);
  return length > 0
    ? { exitCode: EXIT.findings, message: `${counted(length, "finding")} (--fail-on ${failOn}).` }
    : undefined;
}

function reportBesideError(result: CheckResult): string {
  return result.coverage.length > 0 ? renderWhole(findingsDocument({ ...result, error: undefined })) : "";
}

export function concludeCheck(whole: CheckResult, conclusion: Conclusion): CommandResult {
  const { options, env, config, out, paths, log } = conclusion;
  const result = publicView({ ...whole, findings: bySeverity(whole.findings) }, config);
  const files = checkOutputs(result, { config, runUrl: runUrl(env), pullRequest: options.pullRequest });
  const isHiding = config.findings.hideMemorySafety;
  const sarif = join(out, isHiding ? PRIVATE_FOLDER : "", "findings.sarif");
  writeJsonFile(sarif, sarifOf(whole));
  if (isHiding) writeJsonFile(join(out, PRIVATE_FOLDER, "result.json"), whole);
  writeJobFiles(paths, files);
  if (result.error === undefined && (result.status === "partial" || result.timeouts.length > 0)) {
    log.warn(`Only ${coverageText(result)} ran to their end.`);
  }
  return {
    // The host prints the error, so the same stream does not hold it twice.
    stdout: result.error === undefined ? files.report : reportBesideError(result),
    summary: files.summary,
    annotations: annotationsOf(result),
    record: {
      status: whole.status,
      input: whole.revision ?? undefined,
      findings: whole.findings.filter((finding) => isOpen(finding) && finding.covered !== false),
    },
    outputs: {
      ...paths,
      // Uploading that of a failed run would close every alert.
      sarif: result.error === undefined ? sarif : "",
      status: result.status,
      findings: result.findings.filter(isOpen).length,
      writes: files.plan.writes.length,
    },
    failure: failureOf(result, conclusion),
  };
}
