// A bug to follow through the history, and its stored runs read as good, bad and skip.
import type { Build } from "../builds/build.js";
import type { Workspace } from "../builds/workspace.js";
import type { Profile } from "../config/profile.js";
import { MOST_ATTEMPTS, attemptsForClean, inViewOf } from "../repro/fixed.js";
import { isFlaky, type BadRun, type Reproducer, type Run } from "../repro/reproducer.js";
import { isSameFailure } from "../repro/symptom.js";
import type { Mark } from "./bisect.js";
import type { Lines } from "./lines.js";
import type { Start } from "./start.js";
import type { RevisionRun } from "./store.js";

/** The kind of a downloaded program. */
export const RELEASE = "release";

/** One way to build a revision. */
export interface BuildKind<B extends Build = Build> {
  name: string;
  /** Against an unoptimised build. */
  cost: number;
  make(workspace: Workspace): Promise<B>;
}

export interface Bug<B extends Build = Build> {
  /** A digest of the reproducer. */
  input: string;
  reproducer: Reproducer<B>;
  /** The kinds of build that may show it, cheapest first. The last has all that it needs. */
  kinds: readonly BuildKind<B>[];
  starts: readonly Start[];
  isSoundness: boolean;
  /** A maintainer waits for it. */
  isQueued?: boolean;
  /** Where its issue was closed as fixed. */
  fixedAt?: string;
  /** The time limit of one run, if it has one that can change between jobs. */
  secondsAllowed?: number;
  /** Commits that name its issue. */
  suspects?: ReadonlySet<string>;
}

export interface BisectionRuns<B extends Build = Build> {
  /** The kind of build on which it is bisected. */
  kind: BuildKind<B>;
  /** The run that showed it nearest to where it was reported, or on the newest commit if it shows there. */
  seen?: RevisionRun;
  /** What a clean run is held against. */
  bad?: BadRun;
  records: ReadonlyMap<string, RevisionRun & { mark: Mark }>;
}

/** If any run was flaky, the steady ones were luck. */
function oddsOf(seen: Run, runs: readonly Run[]): BadRun {
  const flaky = runs.filter(isFlaky);
  const total = (field: "attempts" | "shown"): number => flaky.reduce((sum, run) => sum + run[field], 0);
  return flaky.length > 0 ? { ...seen, attempts: total("attempts"), shown: total("shown") } : seen;
}

export function evidenceOf<B extends Build>(
  bug: Bug<B>,
  stored: readonly RevisionRun[],
  lines: Lines,
  profile: Profile,
): BisectionRuns<B> {
  const inHistory = stored.filter(({ commit }) => lines.history.find(commit));
  const showing = inHistory.filter(({ run }) => run.result === "shows");
  const fullest = bug.kinds.at(-1) as BuildKind<B>;
  const kind = bug.kinds.find(({ name }) => showing.some((record) => record.kind === name)) ?? fullest;
  const head = lines.main.points.at(-1)?.sha;
  const timeOf = (commit = head ?? ""): number => Date.parse(lines.pointOf(commit).committedAt);
  const distance = ({ commit, kind: name }: RevisionRun): number =>
    (name === RELEASE ? 1e15 : 0) + (commit === head ? -1 : Math.abs(timeOf(commit) - timeOf(bug.starts[0]?.commit)));
  const [seen] = showing
    .filter((record) => [kind.name, RELEASE].includes(record.kind))
    .sort((a, b) => distance(a) - distance(b));
  const [failure] = seen?.run.failures ?? [];
  // A report may say no more than "it crashes", and another failure on the way is not this bug.
  const isThisBug = ({ failures = [] }: Run): boolean =>
    !failure || failures.some((other) => isSameFailure(failure, other, profile));
  const bad = seen && oddsOf(seen.run, showing.map(({ run }) => run).filter(isThisBug));
  // A release is optimised, so our own builds are not held to its kind.
  const sought = { ...bug.reproducer, bad: seen?.kind === RELEASE && bad ? { ...bad, build: undefined } : bad };

  const markOf = (run: Run): Mark => {
    if (run.result === "shows") return isThisBug(run) ? "bad" : "skip";
    if (!bad) return run.result === "clean" || run.reason === "blind" ? "good" : "skip";
    if (inViewOf(run, sought).result === "clean") return "good";
    const wanted = attemptsForClean(bad);
    // With more attempts it would tell, so it counts as not tried.
    return wanted <= MOST_ATTEMPTS && inViewOf({ ...run, attempts: wanted }, sought).result === "clean"
      ? undefined
      : "skip";
  };
  const marked = (name: string): [string, RevisionRun & { mark: Mark }][] =>
    inHistory.flatMap((record) =>
      record.kind === name ? [[record.commit, { ...record, mark: markOf(record.run) }]] : [],
    );
  // A release lacks detectors, so before the bug is seen, its silence says nothing.
  const borrowed = marked(RELEASE).filter(([, { mark }]) => mark === "bad" || (mark === "good" && bad));
  return { kind, seen, bad: sought.bad, records: new Map([...borrowed, ...marked(kind.name)]) };
}
