// Reads the signs of all rules in order of time, and decides.
import type { History } from "../../git/history.js";
import { compareText, groupBy } from "../../support/collections.js";
import type { Evidence, Weighing } from "../../threads/evidence.js";
import type { Nature } from "../../threads/nature/index.js";
import { WEIGHT, type Fix, type Reason, type Sign } from "./rule.js";

export interface Closure {
  reason: Reason;
  evidence: Evidence[];
  /** The first release that holds the fix. */
  release: string | null;
  fixedBy: Fix | null;
  /** The reporter has said so already, so we need not ask. */
  reporterAgrees: boolean;
}

export interface ClosureJudgement extends Weighing {
  closure: Closure | null;
  /** Not enough for a recommendation, but worth a maintainer's look. */
  nearMiss: Evidence | null;
}

const EVIDENCE_SHOWN = 2;

/** The evidence of the signs, once for each comment, commit or pull request. */
function evidenceOf(signs: readonly Sign[]): Evidence[] {
  // A fixture's comments may all have their issue's address, and differ only in time.
  const places = groupBy(signs, ({ evidence, at }) => `${evidence.url ?? ""} ${at}`);
  return [...places.values()].flatMap(([first]) => first?.evidence ?? []);
}

export function weigh(signs: readonly Sign[], nature: Nature, history: History | null): ClosureJudgement {
  const inOrder = signs.toSorted((a, b) => compareText(a.at, b.at));
  const favouring = inOrder.filter(({ reason }) => reason !== null);
  const favouredAt = new Set(favouring.map(({ at }) => at));
  const objections = inOrder.filter(
    ({ reason, at, isCircumstantial }) => !reason && !(isCircumstantial && favouredAt.has(at)),
  );

  const lastObjection = Object.values(WEIGHT).map(
    (weight) => objections.findLast((sign) => sign.weight >= Math.max(weight, WEIGHT.implied))?.at ?? "",
  );
  // The heaviest first; among equals one that names the fix, then the latest.
  const standing = favouring
    .filter(({ at, weight }) => at > (lastObjection[weight] ?? ""))
    .reverse()
    .sort((a, b) => b.weight - a.weight || Number(b.fix !== undefined) - Number(a.fix !== undefined));
  const weighing = {
    supporting: evidenceOf(favouring),
    opposing: evidenceOf(
      objections.filter(({ isCircumstantial, at }) => !isCircumstantial || at >= (favouring[0]?.at ?? "~")),
    ),
  };

  const [best] = standing;
  if (!best?.reason) return { closure: null, nearMiss: null, ...weighing };
  if (best.weight === WEIGHT.hint) return { closure: null, nearMiss: best.evidence, ...weighing };
  if (nature.soundness && best.weight < WEIGHT.shown) {
    weighing.opposing.push({ summary: "A soundness bug is never recommended on words alone" });
    const nearMiss = {
      ...best.evidence,
      summary: `${best.evidence.summary}, but a soundness bug needs proof of a fix`,
    };
    return { closure: null, nearMiss, ...weighing };
  }

  const grounds = standing.filter(({ weight }) => weight > WEIGHT.hint);
  const fixedBy = grounds.find(({ fix }) => fix)?.fix ?? null;
  // One account of the fix is enough; what people say of it adds more than its merge commit does.
  const shown = grounds.filter((sign) => !sign.fix || sign.fix === fixedBy);
  const closure = {
    reason: fixedBy ? "fixed" : best.reason,
    evidence: evidenceOf(shown).slice(0, EVIDENCE_SHOWN),
    release: (fixedBy?.sha && history?.firstRelease(fixedBy.sha)) ?? null,
    fixedBy,
    reporterAgrees: grounds.some(({ byReporter }) => byReporter),
  } satisfies Closure;
  return { closure, nearMiss: null, ...weighing };
}
