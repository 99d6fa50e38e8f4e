// Orders an issue's neighbours by how likely each is to be the same report.
import { daysApart, shareInput, sharedSignature } from "./compare.js";
import type { Neighbour } from "./neighbours.js";
import type { Report } from "./report.js";
import type { Testimony } from "./testimony.js";

/** How much of the remaining doubt each kind of evidence removes. */
const WEIGHT = { verdict: 1, input: 0.8, signature: 0.6, guess: 0.6, mention: 0.15 };
/** Wording counts in full on the same day, and falls towards `floor`, half way after `days`. */
const RECENCY = { days: 60, floor: 0.5 };
/** The canonical issue is usually the older one. */
const NEWER = 0.8;
const DENIED = 0.5;

export interface Ranked extends Neighbour {
  score: number;
}

function scoreOf(report: Report, { other, cosine }: Neighbour, testimony: Testimony): number {
  const nearness = RECENCY.days / (RECENCY.days + daysApart(report, other));
  let doubt = 1 - cosine * (RECENCY.floor + (1 - RECENCY.floor) * nearness);
  if (shareInput(report, other)) doubt *= 1 - WEIGHT.input;
  if (sharedSignature(report, other)?.isTelling) doubt *= 1 - WEIGHT.signature;
  if (testimony.denials.has(other.number)) return (1 - doubt) * DENIED;
  if (testimony.verdict?.target === other.number) return WEIGHT.verdict;
  if (testimony.guesses.has(other.number)) doubt *= 1 - WEIGHT.guess;
  else if (testimony.mentions.has(other.number)) doubt *= 1 - WEIGHT.mention;
  return (1 - doubt) * (other.position > report.position ? NEWER : 1);
}

export function rank(report: Report, neighbours: readonly Neighbour[], testimony: Testimony): Ranked[] {
  return neighbours
    .map((neighbour) => ({
      other: neighbour.other,
      cosine: neighbour.cosine,
      score: scoreOf(report, neighbour, testimony),
    }))
    .sort((a, b) => b.score - a.score || a.other.position - b.other.position);
}
