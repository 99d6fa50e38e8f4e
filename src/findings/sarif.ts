// SARIF 2.1.0, within what GitHub's code scanning accepts.
import { unique } from "../support/collections.js";
import { isOpen, severityRank, type CheckResult, type Finding, type Severity } from "./finding.js";

const MAX_RESULTS = 5000;
const MAX_FLOW_STEPS = 100;
const LEVELS: Record<Severity, string> = { critical: "error", high: "error", medium: "warning", low: "note" };

function location(file: string, line: number | undefined): object {
  const uri = file.toWellFormed().split("/").map(encodeURIComponent).join("/");
  return { physicalLocation: { artifactLocation: { uri }, region: { startLine: Math.max(1, line ?? 1) } } };
}

/** Braces and brackets mark placeholders and links in a SARIF message. */
function text(message: string): { text: string } {
  return { text: message.slice(0, 1000).replace(/[{}]/g, "$&$&").replace(/[[\]]/g, "\\$&") || "(no message)" };
}

function resultOf(finding: Finding, file: string): object {
  const codeFlows = finding.traces.flatMap(({ title, steps }) => {
    const locations = steps
      .flatMap((step) =>
        step.file ? { location: { ...location(step.file, step.line), message: text(step.message) } } : [],
      )
      .slice(0, MAX_FLOW_STEPS);
    return locations.length > 0 ? { message: text(title), threadFlows: [{ locations }] } : [];
  });
  return {
    ruleId: finding.category,
    level: finding.doubt ? "note" : LEVELS[finding.severity],
    message: text(finding.message),
    locations: [location(file, finding.line)],
    // upload-sarif adds the `primaryLocationLineHash` that GitHub reads, and warns of any other under that name.
    partialFingerprints: { "solverbot/v1": finding.fingerprint },
    ...(codeFlows.length > 0 && { codeFlows }),
  };
}

/** Findings that this run did not reach are in it too, or GitHub would close their alerts as fixed. */
export function sarifOf(result: CheckResult): object {
  const shown = result.findings
    .filter((finding) => isOpen(finding) && finding.file)
    .sort((a, b) => severityRank(a) - severityRank(b))
    .slice(0, MAX_RESULTS);
  const rules = unique(shown.map(({ category }) => category)).map((id) => ({
    id,
    shortDescription: text(id.replaceAll("-", " ")),
    fullDescription: text(`A finding of the kind ${id}.`),
    help: text("solverbot's report has the command that reproduces it."),
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "solverbot", rules } },
        automationDetails: { id: `solverbot/${result.job}${result.shard ? `-${result.shard.index}` : ""}/` },
        invocations: [{ executionSuccessful: result.status !== "error" }],
        results: shown.map((finding) => resultOf(finding, finding.file ?? "")),
      },
    ],
  };
}
