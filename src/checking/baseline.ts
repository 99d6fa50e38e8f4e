// What a pull request answers for when no whole run has shown which findings were there before it.
import { resolve } from "node:path";
import type { CheckContext } from "../builds/check-context.js";
import type { Finding } from "../findings/finding.js";
import { changedLines, type LineRange } from "../git/work-tree.js";
import { unique } from "../support/collections.js";

export const NO_BASELINE =
  "No whole run on the default branch is remembered, so a finding counts as new only if it, or a step that leads to " +
  "it, is on a line that this pull request changed (`--changed-since`).";

function placesOf(finding: Finding): { file: string; line: number | undefined }[] {
  return [finding, ...finding.traces.flatMap(({ steps }) => steps)].flatMap(({ file, line }) =>
    file ? { file, line } : [],
  );
}

/** Leaves `new` only on the findings that touch the change. */
export async function heldAgainstChange(
  findings: readonly Finding[],
  { options: { changedSince }, workspace: { source }, changed }: CheckContext,
): Promise<Finding[]> {
  const ranges = new Map<string, LineRange[]>();
  for (const file of unique(findings.flatMap(placesOf).map(({ file }) => file))) {
    if (changedSince !== undefined && changed?.has(resolve(source, file)))
      ranges.set(file, await changedLines(source, changedSince, file));
  }
  const touchesChange = (finding: Finding): boolean =>
    placesOf(finding).some(({ file, line }) =>
      ranges.get(file)?.some(({ first, last }) => line === undefined || (first <= line && line <= last)),
    );
  return findings.map((finding) =>
    finding.state === "new" && !touchesChange(finding) ? { ...finding, state: "known" } : finding,
  );
}
