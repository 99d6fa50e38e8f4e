// Decides whether an issue duplicates another, and which issues are most like it.
import type { Failure } from "../../findings/failure.js";
import { memoised } from "../../support/collections.js";
import type { Evidence, Weighing } from "../../threads/evidence.js";
import type { Reading } from "../../threads/reading.js";
import { createCanonicalLookup, type Link } from "./clusters.js";
import { compare, type Comparison } from "./compare.js";
import { createNeighbourSearch } from "./neighbours.js";
import { opinionsOf, type Opinions, type OpinionsContext } from "./opinions.js";
import { rank, type Ranked } from "./rank.js";
import { reportsOf, wasFixedBefore, type Report } from "./report.js";
import { createGenericTitleTest } from "./titles.js";

export interface Related {
  number: number;
  /** From 0 to 1. */
  score: number;
  /** Worth showing as a merge candidate. */
  isStrong: boolean;
  /** Plain text, with code in backticks. */
  reason: string;
}

export interface DuplicateJudgement extends Weighing {
  /** `isStated`: the thread already names that issue. */
  duplicateOf: { number: number; evidence: Evidence[]; isStated: boolean } | null;
  /** A maintainer names a canonical issue in another repository. */
  elsewhere: { url: string; evidence: Evidence[] } | null;
  /** Best first, however weak. */
  related: Related[];
}

export interface DuplicateContext extends OpinionsContext {
  failuresOf: (reading: Reading) => Failure[];
}

const RELATED = 5;
/** The wording that a stranger's guess, or a verdict with no target, needs behind it. */
const PLAUSIBLE_COSINE = 0.3;

interface Compared extends Ranked, Comparison {
  denial: Evidence | undefined;
}

function groundsOf({ other, grounds }: Compared): Evidence[] {
  return grounds.map((summary) => ({ summary, url: other.reading.thread.url }));
}

function relatedOf(candidate: Compared, place: number, { verdict, bareVerdict, guesses }: Opinions): Related {
  const { other, cosine, score, finding, grounds, doubt, denial } = candidate;
  const guess = guesses.get(other.number);
  const said = verdict?.target === other.number ? verdict.evidence : guess;
  const isPlausible = cosine >= PLAUSIBLE_COSINE;
  const hint = !said && !verdict && place === 0 && isPlausible ? bareVerdict : null;
  const isVouchedFor = guess && said === guess ? guess.isInvolved || isPlausible : Boolean(said ?? hint);
  return {
    number: other.number,
    score,
    isStrong: !denial && (finding !== "weak" || isVouchedFor),
    reason: [(said ?? hint)?.summary, ...grounds, denial?.summary ?? doubt].filter(Boolean).join(". "),
  };
}

function objectionsTo({ other, denial, doubt }: Compared): Evidence[] {
  if (denial) return [denial];
  return doubt ? [{ summary: `Against #${other.number}: ${doubt}`, url: other.reading.thread.url }] : [];
}

/** `context.readings` holds every issue, open or closed, and so each one that the finder is asked about. */
export function createDuplicateFinder(context: DuplicateContext): (reading: Reading) => DuplicateJudgement {
  const reports = reportsOf(context.readings.values(), context.failuresOf, context.profile);
  const byNumber = new Map(reports.map((report) => [report.number, report]));
  const neighboursOf = createNeighbourSearch(reports);
  const isGeneric = createGenericTitleTest(
    reports.map(({ reading }) => reading.thread.title),
    context.profile.programs,
  );
  const opinionsAbout = memoised(({ reading }: Report) => opinionsOf(reading, context));
  const denialBetween = (a: Report, b: Report): Evidence | undefined =>
    opinionsAbout(a).denials.get(b.number) ?? opinionsAbout(b).denials.get(a.number);

  const candidatesOf = memoised((report: Report): Compared[] => {
    const opinions = opinionsAbout(report);
    const named = [...opinions.mentions].flatMap((number) => byNumber.get(number) ?? []);
    return rank(report, neighboursOf(report, named), opinions, RELATED).map((ranked) =>
      Object.assign(ranked, compare(report, ranked, isGeneric), { denial: denialBetween(report, ranked.other) }),
    );
  });

  const linkOf = (from: Report): Link | null => {
    const { verdict } = opinionsAbout(from);
    if (verdict) {
      const to = typeof verdict.target === "number" ? byNumber.get(verdict.target) : undefined;
      return to ? { from, to, evidence: [verdict.evidence], statedAt: verdict.at } : null;
    }
    const match = candidatesOf(from).find(
      ({ other, finding, denial }) => finding === "same" && other.position < from.position && !denial,
    );
    return match ? { from, to: match.other, evidence: groundsOf(match), statedAt: null } : null;
  };
  const canonicalOf = createCanonicalLookup(linkOf);

  const duplicateOf = (report: Report): DuplicateJudgement["duplicateOf"] => {
    const [link, canonical] = [linkOf(report), canonicalOf(report)];
    if (!link || canonical === report) return null;
    const isStated = opinionsAbout(report).mentions.has(canonical.number);
    if (canonical === link.to) return { number: canonical.number, evidence: link.evidence, isStated };
    if (denialBetween(report, canonical) || (!link.statedAt && wasFixedBefore(canonical, report))) return null;
    const onward = {
      summary: `#${link.to.number} in turn duplicates #${canonical.number}`,
      url: link.to.reading.thread.url,
    };
    return { number: canonical.number, evidence: [...link.evidence, onward], isStated };
  };

  return ({ thread }) => {
    const report = byNumber.get(thread.number);
    if (!report) throw new Error(`Issue ${thread.number} is not among those that the duplicate finder was given`);
    const opinions = opinionsAbout(report);
    const { verdict, bareVerdict, guesses, discounted } = opinions;
    const candidates = candidatesOf(report).slice(0, RELATED);
    const duplicate = duplicateOf(report);
    const elsewhere =
      typeof verdict?.target === "string" ? { url: verdict.target, evidence: [verdict.evidence] } : null;
    return {
      duplicateOf: duplicate,
      elsewhere,
      related: candidates.map((candidate, place) => relatedOf(candidate, place, opinions)),
      supporting: [
        ...((duplicate ?? elsewhere)?.evidence ?? []),
        ...guesses.values(),
        ...(bareVerdict ? [bareVerdict] : []),
      ],
      opposing: [...discounted, ...candidates.flatMap(objectionsTo)],
    };
  };
}
