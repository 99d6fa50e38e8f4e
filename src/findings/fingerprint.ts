import { groupBy } from "../support/collections.js";
import { digest } from "../support/digest.js";
import type { SeenFinding } from "./finding.js";

export type Unnamed = Omit<SeenFinding, "fingerprint"> & {
  /** What tells it from others of its family where it has no place in the source. */
  identity?: string;
};

/**
 * Names the findings of one unit by family, file, function and the text of the line, so that a moved line keeps its
 * name. Equal lines in one function are numbered, and reports of one family on one line become one finding.
 */
export function fingerprinted(
  findings: readonly Unnamed[],
  lineOf: (file: string, line: number) => string,
): SeenFinding[] {
  const keyOf = ({ family, file, line, function: within, identity }: Unnamed): string =>
    JSON.stringify([family, file, within, file && line ? lineOf(file, line).replace(/\s+/g, "") : identity]);
  return [...groupBy(findings, keyOf)].flatMap(([key, alike]) =>
    [...groupBy(alike, ({ line }) => line ?? 0)]
      .sort(([a], [b]) => a - b)
      .map(([, reports], ordinal): SeenFinding => {
        const finding = { ...(reports[0] as Unnamed), fingerprint: digest([key, ordinal]) };
        delete finding.identity;
        return { ...finding, foundBy: [...new Set(reports.flatMap(({ foundBy }) => foundBy))] };
      }),
  );
}
