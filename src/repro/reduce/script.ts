// Shrinks a reported script while it shows the same bug on one build.
import type { SolverBuild } from "../../builds/build.js";
import { isWellFormed, textOf, type Case, type WellFormed } from "../../oracle/case.js";
import { isCheck, isSynthesis, upToCheck } from "../../smtlib/commands.js";
import { cnfIn } from "../../smtlib/dimacs.js";
import { readScript } from "../../smtlib/reader.js";
import { opposite } from "../../smtlib/responses.js";
import { check } from "../check.js";
import { OutOfTime, type Attempt, type Reproducer, type Symptom } from "../reproducer.js";
import { scriptReproducer, type ReportedScript, type ScriptSettings } from "../script.js";
import { Reducer } from "./index.js";

export interface Reducing extends ScriptSettings {
  isOutOfTime: () => boolean;
  /** A further demand on each smaller script. */
  accepts?: (smaller: ReportedScript) => Promise<boolean>;
}

/** Without the second opinion, whose runs would count as the script's own, and without the job's time budget. */
export function bareReproducer(script: ReportedScript, settings: ScriptSettings): Reproducer<SolverBuild> | undefined {
  const result = scriptReproducer(script, { ...settings, beforeRun: undefined, secondOpinion: undefined });
  return "reason" in result ? undefined : result;
}

/** What any smaller script must show. Null where only the report's words say what is right, or time is the symptom. */
function lastingSymptom({ symptom }: ReportedScript, { failures: [failure] = [] }: Attempt): Symptom | null {
  if (failure) return { kind: "failure", failure };
  const kinds: Symptom["kind"][] = ["invalid-model", "wrong-answer", "disagreement"];
  return symptom && kinds.includes(symptom.kind) ? symptom : null;
}

/** `bad` is a run of it on `build` that showed the bug. Null if this kind of bug or of input cannot be reduced. */
export async function reducedScript(
  reported: ReportedScript,
  bad: Attempt,
  build: SolverBuild,
  reducing: Reducing,
): Promise<ReportedScript | null> {
  const symptom = lastingSymptom(reported, bad);
  if (!symptom || reported.isProgram || cnfIn(reported.script)) return null;
  const commands = readScript(reported.script);
  if (isSynthesis(commands)) return null;

  function scriptOf(candidate: WellFormed, sought: Symptom): ReportedScript {
    const last = candidate.script.filter(isCheck).length - 1;
    const symptom = sought.kind === "wrong-answer" ? { ...sought, check: last } : sought;
    return { ...reported, symptom, script: textOf(candidate), options: [...candidate.options] };
  }
  const stillShows = async (candidate: Case): Promise<boolean> => {
    if (!isWellFormed(candidate)) return false;
    const smaller = scriptOf(candidate, symptom);
    const reproducer = bareReproducer(smaller, reducing);
    if (!reproducer || (await check(reproducer, build, { most: 1 })).result !== "shows") return false;
    if (reducing.accepts && !(await reducing.accepts(smaller))) return false;
    if (symptom.kind !== "wrong-answer") return true;
    // The same answer may be right for a smaller script, so it must be proved wrong again.
    const settled = await reducing.secondOpinion?.settle(build.solver, candidate, opposite(symptom.expected));
    return settled?.isRight === false;
  };
  const script = symptom.kind === "wrong-answer" ? upToCheck(commands, symptom.check) : commands;
  const reducer = new Reducer({ script, options: reported.options }, stillShows, reducing.isOutOfTime);
  await reducer.reduce().catch((error: unknown) => {
    if (!(error instanceof OutOfTime)) throw error;
  });
  return scriptOf(reducer.best as WellFormed, symptom);
}
