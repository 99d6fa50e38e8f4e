// The symptom of a script that comes with no report: what it does on a build that is said to have the bug.
import type { SolverBuild } from "../builds/build.js";
import { evidentBug } from "../oracle/diagnosis.js";
import { upToCheck } from "../smtlib/commands.js";
import { opposite, type Answer } from "../smtlib/responses.js";
import { UsageError } from "../support/errors.js";
import { splitWords } from "../support/words.js";
import { soughtIn } from "./fuzz-case.js";
import type { Symptom } from "./reproducer.js";
import { scriptRunner, type ReportedScript, type ScriptRun, type ScriptSettings } from "./script.js";
import { compare } from "./symptom.js";

/** The head of a fuzz finding's file names its options and its right answer. */
export function scriptOfFile(name: string, script: string): ReportedScript {
  const command = splitWords(/^; Run: (.*)/m.exec(script)?.[1] ?? "") ?? [];
  const options = command.slice(1, -1).filter((word) => /^-|=/.test(word));
  return { name, url: "", script, options, symptom: null, isIncomplete: false, isControl: false };
}

// A crash may come and go, and an answer hardly.
const RUNS_FOR_A_CRASH = 9;
const MOST_CHECKS = 20;

const answersOf = ({ outcome }: ScriptRun): Answer[] => (outcome.errors.length === 0 ? outcome.answers : []);

/** `right` gives a build whose answers are taken as right, if there is one. Null if nothing is amiss. */
export async function symptomOfFile(
  file: ReportedScript,
  bad: SolverBuild,
  right: () => Promise<SolverBuild | undefined>,
  settings: ScriptSettings,
): Promise<Symptom | null> {
  const runOn = async ({ solver }: SolverBuild, symptom: Symptom | null = null): Promise<ScriptRun> => {
    const runner = scriptRunner({ ...file, symptom }, settings);
    const run = "reason" in runner ? { detail: runner.reason } : await runner(solver);
    if ("outcome" in run) return run;
    throw new UsageError(`${file.name} cannot be run: ${run.detail}`, "Mend the script.");
  };
  const evidentIn = (run: ScriptRun): Symptom | null => {
    const bug = evidentBug(run, run.outcome, settings.profile);
    return bug && soughtIn(run, { ...bug, signature: undefined }).symptom;
  };
  let run = await runOn(bad);
  for (let round = 1; round < RUNS_FOR_A_CRASH && run.outcome.kind === "answer"; round++) run = await runOn(bad);
  if ((await compare({ kind: "slow" }, [run], settings.profile)).result === "shows") return { kind: "slow" };
  const evident = evidentIn(run) ?? evidentIn(await runOn(bad, { kind: "invalid-model" }));
  if (evident) return evident;

  const answers = answersOf(run);
  const expectedLast = /^; Expected: (\w+)$/m.exec(file.script)?.[1];
  const stated = answers.map((_, at) => run.statuses?.[at] ?? (at === answers.length - 1 ? expectedLast : undefined));
  const other = stated.includes(undefined) ? await right() : undefined;
  const theirs = other && answersOf(await runOn(other));
  for (const [check, answer] of answers.slice(0, MOST_CHECKS).entries()) {
    const expected = stated[check] ?? theirs?.[check];
    if (answer === "unknown") {
      if (expected === "sat" || expected === "unsat") return { kind: "gives-up", check };
      continue;
    }
    const input = { script: upToCheck(run.script, check), options: run.options };
    const settled = expected ? undefined : await settings.secondOpinion?.settle(bad.solver, input, answer);
    if (expected === opposite(answer) || settled?.isRight === false)
      return { kind: "wrong-answer", check, expected: opposite(answer) };
  }
  return null;
}
