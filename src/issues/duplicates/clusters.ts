// Follows "duplicates" from issue to issue. The outcome does not depend on which issue is asked about first.
import { compareText } from "../../support/collections.js";
import type { Evidence } from "../../threads/evidence.js";
import type { Report } from "./report.js";

export interface Link {
  from: Report;
  to: Report;
  evidence: Evidence[];
  /** When a person said so; null if we inferred it. */
  statedAt: string | null;
}

/** In a cycle, an inference yields to a opinion, and an earlier opinion to a later one. */
function weakest(cycle: readonly Link[]): Link | undefined {
  return cycle.toSorted(
    (a, b) => compareText(a.statedAt ?? "", b.statedAt ?? "") || a.from.position - b.from.position,
  )[0];
}

/** Gives each issue the canonical issue of its cluster, which may be itself. */
export function createCanonicalLookup(linkOf: (report: Report) => Link | null): (report: Report) => Report {
  const canonicals = new Map<Report, Report>();
  return (start) => {
    const path = new Map<Report, Link>();
    let at = start;
    while (!canonicals.has(at)) {
      const link = linkOf(at);
      if (!link) canonicals.set(at, at);
      else if (path.has(at))
        canonicals.set(at, weakest([...path.values()].slice([...path.keys()].indexOf(at)))?.from ?? at);
      else {
        path.set(at, link);
        at = link.to;
      }
    }
    const canonical = canonicals.get(at) ?? at;
    for (const report of path.keys()) canonicals.set(report, canonical);
    return canonical;
  };
}
