// Which builds would tell more about one bug, worked out afresh from the results so far. It claims nothing.
import { bracketOf, openRevertOf, type Bracket } from "../evidence/bracket.js";
import type { Mark, Start } from "../evidence/readings.js";
import type { Commit } from "../git/history.js";
import type { Lines } from "./lines.js";
import { bitsIn, chancesOf, sightWishes, type Hints, type Wish } from "./odds.js";

export interface BisectionState extends Omit<Hints, "near"> {
  starts: readonly Start[];
  /** A commit of the main line at which it is said to have been fixed. */
  fixedAt?: string;
  marks: ReadonlyMap<string, Mark>;
  /** Marks from builds that were made otherwise, so they cannot stand beside a named commit. */
  borrowed: ReadonlyMap<string, Mark>;
  broken: ReadonlySet<string>;
}

export interface Bisection {
  /** `confirm`: we have not seen the bug yet, or not tried the newest commit. */
  phase: "confirm" | "narrow" | "done";
  /** About how many builds it would need alone. */
  buildsLeft: number;
  wishes(): Iterable<Wish>;
  /** Whether a build that is made anyway can tell something. */
  wants(commit: string): boolean;
}

const DONE: Bisection = { phase: "done", buildsLeft: 0, wishes: () => [], wants: () => false };
// A stretch between two skips is tried while it is more than this share of the bracket.
const SKIPPED_SHARE = 1 / 8;
const SKIPS_TO_GIVE_UP = 3;
// Each look back from the newest commit goes this many times as far as the last.
const STRIDE = 3;
const FIRST_STRIDE = 4;
const TYPICAL_BITS = 8;
// A build of the newest commit settles the reports that still show, which are the fewer.
const HEAD_GAIN = 0.3;

export function only(commit: string, phase: Bisection["phase"], gain = 1): Bisection {
  return { phase, buildsLeft: 1, wishes: () => [[commit, gain]], wants: (sha) => sha === commit };
}

/** Commits of which each descends from the one before it, with their marks. */
interface Line {
  points: Commit[];
  marks: (Mark | "broken")[];
}

/** The stretches of untried points between two indices, each as its first and last. */
function gapsIn({ marks }: Line, low: number, high: number): [number, number][] {
  const gaps: [number, number][] = [];
  for (let index = low + 1; index < high; index++) {
    const last = gaps.at(-1);
    if (marks[index]) continue;
    if (last?.[1] === index - 1) last[1] = index;
    else gaps.push([index, index]);
  }
  return gaps;
}

class Planner {
  private readonly head: string;
  private readonly marks: ReadonlyMap<string, Mark>;

  constructor(
    private readonly subject: BisectionState,
    private readonly lines: Lines,
  ) {
    this.head = lines.history.head;
    const borrowed = [...subject.borrowed].filter(([commit]) => !subject.broken.has(commit));
    this.marks = new Map([...subject.marks, ...borrowed]);
  }

  plan(): Bisection {
    const mark = this.subject.marks.get(this.head) ?? (this.subject.broken.has(this.head) ? "skip" : undefined);
    if (mark === undefined) return only(this.head, "confirm", HEAD_GAIN);
    if (mark === "bad") return this.findCause();
    if (mark === "skip") return DONE;
    const bracket = bracketOf(this.marks, "good", this.head, this.lines.ancestry);
    for (const start of this.subject.starts) {
      const step = this.findFix(start, bracket);
      if (step) return step;
    }
    return DONE;
  }

  private markOf(commit: string): Mark | "broken" {
    return this.marks.get(commit) ?? (this.subject.broken.has(commit) ? "broken" : undefined);
  }

  /** Leaves out the idle commits that have no mark, except the last and `kept`. */
  private lineOf(commits: readonly Commit[], kept?: string): Line {
    const points = commits.filter(
      (commit, at) =>
        !this.lines.isIdle(commit) || this.marks.has(commit.sha) || commit.sha === kept || at === commits.length - 1,
    );
    return { points, marks: points.map(({ sha }) => this.markOf(sha)) };
  }

  /** With a `start`, the change is looked for from there on. Without, recent commits are the likelier. */
  private narrow(bracket: Bracket, start?: string): Bisection {
    const { before, between, after } = bracket;
    const { ancestry } = this.lines;
    const line = this.lineOf(
      [before, ...between, after].map((sha) => this.lines.at(sha)),
      start,
    );
    const { points, marks } = line;
    const high = points.length - 1;
    const from = Math.max(
      0,
      points.findIndex(({ sha }) => sha === start && sha !== after),
    );
    const near = start ? from : high + ancestry.heightOf(this.head) - ancestry.heightOf(after);
    const gapsFrom = (low: number): [number, number][] =>
      gapsIn(line, Math.max(0, low - 1), high).filter(
        ([first, last]) => first <= Math.max(1, low) || last === high - 1 || last - first + 1 > high * SKIPPED_SHARE,
      );
    const gaps = [gapsFrom(from), gapsFrom(0)].find(({ length }) => length > 0);
    if (!gaps) return this.close(bracket);
    const chances = chancesOf(points.slice(1), 1, { ...this.subject, near });
    const buildsLeft = Math.max(1, bitsIn(chances));
    const wishes = (): Wish[] => {
      let sum = 0;
      const upTo = chances.map((chance) => (sum += chance));
      return gaps.flatMap(([first, last]) =>
        points.slice(first, last + 1).map(({ sha }, step): Wish => {
          // The neighbours of a skip are likely to be skipped too.
          const room = Math.min(
            first > 1 && marks[first - 1] ? step + 1 : Infinity,
            last + 1 < high ? last - first - step + 1 : Infinity,
          );
          const chance = upTo[first + step - 1] ?? 0;
          return [sha, (bitsIn([chance, 1 - chance]) / buildsLeft) * Math.min(1, (2 * room) / (last - first + 2))];
        }),
      );
    };
    const inside = new Set(between);
    return { phase: "narrow", buildsLeft, wishes, wants: (sha) => inside.has(sha) };
  }

  /** Nothing likely is left inside the bracket. A commit is named only with runs of our own on it and on its parent. */
  private close(bracket: Bracket): Bisection {
    const { before, between, after, undecided } = bracket;
    const unsure = [before, after].find((sha) => this.subject.borrowed.has(sha));
    const parent = between.some((sha) => this.markOf(sha)) ? undefined : between.at(-1);
    const revert = openRevertOf(bracket, this.marks, this.head, this.lines.ancestry);
    const next = unsure ?? [parent, undecided, revert].find((sha) => sha && !this.markOf(sha));
    return next ? only(next, "narrow") : DONE;
  }

  /** Looks for the bug at or shortly before a start. Null once that has failed. */
  private confirm(start: string): Bisection | null {
    const line = this.lineOf(this.lines.upTo(start));
    const { points, marks } = line;
    const absentAt = marks.findLastIndex((mark) => mark === "good" || mark === "skip");
    const failures = marks.slice(absentAt + 1).filter(Boolean).length;
    if (gapsIn(line, absentAt, points.length).length === 0 || (marks.at(-1) && failures > 4 * SKIPS_TO_GIVE_UP))
      return null;
    const wishes = (): Wish[] =>
      [...sightWishes(points, points.length - 1, absentAt)].filter(([sha]) => !this.markOf(sha));
    return { phase: "confirm", buildsLeft: 1 + TYPICAL_BITS, wishes, wants: () => true };
  }

  /** The newest commit is good. A symptom can come and go, so the bracket must take in where the report saw it. */
  private findFix({ commit, isCertain }: Start, bracket: Bracket | undefined): Bisection | null {
    const isBeforeReport = bracket && this.lines.ancestry.holds(commit, bracket.after);
    if (!bracket || (isBeforeReport && (isCertain || this.marks.get(commit) !== "good"))) return this.confirm(commit);
    return this.narrow(bracket, commit);
  }

  /** The newest commit is bad. Looking back in growing strides finds the latest cause of a bug that came back. */
  private findCause(): Bisection {
    const line = this.lineOf(this.lines.upTo(this.head), this.subject.fixedAt);
    const { points, marks } = line;
    const head = marks.length - 1;
    let [oldestBad, frontier, skips] = [head, head, 0];
    const lastGood = marks.lastIndexOf("good");
    // A stride could leap the stretch in which it was fixed, and lead to its first cause.
    const fixedAt = points.findIndex(({ sha }) => sha === this.subject.fixedAt);
    if (lastGood < fixedAt) {
      const next = marks.findIndex((mark, index) => index >= fixedAt && mark !== "broken" && mark !== "skip");
      return marks[next] || next > fixedAt + 4 * SKIPS_TO_GIVE_UP ? DONE : only(points[next]?.sha ?? "", "narrow");
    }
    const reach = (): number => Math.max(0, head - (head - frontier) * STRIDE - FIRST_STRIDE);
    for (let index = head - 1; index > lastGood && index >= reach(); index--) {
      if (!marks[index]) continue;
      if (marks[index] === "bad") [oldestBad, skips] = [index, 0];
      else if (head - index > (head - frontier) * 1.5) skips++;
      frontier = index;
    }
    const earliest = marks.indexOf("bad", lastGood + 1);
    const bracket = bracketOf(this.marks, "bad", this.head, this.lines.ancestry);
    if (bracket && lastGood >= 0 && earliest === oldestBad) return this.narrow(bracket);

    // Where old revisions stop building or running, a good one may still lie between those and the oldest bad one.
    const isWalled = earliest === oldestBad && (skips >= SKIPS_TO_GIVE_UP || frontier === 0);
    const [first, last] = (isWalled ? gapsIn(line, -1, oldestBad).at(-1) : [reach(), frontier - 1]) ?? [0, -1];
    if (isWalled && last !== oldestBad - 1) return DONE;
    const aim = isWalled ? Math.floor((first + last) / 2) : Math.max(first, lastGood + 1);
    const wishes = (): Wish[] =>
      points
        .slice(aim, last + 1)
        .map(({ sha }, step) => [sha, (1 - step / (last + 1 - aim)) / TYPICAL_BITS / (isWalled ? 4 : 1)]);
    const wants = (sha: string): boolean => points.findLastIndex((point) => point.sha === sha) > lastGood;
    return { phase: "narrow", buildsLeft: 2 + TYPICAL_BITS, wishes, wants };
  }
}

export function bisect(subject: BisectionState, lines: Lines): Bisection {
  const guided = new Planner(subject, lines).plan();
  const isUnproven = guided.phase === "done" && subject.borrowed.size > 0;
  return isUnproven ? new Planner({ ...subject, borrowed: new Map() }, lines).plan() : guided;
}
