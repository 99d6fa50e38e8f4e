// Between which two commits a bug's behaviour last changed, by the marks of one series.
import type { Ancestry } from "../git/ancestry.js";
import { commitsMarked, type Mark } from "./readings.js";

// A history has few branches that all end in the old behaviour, and each costs a walk over it.
const BRANCHES_TRIED = 4;

export interface Bracket {
  /** The last commit known to behave in the old way, and the first known to behave in the new. */
  before: string;
  after: string;
  /** The commits on the way from one to the other, oldest first. */
  between: string[];
  /** If `after` is a merge: a commit that would tell whether the change lies on the merged branch. */
  undecided?: string;
}

export const isExact = ({ between, undecided }: Bracket): boolean => between.length === 0 && undecided === undefined;

const opposite = (mark: "good" | "bad"): "good" | "bad" => (mark === "good" ? "bad" : "good");

export function narrowest(brackets: readonly Bracket[]): Bracket | undefined {
  const widthOf = ({ between, undecided }: Bracket): number => between.length + (undecided ? 0.5 : 0);
  return brackets.toSorted((a, b) => widthOf(a) - widthOf(b))[0];
}

/** The change to `now` on the way to `tip`. No commit that behaves in the old way descends from its `after`. */
export function bracketOf(
  marks: ReadonlyMap<string, Mark>,
  now: "good" | "bad",
  tip: string,
  ancestry: Ancestry,
): Bracket | undefined {
  const olds = commitsMarked(marks, opposite(now)).filter((commit) => ancestry.holds(tip, commit));
  const isSuperseded = ancestry.upTo(olds.flatMap((commit) => ancestry.parentsOf(commit)));
  const last = olds
    .filter((commit) => !isSuperseded(commit))
    .sort((a, b) => ancestry.heightOf(b) - ancestry.heightOf(a))
    .slice(0, BRANCHES_TRIED);

  function towards(end: string, before: string): Bracket[] {
    const path = ancestry.path(before, end);
    const first = path.findIndex((commit) => marks.get(commit) === now);
    const after = path[first];
    if (after === undefined) return [];
    const bracket = { before, after, between: path.slice(0, first) };
    return [first === 0 ? intoMerge(bracket) : bracket];
  }

  function intoMerge(bracket: Bracket): Bracket {
    const { before, after } = bracket;
    for (const parent of ancestry.parentsOf(after)) {
      if (ancestry.holds(before, parent) || marks.get(parent) === opposite(now)) continue;
      if (marks.get(parent) !== now) return { ...bracket, undecided: parent };
      const onBranch = olds.filter((commit) => ancestry.holds(parent, commit));
      const [latest] = onBranch.sort((a, b) => ancestry.heightOf(b) - ancestry.heightOf(a));
      const [inner] = latest ? towards(parent, latest) : [];
      if (inner && !isSuperseded(inner.after)) return inner;
      // A branch that left before the old behaviour began tells nothing, and the merge itself is the change.
      let fork: string | undefined = parent;
      while (fork && !ancestry.holds(before, fork)) fork = ancestry.parentsOf(fork)[0];
      if (fork && marks.get(fork) !== now) return { ...bracket, undecided: fork };
    }
    return bracket;
  }

  return narrowest(last.flatMap((before) => towards(tip, before)));
}

/** A revert of the bracket's commit that is not known to have left the behaviour as it was. */
export function openRevertOf(
  { after }: Bracket,
  marks: ReadonlyMap<string, Mark>,
  tip: string,
  ancestry: Ancestry,
): string | undefined {
  return ancestry
    .revertsOf(after)
    .find((revert) => ancestry.holds(tip, revert) && marks.get(revert) !== marks.get(after));
}
