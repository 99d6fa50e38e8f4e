// A stranger's Python program as a reproducer. Nothing screens it, so the sandbox is its only guard.
import type { SolverBuild } from "../builds/build.js";
import type { Dialect } from "../config/dialect.js";
import type { Profile } from "../config/profile.js";
import { readFailures } from "../findings/failure.js";
import { plainValue } from "../smtlib/values.js";
import type { Outcome } from "../solver/outcome.js";
import type { Limits } from "../solver/process.js";
import { pythonFor, runPython, type Python } from "../solver/python.js";
import { joinWords } from "../support/words.js";
import { skip, type Attempt, type Reproducer, type Symptom } from "./reproducer.js";
import { compare } from "./symptom.js";
import { transcriptOf } from "./transcript.js";

export interface ProgramSettings {
  dialect: Dialect;
  profile: Profile;
  limits: Limits;
  /** Without it, no program is run. */
  pythonOf?: (build: SolverBuild) => Promise<Python | string>;
  /** Called before each execution, and may throw to stop it. */
  beforeRun?: () => void;
}

// The program is incomplete, needs what the sandbox withholds, or is no Python 3.
const OWN_FAULT =
  /^(?:Name|Import|ModuleNotFound|Syntax|Indentation|Tab|FileNotFound|Permission|OS|EOF|BlockingIO|Connection\w*)Error\b/;
const ANSWERS = ["sat", "unsat", "unknown"];
const TOKEN = /"[^"\n]*"|[#\w./-]*\w/g;

/** An exception as a report and a run both give it: without its module, and without the marks of a byte string. */
export function exceptionText(condition: string): string {
  return condition.replace(/^(?:\w+\.)+/, "").replace(/: b(?=["'])/, ": ");
}

const tokensOf = (text: string): string => ` ${(text.match(TOKEN) ?? []).map(plainValue).join(" ")} `;

function byOutput(attempt: Attempt, stdout: string, { expected, got }: Extract<Symptom, { got: unknown }>): Attempt {
  const printed = tokensOf(stdout);
  const holds = (text: string | null): boolean => text !== null && printed.includes(tokensOf(text));
  const seen = {
    ...attempt,
    detail: `prints \`${stdout
      .trim()
      .replace(/[`\s]+/g, " ")
      .slice(-120)}\``,
  };
  // "It prints 2, and should print 2.5 or 2 3": the longer text is the one that was meant.
  const isWrong = holds(got) && !(holds(expected) && tokensOf(expected ?? "").includes(tokensOf(got ?? "")));
  const isRight =
    expected === null
      ? ANSWERS.includes(got ?? "") && ANSWERS.some((one) => one !== got && holds(one))
      : holds(expected);
  if (isWrong !== isRight) return { ...seen, result: isWrong ? "shows" : "clean" };
  if (!isRight && got === null && stdout.trim()) return { ...seen, result: "shows" };
  return { ...seen, ...skip("unclear", `${seen.detail}; nothing settles whether that is right`) };
}

async function attemptOf(
  symptom: Symptom | null,
  run: Outcome,
  { profile, limits }: ProgramSettings,
): Promise<Attempt> {
  const raised = readFailures(run.stderr.slice(-200_000))
    .filter(({ kind }) => kind === "exception")
    .map(({ condition }) => exceptionText(condition));
  const isReported = (text: string): boolean =>
    symptom?.kind === "error" && symptom.message.startsWith(text.split(":")[0] ?? "");
  const ownFault = raised.find((text) => OWN_FAULT.test(text) && !isReported(text));
  if (run.kind === "error" && ownFault)
    return skip("rejected", `it raises \`${ownFault.replaceAll("`", "'").slice(0, 160)}\``);
  // A program's answers are only what it chose to print.
  const outcome = { ...run, answers: [], errors: raised.length > 0 ? raised : run.errors };
  const attempt = await compare(symptom, [{ script: [], outcome, secondsAllowed: limits.seconds }], profile);
  if (attempt.result === "shows") return attempt;
  if (run.kind === "error") return { ...attempt, ...skip("rejected", attempt.detail) };
  if (run.kind !== "answer") return attempt;
  return symptom && "got" in symptom
    ? byOutput(attempt, run.stdout, symptom)
    : { ...attempt, detail: "it runs to its end" };
}

/** Finds each build's bindings once. */
export function pythonFinder(env: NodeJS.ProcessEnv): NonNullable<ProgramSettings["pythonOf"]> {
  const known = new Map<string, Promise<Python | string>>();
  return ({ id, solver, version = "" }) => {
    const key = `${id} ${solver.argv.join(" ")}`;
    const python = known.get(key) ?? pythonFor(solver, version, env);
    known.set(key, python);
    return python;
  };
}

export function programReproducer(
  { name, script, symptom }: { name: string; script: string; symptom: Symptom | null },
  settings: ProgramSettings,
): Reproducer<SolverBuild> {
  const { module = "", prelude = "" } = settings.dialect.bindings ?? {};
  const importsIt = new RegExp(String.raw`\b(?:import|from) ${module}\b`).test(script);
  return {
    symptom,
    async attempt(build) {
      if (!settings.pythonOf) return skip("unsafe", "programs are run only if the config says so");
      if (!build.solver.confine) return skip("unsafe", "a program is run only in the sandbox");
      settings.beforeRun?.();
      const python = await settings.pythonOf(build);
      if (typeof python === "string") return skip("unavailable", python);
      const outcome = await runPython(python, script, importsIt ? "" : prelude, settings.limits);
      return {
        ...(await attemptOf(symptom, outcome, settings)),
        transcript: transcriptOf(`python3 ${joinWords([name.slice(-80)])}`, outcome),
      };
    },
  };
}
