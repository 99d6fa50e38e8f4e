// Makes the builds that the plan asks for, and runs on each every bug that it can tell something about.
import { join } from "node:path";
import type { Build } from "../builds/build.js";
import { BuildTimeout } from "../builds/builder.js";
import { BrokenRevision, buildIn, lanesOf } from "../builds/revisions.js";
import { recipeOf, type Workspace } from "../builds/workspace.js";
import { measure } from "../evidence/measure.js";
import { commitOfBuild, seriesOf } from "../evidence/readings.js";
import { abbreviated } from "../git/hash.js";
import { counted } from "../report/markdown.js";
import { MOST_ATTEMPTS, attemptsForClean } from "../repro/blind-spot.js";
import { FLAKY, OutOfTime, STEADY, isFlaky } from "../repro/reproducer.js";
import { exclusively } from "../store/lock.js";
import { groupBy, memoised, unique } from "../support/collections.js";
import { inParallel } from "../support/parallel.js";
import { duration, timestamp } from "../support/time.js";
import { brokenCommits } from "./broken.js";
import { RELEASE, type Bug, type BuildKind } from "./bug.js";
import type { Lines } from "./lines.js";
import type { Past } from "./past.js";
import { rankBuilds, type Choice } from "./plan.js";
import { stateOf, type State } from "./state.js";
import type { BuildRecord, BuildLog } from "./store.js";

// A bisection takes many clean runs, and one false one spoils it.
const CAUTION = 0.6;
// A commit is tried again when its bug turns out to be flakier than it seemed.
const MOST_VISITS = 20;

export interface SearchSettings<B extends Build> {
  /** The bugs for which builds are planned. The others only share them. Default: all. */
  isOwn?: (bug: Bug<B>) => boolean;
  /** A build that is at hand. */
  ready?: B;
  /** Commits to try before any is planned. */
  first?: readonly string[];
  /** Programs that cost a download, by commit. Null if one cannot be had or run. */
  releases?: ReadonlyMap<string, () => Promise<B | null>>;
}

export class Search<B extends Build> {
  builds = 0;
  readonly notes = new Set<string>();
  /** Failures that a whole clone might not have, and so are not stored. */
  private readonly unstored: BuildRecord[] = [];
  private brokenOf = this.findBroken();
  private readonly states = new Map<Bug<B>, State<B>>();
  private readonly visits = new Map<string, number>();
  /** The runs that this search made. */
  private readonly made = new Set<object>();

  private readonly lines: Lines;
  private readonly store: BuildLog;
  private readonly workspace: Workspace;

  constructor(
    private readonly bugs: readonly Bug<B>[],
    private readonly past: Past,
  ) {
    ({ lines: this.lines, store: this.store, workspace: this.workspace } = past);
  }

  stateOf(bug: Bug<B>): State<B> {
    const state = this.states.get(bug) ?? stateOf(bug, this.past, this.brokenOf, (run) => this.made.has(run));
    this.states.set(bug, state);
    return state;
  }

  /** False if the budget ended first. Each run is stored as it ends, so a kill loses at most the build in hand. */
  run(settings: SearchSettings<B> = {}): Promise<boolean> {
    return exclusively(lanesOf(this.workspace), async () => {
      if (this.lines.history.isShallow)
        this.notes.add(
          "Bisection cannot look past the start of a shallow clone. Run `git fetch --unshallow`, or check out with `fetch-depth: 0`.",
        );
      await this.past.evidence.load(this.bugs.map(({ input }) => input));
      const releases = new Map(settings.releases);
      try {
        for (const commit of settings.first ?? [])
          for (const kind of unique(this.bugs.map((bug) => this.stateOf(bug).kind)))
            await this.visit(commit, kind, settings.ready, true);
        while (this.workspace.secondsLeft() > 0) if (!(await this.step(settings, releases))) return true;
      } catch (error) {
        if (!(error instanceof BuildTimeout || error instanceof OutOfTime)) throw error;
      }
      return false;
    });
  }

  private async visit(
    commit: string,
    kind: BuildKind<B>,
    ready: SearchSettings<B>["ready"],
    isForced = false,
  ): Promise<void> {
    const wanting = this.bugs
      .map((bug) => this.stateOf(bug))
      .filter((state) =>
        state.kind === kind
          ? !state.own.marks.get(commit) && (isForced || state.bisection.wants(commit))
          : state.bug.kinds.includes(kind) && !state.own.anchor && this.lacksRun(state, commit, kind.name),
      );
    if (wanting.length === 0 && isForced) return;
    // Or the plan would ask for it again and again.
    const key = `${commit} (${kind.name})`;
    this.visits.set(key, (this.visits.get(key) ?? 0) + 1);
    if (wanting.length === 0 || (this.visits.get(key) ?? 0) > MOST_VISITS * this.bugs.length)
      throw new Error(`the planned build of ${key} tells nothing new`);
    const isReady = ready !== undefined && this.isBuildOf(ready, commit, kind);
    if (!isReady) this.announce(commit, kind);
    const build = isReady ? ready : await this.make(commit, kind);
    if (build)
      await this.test(wanting, {
        ...build,
        commit,
        changes: undefined,
        kind: kind.name,
        recipe: recipeOf(this.workspace),
      });
  }

  private isBuildOf(build: B, commit: string, { name }: BuildKind<B>): boolean {
    return (
      commitOfBuild(build) === commit && seriesOf(build) === seriesOf({ kind: name, recipe: recipeOf(this.workspace) })
    );
  }

  private lacksRun({ readings }: State<B>, commit: string, kind: string): boolean {
    return !readings.runs.some(({ build }) => build.commit === commit && build.kind === kind);
  }

  private async step(
    { isOwn, ready }: SearchSettings<B>,
    releases: Map<string, () => Promise<B | null>>,
  ): Promise<boolean> {
    const states = this.bugs.map((bug) => this.stateOf(bug));
    const own = states.filter(({ bug }) => isOwn?.(bug) ?? true);
    const choices = [...groupBy(own, ({ kind }) => kind)].flatMap(([kind, alike]) => {
      const last = this.store.builds.findLast((record) => record.kind === kind.name)?.commit;
      const wishing = alike.map(({ bisection, bug }) => ({ ...bug, bisection }));
      return rankBuilds(wishing, this.lines, last).map((choice) => ({
        ...choice,
        kind,
        gain: choice.gain / kind.cost,
      }));
    });
    const isFree = ({ commit, kind }: Choice & { kind: BuildKind<B> }): boolean =>
      ready !== undefined && this.isBuildOf(ready, commit, kind);
    const best = choices.find(isFree) ?? choices.sort((a, b) => b.gain - a.gain)[0];
    if (!best) return false;

    const release = isFree(best) ? undefined : choices.find(({ commit }) => releases.has(commit))?.commit;
    if (release) {
      const wanting = states.filter(
        (state) =>
          state.bisection.wants(release) &&
          this.lacksRun(state, release, RELEASE) &&
          state.bug.reproducer.symptom?.kind !== "slow",
      );
      const build = wanting.length > 0 ? await releases.get(release)?.() : null;
      releases.delete(release);
      if (build) await this.test(wanting, build);
      return true;
    }
    await this.visit(best.commit, best.kind, ready);
    return true;
  }

  private announce(commit: string, kind: BuildKind<B>): void {
    const open = this.bugs.map((bug) => this.stateOf(bug)).filter(({ bisection }) => bisection.phase !== "done");
    const recent = this.store.builds.filter((record) => record.kind === kind.name && !record.problem).slice(-5);
    const steps = Math.ceil(Math.max(1, ...open.map(({ bisection }) => bisection.buildsLeft)));
    const seconds = (steps * recent.reduce((sum, record) => sum + record.seconds, 0)) / recent.length;
    const left =
      open.length > 1
        ? `${counted(open.length, "reproducer")} still open`
        : `about ${counted(steps, "build")}${recent.length > 0 ? ` and ${duration(seconds)}` : ""} to go`;
    const date = this.lines.at(commit).committedAt.slice(0, 10);
    this.workspace.log.info(`Build ${this.builds + 1}: ${abbreviated(commit)} of ${date} (${kind.name}); ${left}.`);
  }

  private async make(commit: string, kind: BuildKind<B>): Promise<B | null> {
    const { workspace, store } = this;
    const startedAt = Date.now();
    const quiet = { ...workspace, log: { ...workspace.log, info: workspace.log.debug.bind(workspace.log) } };
    const record = (problem: string | null, file: string | null = null): BuildRecord => ({
      ...{ commit, kind: kind.name, recipe: recipeOf(workspace), problem, file },
      ...{ madeAt: timestamp(Date.now()), seconds: (Date.now() - startedAt) / 1000 },
    });
    try {
      const build = await buildIn(join(lanesOf(workspace), "search"), quiet, { commit, name: kind.name }, (own) =>
        kind.make(own),
      );
      this.builds++;
      await store.put([record(null)]);
      return build;
    } catch (error) {
      // If the newest commit does not build, the settings are at fault, and no other will. A further kind is optional.
      const isNeeded = commit === this.lines.history.head && this.bugs.some(({ kinds }) => kinds.includes(kind));
      if (!(error instanceof BrokenRevision) || isNeeded) throw error;
      workspace.log.info(`${error.message} It is skipped.`);
      const failure = record(error.failure.complaint.replace(/^\S*\//, ""), error.file);
      if (error.missing.length > 0) {
        this.unstored.push(failure);
        this.notes.add(
          `Some revisions were skipped for want of the submodules ${error.missing.join(", ")}. Run \`git submodule update --init --recursive\`.`,
        );
      } else await store.put([failure]);
      this.brokenOf = this.findBroken();
      this.states.clear();
      return null;
    }
  }

  private findBroken(): (kind: string) => Set<string> {
    return memoised((name: string) => {
      const recipe = recipeOf(this.workspace);
      const all = [...this.store.builds, ...this.unstored].filter(
        (record) => record.kind === name && record.recipe === recipe,
      );
      const broken = brokenCommits(
        all.filter(({ problem }) => problem !== null),
        this.lines,
      );
      for (const { commit, problem } of all) if (problem === null) broken.delete(commit);
      if (this.bugs.some(({ kinds }) => kinds.some((kind) => kind.name === name)))
        broken.delete(this.lines.history.head);
      return broken;
    });
  }

  private async test(states: readonly State<B>[], build: B): Promise<void> {
    const { lines, workspace, evidence } = this.past;
    const { commit = "" } = build;
    await inParallel(states, workspace.jobs, async ({ bug, readings, own }) => {
      if (workspace.secondsLeft() <= 0) throw new OutOfTime();
      const isStart = bug.starts.some((start) => start.commit === commit);
      // A clean run before the report bounds no fix, so one attempt will do there.
      const isBefore = bug.starts.length > 0 && bug.starts.every((start) => lines.ancestry.holds(start.commit, commit));
      const seen = own.anchor ?? readings.sightings.at(-1);
      const bad = seen ? readings.withOdds(seen) : isStart ? FLAKY : isBefore ? undefined : STEADY;
      const cautious = seen && bad && isFlaky(bad) && { ...bad, shown: Math.ceil(bad.shown * CAUTION) };
      const odds = cautious && attemptsForClean(cautious) <= MOST_ATTEMPTS ? cautious : bad;
      const about = {
        ranAt: timestamp(Date.now()),
        wasHead: commit === lines.history.head,
        judge: bug.judge,
        height: lines.ancestry.heightOf(commit),
      };
      const run = await measure(evidence, { ...bug, reproducer: { ...bug.reproducer, bad: odds } }, build, about);
      this.made.add(run);
      for (const twin of this.states.keys()) if (twin.input === bug.input) this.states.delete(twin);
      workspace.log.debug(`${bug.input} at ${abbreviated(commit)}: ${run.result}, ${run.detail}`);
    });
  }
}
