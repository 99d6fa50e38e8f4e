// A fuzz finding as a reproducer for any build.
import type { SolverBuild } from "../builds/build.js";
import type { Profile } from "../config/profile.js";
import type { SeenFinding } from "../findings/finding.js";
import type { Case } from "../oracle/case.js";
import type { Category } from "../oracle/diagnosis.js";
import { Engine, uncalibrated } from "../oracle/engine.js";
import { Oracle } from "../oracle/oracle.js";
import type { SecondOpinion } from "../oracle/second-opinion.js";
import { readScript } from "../smtlib/reader.js";
import { badRunOf } from "./findings.js";
import { attemptOf, soughtIn } from "./fuzz-case.js";
import type { Reproducer } from "./reproducer.js";

export function retraceCase(
  finding: SeenFinding,
  secondOpinion: SecondOpinion | undefined,
  profile: Profile,
  seconds: number,
): Reproducer<SolverBuild> | undefined {
  const input = caseIn(finding);
  if (!input) return undefined;
  const [failure] = badRunOf(finding).failures ?? [];
  const bug = { category: finding.category as Category, expected: finding.expected ?? "", failure };
  return {
    ...soughtIn(input, bug),
    async attempt({ solver }, round) {
      // The build itself runs each time, and unscreened, since the input is our own.
      const others = (await secondOpinion?.on(solver))?.solvers.others ?? [];
      const solvers = { target: new Engine(uncalibrated(solver)), others, profile };
      return attemptOf(input, bug, new Oracle(solvers, { seconds, isFresh: true }, false), round);
    },
  };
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
