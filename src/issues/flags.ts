// A flag is a judgement that is strong enough to show. It stands until it no longer holds.
import { commitOf } from "../history/answer.js";
import type { Evidence } from "../threads/evidence.js";
import type { Missing } from "../threads/nature/missing.js";
import type { Closure } from "./closure/index.js";
import type { Judgement } from "./judge.js";
import type { FixDirection } from "./locate/index.js";
import type { Notable } from "./notable.js";
import type { Reproduction } from "./rerun/verdict.js";

export type Claim =
  | { point: "close"; closure: Closure }
  | { point: "look"; evidence: Evidence }
  | { point: "duplicate"; canonical: number; evidence: Evidence[]; isStated: boolean }
  | { point: "elsewhere"; url: string; evidence: Evidence[] }
  | { point: "merge"; other: number; reason: string }
  | { point: "fix"; direction: FixDirection }
  | { point: "info"; missing: Missing[] }
  | { point: "notable"; notable: Notable }
  | { point: "rerun"; reproduction: Reproduction }
  /** Not shown: it brings the issue back in the next run. */
  | { point: "rerun-pending" };

export type Flag = Claim & { judgement: Judgement; number: number; isNew: boolean };
export type FlagOf<P extends Flag["point"]> = Extract<Flag, { point: P }>;

function duplicateClaim({ duplicates: { duplicateOf, elsewhere, related } }: Judgement): Claim | null {
  if (duplicateOf) {
    return {
      point: "duplicate",
      canonical: duplicateOf.number,
      evidence: duplicateOf.evidence,
      isStated: duplicateOf.isStated,
    };
  }
  if (elsewhere) return { point: "elsewhere", url: elsewhere.url, evidence: elsewhere.evidence };
  const candidate = related.find(({ isStrong }) => isStrong);
  return candidate ? { point: "merge", other: candidate.number, reason: candidate.reason } : null;
}

function claimsOf(judgement: Judgement): Claim[] {
  const { closure, nearMiss } = judgement.closure;
  const { direction, missing, notable, rerun } = judgement;
  const duplicate = duplicateClaim(judgement);
  const files = direction.files.filter(({ isStrong }) => isStrong);
  // An issue on its way out needs no fix, no more information and no attention, unless it is a soundness bug.
  const isLeaving = closure !== null || (duplicate !== null && duplicate.point !== "merge");
  // Maintainers know where their own plans lie; a pointer helps with a user's bug, or when we can say what to do.
  const needsDirection =
    direction.suggestion !== null || (judgement.nature.kind === "bug" && !judgement.isByMaintainer);
  const claims: (Claim | null | false)[] = [
    closure && { point: "close", closure },
    !isLeaving && nearMiss && { point: "look", evidence: nearMiss },
    (!closure || duplicate?.point !== "merge") && duplicate,
    !isLeaving && files.length > 0 && needsDirection && { point: "fix", direction: { ...direction, files } },
    !isLeaving && missing.length > 0 && { point: "info", missing },
    notable && (!isLeaving || (!closure && notable.priority === "critical")) && { point: "notable", notable },
    rerun === "pending" ? { point: "rerun-pending" } : rerun && { point: "rerun", reproduction: rerun },
  ];
  return claims.filter((claim): claim is Claim => Boolean(claim));
}

/** What is remembered of a flag. A re-run is news again when its verdict changes. */
export function identityOf(claim: Claim): string {
  return claim.point === "rerun" ? `rerun-${claim.reproduction.verdict}` : claim.point;
}

export function raiseFlags(
  judgements: readonly Judgement[],
  wasRaised: (number: number, point: string) => boolean,
): Flag[] {
  const flags = judgements.flatMap((judgement) => {
    const { number } = judgement.reading.thread;
    return claimsOf(judgement).map((claim): Flag => ({
      ...claim,
      judgement,
      number,
      isNew: !wasRaised(number, identityOf(claim)),
    }));
  });
  // A pair is shown once, and not at all if one of the two is a sure duplicate of the other.
  const pairs = new Set(
    flags.flatMap((flag) => (flag.point === "duplicate" ? `${flag.number}>${flag.canonical}` : [])),
  );
  for (const flag of flags)
    if (flag.point === "merge" && flag.number > flag.other) pairs.add(`${flag.number}>${flag.other}`);
  return flags.filter((flag) => flag.point !== "merge" || !pairs.has(`${flag.other}>${flag.number}`));
}

export function flagsOf<P extends Flag["point"]>(flags: readonly Flag[], point: P): FlagOf<P>[] {
  return flags.filter((flag): flag is FlagOf<P> => flag.point === point);
}

export type DuplicateFlag = FlagOf<"duplicate" | "elsewhere" | "merge">;

export function duplicateFlags(flags: readonly Flag[]): DuplicateFlag[] {
  return [...flagsOf(flags, "duplicate"), ...flagsOf(flags, "elsewhere"), ...flagsOf(flags, "merge")];
}

/** What a flag asserts, without what changes from day to day. Reports with equal substance are not posted twice. */
export function substanceOf(flag: Flag): unknown[] {
  const substance = (): unknown => {
    switch (flag.point) {
      case "close":
        return [flag.closure.reason, flag.closure.release, flag.closure.evidence.map(({ url }) => url)];
      case "look":
        return flag.evidence.url;
      case "duplicate":
        return flag.canonical;
      case "elsewhere":
        return flag.url;
      case "merge":
        return flag.other;
      case "fix":
        return flag.direction.files.map(({ path }) => path).sort();
      case "info":
        return flag.missing;
      case "notable":
        return flag.notable.topics;
      case "rerun":
        return [
          flag.reproduction.verdict,
          flag.reproduction.isFlaky,
          ...[commitOf(flag.reproduction.fixedBy ?? flag.reproduction.introducedBy) ?? []].flat(),
        ];
      case "rerun-pending":
        return null;
    }
  };
  return [flag.number, flag.point, substance()];
}
