// One bug's bisection, worked out afresh from the results so far: what is known, and which builds would tell more.
import type { Commit } from "../git/history.js";
import type { Line, Lines } from "./lines.js";
import { bitsIn, chancesOf, sightWishes, type Hints, type Wish } from "./odds.js";
import type { Start } from "./start.js";

/** `broken`: the revision does not build. Undefined: not tried. */
export type Mark = "good" | "bad" | "skip" | "broken" | undefined;

export interface BisectionState extends Omit<Hints, "near"> {
  starts: readonly Start[];
  /** A point of the main line at which it is said to have been fixed. */
  fixedAt?: string;
  markOf(commit: string): Mark;
  /** The mark is from a downloaded release. That is built otherwise, so it cannot stand beside a named commit. */
  isBorrowed(commit: string): boolean;
}

/** The last point that behaves in the old way, and the first that behaves in the new. */
export interface Bracket {
  before: Commit;
  after: Commit;
  /** How many points after `before` may be the one. */
  size: number;
}

export interface Bisection {
  /** `confirm`: we have not seen the bug yet, or not tried the newest commit. */
  phase: "confirm" | "narrow" | "done";
  fix?: Bracket;
  cause?: Bracket;
  /** About how many builds it would need alone. */
  buildsLeft: number;
  wishes(): Iterable<Wish>;
  /** Whether a build that is made anyway can tell something. */
  wants(commit: string): boolean;
}

type Step = Omit<Bisection, "fix" | "cause"> & { bracket?: Bracket };

const DONE: Step = { phase: "done", buildsLeft: 0, wishes: () => [], wants: () => false };
// A stretch between two skips is tried while it is more than this share of the bracket.
const SKIPPED_SHARE = 1 / 8;
const SKIPS_TO_GIVE_UP = 3;
// Each look back from the newest commit goes this many times as far as the last.
const STRIDE = 3;
const FIRST_STRIDE = 4;
const TYPICAL_BITS = 8;
// A build of the newest commit settles the reports that still show, which are the fewer.
const HEAD_GAIN = 0.3;

function only(commit: Commit, phase: Step["phase"], gain = 1): Step {
  return { phase, buildsLeft: 1, wishes: () => [[commit.sha, gain]], wants: (sha) => sha === commit.sha };
}

class Walk {
  readonly marks: Mark[];

  constructor(
    readonly line: Line,
    private readonly lines: Lines,
    private readonly subject: BisectionState,
  ) {
    this.marks = line.points.map(({ sha }) => subject.markOf(sha));
  }

  at(index: number): Commit {
    return this.line.points[index] as Commit;
  }

  private between(low: number, high: number): (commit: string) => boolean {
    return (sha) => (this.line.indexOf.get(sha) ?? -1) > low && (this.line.indexOf.get(sha) ?? high) < high;
  }

  /** The stretches of untried points between two indices, each as its first and last. */
  private gaps(low: number, high: number): [number, number][] {
    const gaps: [number, number][] = [];
    for (let index = low + 1; index < high; index++) {
      const last = gaps.at(-1);
      if (this.marks[index]) continue;
      if (last?.[1] === index - 1) last[1] = index;
      else gaps.push([index, index]);
    }
    return gaps;
  }

  /** Only skips and untried points lie between `low` and `high`. None before `from` is wished for. */
  narrow(low: number, high: number, near?: number, from = low): Step {
    const bracket = { before: this.at(low), after: this.at(high), size: high - low };
    const gaps = this.gaps(Math.max(low, from - 1), high).filter(
      ([first, last]) =>
        first <= Math.max(low + 1, from) || last === high - 1 || last - first + 1 > bracket.size * SKIPPED_SHARE,
    );
    if (gaps.length === 0)
      return from > low && this.gaps(low, from).length > 0 ? this.narrow(low, high, near) : this.close(bracket);
    const chances = chancesOf(this.line.points.slice(low + 1, high + 1), low + 1, { ...this.subject, near });
    const buildsLeft = Math.max(1, bitsIn(chances));
    const wishes = (): Wish[] => {
      let sum = 0;
      const upTo = chances.map((chance) => (sum += chance));
      return gaps.flatMap(([first, last]) =>
        this.line.points.slice(first, last + 1).map(({ sha }, step): Wish => {
          // The neighbours of a skip are likely to be skipped too.
          const room = Math.min(
            first - 1 > low && this.marks[first - 1] ? step + 1 : Infinity,
            last + 1 < high ? last - first - step + 1 : Infinity,
          );
          const chance = upTo[first + step - low - 1] ?? 0;
          return [sha, (bitsIn([chance, 1 - chance]) / buildsLeft) * Math.min(1, (2 * room) / (last - first + 2))];
        }),
      );
    };
    return { phase: "narrow", bracket, buildsLeft, wishes, wants: this.between(low, high) };
  }

  /** Nothing is left to try inside the bracket. If it has come down to a merge, the merged branch is searched. */
  private close(bracket: Bracket): Step {
    const { before, after, size } = bracket;
    const unsure = [before, after].find(({ sha }) => this.subject.isBorrowed(sha));
    if (unsure) return { ...only(unsure, "narrow"), bracket: { ...bracket, size: Math.max(2, size) } };
    const [old, changed] = [before, after].map(({ sha }) => this.subject.markOf(sha));
    for (const branch of size === 1 && after.parents.length > 1 ? this.lines.branchesOf(after, before) : []) {
      const walk = new Walk(branch, this.lines, this.subject);
      const [tip, base] = [walk.marks.length - 1, 0];
      if (walk.marks[tip] === undefined)
        return { ...only(walk.at(tip), "narrow"), bracket: { ...bracket, size: tip + 1 } };
      if (walk.marks[tip] !== changed) continue;
      // The branch may have left before the old behaviour began, and then tells nothing.
      const low = walk.marks.lastIndexOf(old);
      if (low >= 0) return walk.narrow(low, walk.marks.indexOf(changed, low));
      if (walk.marks[base] === undefined)
        return { ...only(walk.at(base), "narrow"), bracket: { ...bracket, size: tip + 1 } };
    }
    return { ...DONE, bracket };
  }

  /** Looks for the bug at or shortly before a start. Null once that has failed. */
  confirm(start: number): Step | null {
    const tried = this.marks.slice(0, start + 1);
    const absentAt = tried.findLastIndex((mark) => mark === "good" || mark === "skip");
    const failures = tried.slice(absentAt + 1).filter(Boolean).length;
    const isOpen = (sha: string): boolean => this.subject.markOf(sha) === undefined;
    const wishes = (): Wish[] => [...sightWishes(this.line.points, start, absentAt)].filter(([sha]) => isOpen(sha));
    if (this.gaps(absentAt, start + 1).length === 0 || (this.marks[start] && failures > 4 * SKIPS_TO_GIVE_UP))
      return null;
    return { phase: "confirm", buildsLeft: 1 + TYPICAL_BITS, wishes, wants: () => true };
  }

  /** The newest commit is good. A symptom can come and go, so the bracket must take in where the report saw it. */
  findFix({ commit, isCertain }: Start): Step | null {
    const start = this.line.indexOf.get(commit) ?? 0;
    const low = this.marks.lastIndexOf("bad");
    const high = this.marks.indexOf("good", low);
    if (low < 0 || (high <= start && (isCertain || this.marks[start] !== "good"))) return this.confirm(start);
    const step = this.narrow(low, high, Math.max(start, low), high > start ? start : low);
    if (step.phase !== "done" || !step.bracket) return step;
    const undoing = `This reverts commit ${step.bracket.after.sha}`;
    const revert = this.line.points.findLast(({ message }) => message.includes(undoing));
    return revert && this.subject.markOf(revert.sha) === undefined ? only(revert, "narrow") : step;
  }

  /** The newest commit is bad. Looking back in growing strides finds the latest cause of a bug that came back. */
  findCause(): Step {
    const head = this.marks.length - 1;
    let [oldestBad, frontier, skips] = [head, head, 0];
    const lastGood = this.marks.lastIndexOf("good");
    // A stride could leap the stretch in which it was fixed, and lead to its first cause.
    const fixedAt = this.line.indexOf.get(this.subject.fixedAt ?? "") ?? -1;
    if (lastGood < fixedAt) {
      const next = this.marks.findIndex((mark, index) => index >= fixedAt && mark !== "broken" && mark !== "skip");
      return this.marks[next] || next > fixedAt + 4 * SKIPS_TO_GIVE_UP ? DONE : only(this.at(next), "narrow");
    }
    const reach = (): number => Math.max(0, head - (head - frontier) * STRIDE - FIRST_STRIDE);
    for (let index = head - 1; index > lastGood && index >= reach(); index--) {
      if (!this.marks[index]) continue;
      if (this.marks[index] === "bad") [oldestBad, skips] = [index, 0];
      else if (head - index > (head - frontier) * 1.5) skips++;
      frontier = index;
    }
    const earliest = this.marks.indexOf("bad", lastGood + 1);
    if (lastGood >= 0 && earliest === oldestBad) return this.narrow(lastGood, oldestBad, head);

    // Where old revisions stop building or running, a good one may still lie between those and the oldest bad one.
    const isWalled = earliest === oldestBad && (skips >= SKIPS_TO_GIVE_UP || frontier === 0);
    const [first, last] = (isWalled ? this.gaps(-1, oldestBad).at(-1) : [reach(), frontier - 1]) ?? [0, -1];
    if (isWalled && last !== oldestBad - 1) return DONE;
    const aim = isWalled ? Math.floor((first + last) / 2) : Math.max(first, lastGood + 1);
    const wishes = (): Wish[] =>
      this.line.points
        .slice(aim, last + 1)
        .map(({ sha }, step) => [sha, (1 - step / (last + 1 - aim)) / TYPICAL_BITS / (isWalled ? 4 : 1)]);
    return { phase: "narrow", buildsLeft: 2 + TYPICAL_BITS, wishes, wants: this.between(lastGood, head) };
  }
}

export function bisect(subject: BisectionState, lines: Lines): Bisection {
  const head = lines.main.points.at(-1) as Commit;
  const mark = subject.markOf(head.sha);
  if (mark === undefined || subject.isBorrowed(head.sha)) return only(head, "confirm", HEAD_GAIN);
  if (mark === "bad") {
    const { bracket, ...step } = new Walk(lines.main, lines, subject).findCause();
    return { ...step, cause: bracket };
  }
  for (const start of mark === "good" ? subject.starts : []) {
    const step = new Walk(lines.through(start.commit), lines, subject).findFix(start);
    if (step) return { ...step, fix: step.bracket };
  }
  return DONE;
}
