// One report a cause, across shards and nights, where two findings have different fingerprints.
import { isNews, isOpen, severityRank, type Finding } from "../../findings/finding.js";
import type { Category } from "../../oracle/diagnosis.js";
import { compareText, unique } from "../../support/collections.js";
import { isSameCause } from "../triage/cause.js";

const SKETCH_SIZE = 64;
const LEAST_RARE_EDGES = 5;
const LEAST_OVERLAP = 0.7;

const scrambled = (edge: number): number => Math.imul(edge + 1, 0x9e3779b1) >>> 0;

/** A sample of the edges that is drawn alike from any set, so that two samples overlap as their sets do. */
export function sketchOf(edges: readonly number[]): number[] {
  return edges.toSorted((a, b) => scrambled(a) - scrambled(b)).slice(0, SKETCH_SIZE);
}

function takeSameEdges({ rareEdges: ours = [] }: Finding, { rareEdges: theirs = [] }: Finding): boolean {
  const sample = sketchOf(unique([...ours, ...theirs]));
  const shared = sample.filter((edge) => ours.includes(edge) && theirs.includes(edge));
  return shared.length >= LEAST_RARE_EDGES && shared.length >= sample.length * LEAST_OVERLAP;
}

const guiltyCommit = ({ introducedBy }: Finding): string | undefined =>
  introducedBy && "commit" in introducedBy ? introducedBy.commit : undefined;

/** Why the two are taken for one bug, if they are. */
function sharedCause(lead: Finding, other: Finding): string | undefined {
  const commits = [guiltyCommit(lead), guiltyCommit(other)];
  if (lead.signature !== undefined && lead.signature === other.signature) return "the same signature";
  if (commits[0] !== undefined && commits[1] !== undefined)
    return commits[0] === commits[1] ? "the same guilty commit" : undefined;
  // Stacks that differ outweigh a likeness of the inputs.
  if (lead.signature !== undefined && other.signature !== undefined) return undefined;
  const [known, found] = [lead, other].map(
    ({ cause, category }) => cause && { ...cause, category: category as Category },
  );
  if (known && found && isSameCause(known, found)) return "the same options or operators";
  // Edges are numbered anew in each build, and one that was not run tonight has an older build's.
  return lead.covered !== false && other.covered !== false && takeSameEdges(lead, other)
    ? "the same rare edges"
    : undefined;
}

/** The gravest of a group stands for it, and among equals the one that has been reported. */
export function groupedByCause(findings: readonly Finding[]): Finding[] {
  const isGrouped = (finding: Finding): boolean => finding.case !== undefined && isOpen(finding);
  const ranked = findings
    .filter(isGrouped)
    .sort(
      (a, b) =>
        severityRank(a) - severityRank(b) ||
        Number(isNews(a)) - Number(isNews(b)) ||
        compareText(a.fingerprint, b.fingerprint),
    );
  const leads: Finding[] = [];
  for (const finding of ranked) {
    const at = leads.findIndex((lead) => sharedCause(lead, finding));
    const lead = leads[at];
    if (!lead) {
      leads.push(finding);
      continue;
    }
    const { fingerprint, category, message, reproducer, alike = [] } = finding;
    const all = [
      ...(lead.alike ?? []),
      { fingerprint, category, message, reproducer, because: sharedCause(lead, finding) ?? "" },
      ...alike,
    ];
    leads[at] = {
      ...lead,
      issues: unique([...lead.issues, ...finding.issues]),
      alike: [...new Map(all.map((one) => [one.fingerprint, one])).values()],
    };
  }
  return [...leads, ...findings.filter((finding) => !isGrouped(finding))];
}
