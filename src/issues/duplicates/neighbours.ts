// Finds the few issues worth comparing with one, at a cost that does not grow with the tracker.
import { unique } from "../../support/collections.js";
import { priorOf, tellingKeysOf, type Report } from "./report.js";
import { TextIndex } from "./text-index.js";
import { countWording } from "./wording.js";

const BY_TEXT = 20;
/** Of the issues that share a signature or an input, the first is compared, and this many on either side. */
const BY_KEY = 8;

export interface Neighbour {
  other: Report;
  /** How alike the wording is, from 0 to 1. */
  cosine: number;
}

/** The function's `named` are issues to include whatever they hold. */
export function createNeighbourSearch(reports: readonly Report[]): (report: Report, named: Report[]) => Neighbour[] {
  const index = new TextIndex(countWording(reports));
  const holders = new Map<string, number[]>();
  const memberships = reports.map((report) =>
    unique([...tellingKeysOf(report), ...report.input.prints]).map((key) => {
      const group = holders.get(key) ?? [];
      holders.set(key, group);
      return { group, place: group.push(report.position) - 1 };
    }),
  );

  return (report, named) => {
    const { position } = report;
    const found = new Set(index.candidates(position, BY_TEXT, (other) => priorOf(report, reports[other] ?? report)));
    for (const { group, place } of memberships[position] ?? []) {
      for (const other of [...group.slice(0, 1), ...group.slice(Math.max(0, place - BY_KEY), place + BY_KEY + 1)])
        found.add(other);
    }
    for (const other of named) found.add(other.position);
    found.delete(position);
    const positions = [...found];
    const cosines = index.cosines(position, positions);
    return positions.map((at, rank) => ({ other: reports[at] as Report, cosine: cosines[rank] ?? 0 }));
  };
}
