// Orders an issue's neighbours by how likely each is to be the same report.
import { shareInput, sharedSignature } from "./compare.js";
import type { Neighbour } from "./neighbours.js";
import type { Opinions } from "./opinions.js";
import { priorOf, type Report } from "./report.js";

/** How much of the remaining doubt each kind of evidence removes. */
const WEIGHT = { verdict: 1, input: 0.8, signature: 0.6, guess: 0.6, mention: 0.15 };
const DENIED = 0.5;

export interface Ranked extends Neighbour {
  score: number;
}

function scoreOf(report: Report, { other, cosine }: Neighbour, opinions: Opinions): number {
  let doubt = 1 - cosine * priorOf(report, other);
  if (shareInput(report, other)) doubt *= 1 - WEIGHT.input;
  if (sharedSignature(report, other)?.isTelling) doubt *= 1 - WEIGHT.signature;
  if (opinions.denials.has(other.number)) return (1 - doubt) * DENIED;
  if (opinions.verdict?.target === other.number) return WEIGHT.verdict;
  if (opinions.guesses.has(other.number)) doubt *= 1 - WEIGHT.guess;
  else if (opinions.mentions.has(other.number)) doubt *= 1 - WEIGHT.mention;
  return 1 - doubt;
}

/** The best `count`, and all others that hard evidence may speak for. */
export function rank(report: Report, neighbours: readonly Neighbour[], opinions: Opinions, count: number): Ranked[] {
  return neighbours
    .map((neighbour) => ({
      other: neighbour.other,
      cosine: neighbour.cosine,
      score: scoreOf(report, neighbour, opinions),
    }))
    .sort((a, b) => b.score - a.score || a.other.position - b.other.position)
    .filter(({ score }, place) => place < count || score >= WEIGHT.signature);
}
