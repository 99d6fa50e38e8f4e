import type { SourceFile } from "../../git/source-index.js";

export interface Reason {
  reason: string;
  /** A line at the revision that was indexed; never one copied from a report, since those drift. */
  line?: number;
}

/** One kind of evidence about one issue. */
export interface Signal {
  /** From 0, for no evidence, to about 1. */
  strength(file: SourceFile): number;
  /** Asked only of a file with some strength. */
  explain(file: SourceFile): Reason;
}

export interface Clue extends Reason {
  file: SourceFile;
  /** From 0 to 1. */
  strength: number;
}

/** Clues to one file add up like independent chances, and the strongest explains it. */
export function signalOfClues(clues: Iterable<Clue>): Signal {
  const totals = new Map<SourceFile, { best: Clue; doubt: number }>();
  for (const clue of clues) {
    const { best, doubt } = totals.get(clue.file) ?? { best: clue, doubt: 1 };
    totals.set(clue.file, { best: clue.strength > best.strength ? clue : best, doubt: doubt * (1 - clue.strength) });
  }
  return {
    strength: (file) => 1 - (totals.get(file)?.doubt ?? 1),
    explain: (file) => totals.get(file)?.best ?? { reason: "" },
  };
}

// About the score of one rare word. It keeps the best of only poor scores from looking sure.
const SCORE_FLOOR = 5;

/** Search scores by file id, relative to the best. */
export function signalOfScores(scores: Float64Array, explain: Signal["explain"]): Signal {
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  return { strength: ({ id }) => (scores[id] ?? 0) / (best + SCORE_FLOOR), explain };
}

/** As in "`a`, `b` and `c`". */
export function listOfNames(names: readonly string[]): string {
  return names
    .map((name) => `\`${name}\``)
    .join(", ")
    .replace(/, (?=`[^`]*`$)/, " and ");
}
