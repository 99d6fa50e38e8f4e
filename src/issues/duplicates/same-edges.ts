// Two reproducers that take the same rare edges may have one cause. That orders related issues, and claims nothing.
import { counted } from "../../report/markdown.js";
import type { Footprint } from "../../repro/coverage/leads.js";
import { groupBy, groupByEach } from "../../support/collections.js";
import type { Related } from "./index.js";

const RELATED = 5;
const LEAST_OVERLAP = 0.1;

export function createEdgeRanker(
  footprints: ReadonlyMap<number, Footprint>,
): (number: number, related: Related[]) => Related[] {
  const takers = groupByEach(footprints.keys(), (number) => footprints.get(number)?.rare ?? []);

  return (number, related) => {
    const { rare = [] } = footprints.get(number) ?? {};
    const shared = groupBy(
      rare.flatMap((edge) => takers.get(edge) ?? []),
      (other) => other,
    );
    const ranked = new Map(related.map((one) => [one.number, one]));
    for (const [other, { length }] of shared) {
      const overlap = length / Math.sqrt(rare.length * (footprints.get(other)?.rare.length ?? 1));
      if (other === number || overlap < LEAST_OVERLAP) continue;
      const known = ranked.get(other) ?? { number: other, score: 0, isStrong: false, reason: "" };
      const reason = [known.reason, `Both take ${counted(length, "edge")} that few other inputs do`]
        .filter(Boolean)
        .join(". ");
      ranked.set(other, { ...known, reason, score: 1 - (1 - known.score) * (1 - overlap) });
    }
    return shared.size > 1 ? [...ranked.values()].sort((a, b) => b.score - a.score).slice(0, RELATED) : related;
  };
}
