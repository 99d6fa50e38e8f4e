// The symptom of a script that comes with no report: what it does on a build that is said to have the bug.
import type { SolverBuild } from "../builds/build.js";
import { isCheck, statusIn } from "../smtlib/commands.js";
import { languageOf } from "../smtlib/language.js";
import { readScript } from "../smtlib/reader.js";
import { opposite } from "../smtlib/responses.js";
import { UsageError } from "../support/errors.js";
import { splitWords } from "../support/words.js";
import { check } from "./check.js";
import { FLAKY, type Run } from "./reproducer.js";
import { scriptReproducer, type ReportedScript, type ScriptSettings } from "./script.js";
import type { Symptom } from "./symptom.js";

/** The head of a fuzz finding's file names its options and its right answer. */
export function scriptOfFile(name: string, script: string): ReportedScript {
  const command = splitWords(/^; Run: (.*)/m.exec(script)?.[1] ?? "") ?? [];
  const options = command.slice(1, -1).filter((word) => /^-|=/.test(word));
  return { name, url: "", script, options, symptom: null, isIncomplete: false, isControl: false };
}

const MOST_CHECKS = 20;

/** `right` gives a build whose answers are taken as right, if there is one. Null if nothing is amiss. */
export async function symptomOfFile(
  file: ReportedScript,
  bad: SolverBuild,
  right: () => Promise<SolverBuild | undefined>,
  settings: ScriptSettings,
): Promise<Symptom | null> {
  const runOn = async (build: SolverBuild, symptom: Symptom): Promise<Run | undefined> => {
    // These runs only ask what the build does.
    const reproducer = scriptReproducer({ ...file, symptom }, { ...settings, secondOpinion: undefined });
    if ("reason" in reproducer)
      throw new UsageError(`${file.name} cannot be run: ${reproducer.reason}`, "Mend the script.");
    // A crash may come and go, and an answer hardly.
    const run = await check({ ...reproducer, needs: [], bad: symptom.kind === "failure" ? FLAKY : undefined }, build);
    return run.result === "shows" ? run : undefined;
  };
  const [failure] = (await runOn(bad, { kind: "failure", failure: null }))?.failures ?? [];
  if (failure) return { kind: "failure", failure };
  for (const kind of ["slow", "invalid-model"] as const) if (await runOn(bad, { kind })) return { kind };

  const isSmtLib = languageOf(file.script) === "smtlib";
  const commands = isSmtLib ? readScript(file.script) : [];
  const statuses = commands.flatMap((command) => statusIn(command) ?? []);
  const checks = isSmtLib ? Math.min(MOST_CHECKS, commands.filter(isCheck).length) : 1;
  for (let check = 0; check < checks; check++) {
    const stated =
      statuses[check] ?? (check === checks - 1 ? /^; Expected: (\w+)$/m.exec(file.script)?.[1] : undefined);
    const givesUp = await runOn(bad, { kind: "gives-up", check });
    for (const expected of ["sat", "unsat"] as const) {
      const symptom: Symptom = givesUp ? { kind: "gives-up", check } : { kind: "wrong-answer", check, expected };
      if (!givesUp && !(await runOn(bad, symptom))) continue;
      const other = stated === undefined ? await right() : undefined;
      // The other build gives the expected answer if it "wrongly" gives it.
      const agrees = other && (await runOn(other, { kind: "wrong-answer", check, expected: opposite(expected) }));
      if (stated === expected || agrees) return symptom;
    }
  }
  return null;
}
