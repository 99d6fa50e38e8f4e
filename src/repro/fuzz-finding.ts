// A fuzz finding as a reproducer for any build.
import type { SolverBuild } from "../builds/build.js";
import type { Profile } from "../config/profile.js";
import type { SeenFinding } from "../findings/finding.js";
import type { Case } from "../oracle/case.js";
import { Engine } from "../oracle/engine.js";
import { Oracle, type Category, type Solvers } from "../oracle/oracle.js";
import { readScript } from "../smtlib/reader.js";
import type { Solver } from "../solver/solver.js";
import { badRunOf } from "./findings.js";
import { reproducerOf } from "./fuzz-case.js";
import type { Reproducer } from "./reproducer.js";

const freshly = (solver: Solver): Engine =>
  new Engine({ solver, hasSessions: false, defaults: new Map(), trivialSeconds: 0 });

/** `judge` checks models, since the build's own check lets some through. */
export function retraceCase(
  finding: SeenFinding,
  judge: Solver,
  profile: Profile,
  seconds: number,
): Reproducer<SolverBuild> | undefined {
  const input = caseIn(finding);
  if (!input) return undefined;
  const [failure] = badRunOf(finding).failures ?? [];
  const bug = { category: finding.category as Category, expected: finding.expected ?? "", failure };
  const on = (solver: Solver): Reproducer => {
    const solvers: Solvers = { target: freshly(solver), reference: freshly(judge), arbiter: null, profile };
    return reproducerOf(input, bug, new Oracle(solvers, { seconds, isFresh: true }, false));
  };
  return { ...on(judge), attempt: (build, round) => on(build.solver).attempt(build, round) };
}

export function caseIn({ case: stored }: Pick<SeenFinding, "case">): Case | null {
  return stored
    ? {
        script: stored.isWellFormed ? readScript(stored.text) : stored.text,
        options: stored.options,
        isCrashOnly: stored.isCrashOnly,
      }
    : null;
}
