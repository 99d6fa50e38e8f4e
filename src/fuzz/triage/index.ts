// From a suspicious case to a confirmed, reduced bug with a cause of its own, or to nothing.
import type { Build } from "../../builds/build.js";
import type { FuzzMenu } from "../../config/dialect.js";
import type { SeenFinding } from "../../findings/finding.js";
import { isWellFormed, type Case } from "../../oracle/case.js";
import { diagnose, failureOf, type Bug, type Category, type Unsettled } from "../../oracle/diagnosis.js";
import { Oracle, type Solvers } from "../../oracle/oracle.js";
import { unrolled } from "../../oracle/recursion.js";
import { STEADY_ATTEMPTS, check } from "../../repro/check.js";
import { reproducerOf, stillShows } from "../../repro/fuzz-case.js";
import { Reducer } from "../../repro/reduce/index.js";
import type { Reproducer, Run } from "../../repro/reproducer.js";
import { isCheck } from "../../smtlib/commands.js";
import { headOf, type SExpr } from "../../smtlib/sexpr.js";
import type { Outcome } from "../../solver/outcome.js";
import { reachOf, type Reach } from "../inputs/settings.js";
import { causeOf, explains, isSameCause, type Cause } from "./cause.js";

export interface Confirmed {
  bug: Bug;
  /** The reduced case, without what was added to show the bug. */
  input: Case;
  cause: Cause;
  run: Run;
}

export interface Suspect {
  input: Case;
  /** The run in which it crashed, if it did. */
  failed?: Outcome;
}

export type Triaged = { found: Confirmed } | { repeats: Confirmed } | Unsettled | null;

const REDUCTION_SECONDS: Record<Reach, number> = { default: 15, common: 6, rare: 4 };

const isSameBug = (a: Bug, b: Bug): boolean => a.category === b.category && a.signature?.key === b.signature?.key;

/** It still ends in a check, or in a request for that check's result, and its recursion still ends. */
function isJudgeable(script: readonly SExpr[]): boolean {
  const asked = /^get-/.test(headOf(script.at(-1)) ?? "") ? script.at(-2) : script.at(-1);
  return isCheck(asked ?? "") && unrolled(script) !== null;
}

export class Triage {
  private readonly quick: Oracle;
  private readonly careful: Oracle;
  private readonly faithful: Oracle;
  private readonly menu: FuzzMenu;

  /** `known` is shared by all workers, and grows. */
  constructor(
    solvers: Solvers,
    private readonly build: Build,
    { patience, timeout }: { patience: number; timeout: number },
    private readonly known: readonly Confirmed[],
    private readonly isOutOfTime: () => boolean,
  ) {
    this.quick = new Oracle(solvers, { seconds: patience }, false);
    this.faithful = new Oracle(solvers, { seconds: patience, isFresh: true }, false);
    this.careful = new Oracle(solvers, { seconds: timeout, isFresh: true }, true);
    this.menu = solvers.target.solver.dialect.fuzzing;
  }

  /** Whether it is a bug in every fresh process, by the strictest test. */
  async confirm(input: Case): Promise<Confirmed | Unsettled | null> {
    const bug = await diagnose(this.careful, input);
    if (!bug || !("category" in bug)) return bug;
    const run = await check(reproducerOf(bug.input, bug, this.careful), this.build, { most: STEADY_ATTEMPTS });
    if (run.shown === run.attempts) return { bug, input, run, cause: causeOf(bug, input, this.menu) };
    const unsettled = `It fails only in some runs (${bug.actual}); a sanitizer build may show why`;
    return { input: bug.input, seenAs: bug.category, unsettled };
  }

  /** An earlier finding, to be tested as strictly as a new one. */
  reproducerOf({ category, expected = "" }: SeenFinding, input: Case): Reproducer {
    return reproducerOf(input, { category: category as Category, expected }, this.careful);
  }

  /** `wasFresh`: the suspicion arose in a fresh process, and a session may not share it. */
  async triage({ input: suspect, failed }: Suspect, wasFresh: boolean): Promise<Triaged> {
    const earlier = (bug: Bug, input: Case): Confirmed | undefined =>
      this.known.find(({ cause }) => explains(cause, causeOf(bug, input, this.menu)));
    // Most failures are known ones, and each further run of one costs a process.
    const failure = failed && failureOf(suspect, failed, this.quick.solvers.profile);
    const repeated = failure && earlier(failure, suspect);
    if (repeated) return { repeats: repeated };

    let oracle = this.quick;
    let bug = await diagnose(oracle, suspect);
    if (!bug && wasFresh) bug = await diagnose((oracle = this.faithful), suspect);
    if (!bug) return null;
    if (!("category" in bug)) return this.settle(suspect);
    const seen = bug;
    const trimmed = earlier(seen, suspect) ? suspect : await this.reducerOf(suspect, seen, oracle).trimSettings();
    const obvious = earlier(seen, trimmed);
    if (obvious) return { repeats: obvious };
    // A failed assertion is seldom a false alarm, so it is confirmed only once it is small.
    const confirmed = seen.category === "assertion" ? undefined : await this.confirm(suspect);
    if (confirmed !== undefined && !(confirmed && "bug" in confirmed)) return confirmed;

    const reduced = await this.reduce(trimmed, seen, oracle);
    const first = await this.confirm(reduced);
    // A session can differ from a fresh process, and a reduction may have leant on that.
    const isLost =
      !(first && "bug" in first) && oracle === this.quick && !(await stillShows(reduced, seen, this.faithful));
    // A crash that was steady can be reduced to one that is not.
    const isUnsteady = first !== null && "unsettled" in first && seen.signature !== undefined;
    const stricter = isUnsteady ? this.careful : isLost ? this.faithful : null;
    const found = stricter ? await this.confirm(await this.reduce(suspect, seen, stricter)) : first;
    if (!found || !("bug" in found)) return found;
    const twin = await this.twinOf(found);
    return twin ? { repeats: twin } : { found };
  }

  private async settle(suspect: Case): Promise<Triaged> {
    const result = await this.confirm(suspect);
    if (!result || !("bug" in result)) return result;
    const twin = await this.twinOf(result);
    if (twin) return { repeats: twin };
    const found = await this.confirm(await this.reduce(suspect, result.bug, this.careful));
    return found && "bug" in found ? { found } : found;
  }

  private reduce(input: Case, bug: Bug, oracle: Oracle): Promise<Case> {
    return this.reducerOf(input, bug, oracle).reduce();
  }

  private reducerOf(input: Case, bug: Bug, oracle: Oracle): Reducer {
    const deadline = performance.now() + REDUCTION_SECONDS[reachOf(input, this.menu)] * 1000;
    const hasLogic = ({ script }: Case): boolean =>
      typeof script === "string" || script.some((command) => headOf(command) === "set-logic");
    const stillFails = async (candidate: Case): Promise<boolean> => {
      if (hasLogic(input) && !hasLogic(candidate)) return false;
      if (!bug.signature && isWellFormed(candidate) && !isJudgeable(candidate.script)) return false;
      if (oracle !== this.careful) return stillShows(candidate, bug, oracle);
      const confirmed = await this.confirm(candidate);
      return confirmed !== null && "bug" in confirmed && isSameBug(bug, confirmed.bug);
    };
    return new Reducer(input, stillFails, () => performance.now() > deadline || this.isOutOfTime());
  }

  /** Two settings may expose one bug. Then the script of either fails under the settings of the other. */
  private async twinOf(found: Confirmed): Promise<Confirmed | undefined> {
    const alike = this.known.find(({ cause }) => isSameCause(cause, found.cause));
    if (alike) return alike;
    for (const other of this.known.filter(({ bug }) => isSameBug(bug, found.bug))) {
      for (const [settings, script] of [
        [found, other],
        [other, found],
      ] as const) {
        const crossed = withSettingsOf(settings.input, script.input);
        if (
          crossed &&
          settings.cause.settings.length > 0 &&
          script.cause.settings.length > 0 &&
          (await stillShows(crossed, found.bug, this.quick))
        )
          return other;
      }
    }
    return undefined;
  }
}

function withSettingsOf(settings: Case, subject: Case): Case | null {
  if (!isWellFormed(settings) || !isWellFormed(subject)) return null;
  const check = settings.script.findLast(isCheck);
  return check ? { ...settings, script: [...subject.script.slice(0, -1), check] } : null;
}
