// A stranger's script as a reproducer: screened once, then run in a fresh process each time.
import type { SolverBuild } from "../builds/build.js";
import type { Dialect, InputLanguage } from "../config/dialect.js";
import { checkedAgainst } from "../oracle/model-check.js";
import type { SecondOpinion } from "../oracle/second-opinion.js";
import { isSynthesis, statusesOf } from "../smtlib/commands.js";
import { cnfAsScript, cnfIn, printCnf, type Cnf } from "../smtlib/dimacs.js";
import { LANGUAGE_NAMES } from "../smtlib/language.js";
import { printScript } from "../smtlib/printer.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../smtlib/reader.js";
import type { SExpr } from "../smtlib/sexpr.js";
import { isFailure, type Outcome } from "../solver/outcome.js";
import { runScript } from "../solver/run.js";
import type { Objection, Screen } from "../solver/screen.js";
import { typedCommand, type Solver } from "../solver/solver.js";
import { unique } from "../support/collections.js";
import { digest } from "../support/digest.js";
import { joinWords } from "../support/words.js";
import {
  reviewClean,
  reviewDisagreement,
  reviewModel,
  reviewWrongAnswer,
  runForModel,
  type RunInQuestion,
} from "./answers.js";
import { programReproducer, type ProgramSettings } from "./program.js";
import { skip, type Attempt, type Reproducer, type Symptom } from "./reproducer.js";
import { compare, type Execution } from "./symptom.js";
import { transcriptOf } from "./transcript.js";
import { reviewValues } from "./values.js";

export interface ReportedScript {
  /** The file's name in the thread, or a made one such as `input-2.smt2`. */
  name: string;
  /** The post that holds or links it. */
  url: string;
  /** SMT-LIB, SyGuS or DIMACS, unless it is a program. */
  script: string;
  /** It is Python. */
  isProgram?: boolean;
  /** The script is elided or cut off, so it cannot show anything. */
  isIncomplete: boolean;
  /** The solver's command line as reported, without the program and the file. Not yet checked for safety. */
  options: string[];
  /** Null if the thread claims nothing that a run can check. */
  symptom: Symptom | null;
  /** The thread offers it as an input that works. A null symptom without this only means that we cannot tell. */
  isControl: boolean;
}

/** Stored runs are found by it. */
export function digestOfScript({ script, options, symptom }: ReportedScript): string {
  return digest([script, options, symptom]);
}

export interface ScriptSettings extends ProgramSettings {
  screen: Screen;
  /** Without one, the report is taken at its word. */
  secondOpinion?: SecondOpinion;
}

/** A script's run under the reported options, and under those that it is compared with. */
export interface ScriptRun extends Execution, Omit<RunInQuestion, "oracle"> {
  other?: Execution;
  transcript: string;
}

/** A formula in DIMACS has the commands that would ask the same. */
function read(text: string): { language: InputLanguage; commands: SExpr[]; cnf: Cnf | null } | Objection {
  const cnf = cnfIn(text);
  if (cnf) return { language: "dimacs", commands: cnfAsScript(cnf), cnf };
  try {
    const commands = readScript(text);
    return { language: isSynthesis(commands) ? "sygus" : "smtlib", commands, cnf };
  } catch (error) {
    if (!(error instanceof SmtSyntaxError || error instanceof SmtLimitError)) throw error;
    return { isDangerous: error instanceof SmtLimitError, reason: error.message };
  }
}

/** The lists of options under which a script is run: the report's, and the one that it is compared with. */
export function optionVariants(
  { options, symptom }: ReportedScript,
  language: InputLanguage,
  { arguments: { validateModels, validateSolutions } }: Dialect,
): string[][] {
  const validation = { smtlib: validateModels, sygus: validateSolutions ?? [], dimacs: [] }[language];
  return [
    [...options, ...(symptom?.kind === "invalid-model" ? validation : [])],
    ...(symptom && "otherOptions" in symptom ? [symptom.otherOptions] : []),
  ];
}

/** The commands, and each list of options, as they may be run. */
function screened(
  screen: Screen,
  commands: readonly SExpr[],
  variants: string[][],
): { commands: SExpr[]; variants: string[][] } | Objection {
  const checked = variants.map((options, index) => screen.check(index === 0 ? commands : [], options));
  const objection = checked.find((one) => "reason" in one);
  const passed = checked.filter((one) => "commands" in one);
  return objection ?? { commands: passed[0]?.commands ?? [], variants: passed.map(({ options }) => unique(options)) };
}

function review(
  symptom: Symptom | null,
  attempt: Attempt,
  run: RunInQuestion,
  other?: Execution,
): Attempt | Promise<Attempt> {
  switch (symptom?.kind) {
    case "wrong-answer":
      return reviewWrongAnswer(attempt, run, symptom.check);
    case "disagreement":
      return reviewDisagreement(attempt, run, "checks" in symptom ? symptom.checks : undefined, other);
    case "invalid-model":
      return run.again ? reviewModel(attempt, run) : attempt;
    case "wrong-optimum":
    case "wrong-value":
      return reviewValues(attempt, run, symptom);
    default:
      return attempt;
  }
}

/** Runs the script on a solver, or gives the attempt that says why it cannot be run there. */
export function scriptRunner(
  reported: ReportedScript,
  { screen, dialect, limits, beforeRun }: ScriptSettings,
): ((solver: Solver) => Promise<ScriptRun | Attempt>) | Objection {
  const { name, isIncomplete } = reported;
  const input = read(reported.script);
  if ("reason" in input) return input;
  const { language, cnf } = input;
  if (!dialect.languages[language])
    return { isDangerous: false, reason: `this solver reads no ${LANGUAGE_NAMES[language]}` };

  const variants = optionVariants(reported, language, dialect);
  const listed = screened(screen, input.commands, variants);
  const allowed = "reason" in listed ? screened(screen.sealed(), input.commands, variants) : listed;
  if ("reason" in allowed) return allowed;
  if (isIncomplete) return { isDangerous: false, reason: "the script is incomplete" };
  const { commands } = allowed;
  const isSealed = "reason" in listed;

  return async (solver) => {
    if (isSealed && !solver.confine)
      return skip(listed.isDangerous ? "unsafe" : "unavailable", `${listed.reason}, and there is no sandbox`);
    const transcript: string[] = [];
    const executions: Execution[] = [];
    for (const given of allowed.variants) {
      const run = async (text: string): Promise<Outcome> => {
        beforeRun?.();
        return checkedAgainst(text, await runScript(solver, text, { language, isSealed, options: given, limits }));
      };
      const outcome = await run(cnf ? printCnf(cnf) : printScript(commands));
      transcript.push(transcriptOf(`${typedCommand(solver)} ${joinWords([...given, name.slice(-80)])}`, outcome));
      const again = cnf ? undefined : (script: SExpr[]) => run(printScript(script));
      executions.push({ script: commands, outcome, again, secondsAllowed: limits.seconds });
    }
    const [execution, other] = executions as [Execution, Execution?];
    const [options = []] = allowed.variants;
    return { ...execution, other, options, statuses: statusesOf(input.commands), transcript: transcript.join("\n") };
  };
}

export function scriptReproducer(
  reported: ReportedScript,
  settings: ScriptSettings,
): Reproducer<SolverBuild> | Objection {
  const { symptom } = reported;
  if (reported.isProgram) return programReproducer(reported, settings);
  const runOn = scriptRunner(reported, settings);
  if ("reason" in runOn) return runOn;
  return {
    symptom,
    async attempt({ solver }, round) {
      const ran = await runOn(solver);
      if ("result" in ran) return ran;
      const attempt = { ...(await compare(symptom, [ran, ran.other], settings.profile)), transcript: ran.transcript };
      if (attempt.result === "skip" || attempt.failures?.length) return attempt;
      const run = { ...ran, oracle: isSynthesis(ran.script) ? undefined : await settings.secondOpinion?.on(solver) };
      // A crash that comes and goes may fall on the run for the model, which is made once.
      const outcome = symptom?.kind === "failure" && round === 0 && (await runForModel(run));
      const seen = outcome && isFailure(outcome) && (await compare(symptom, [{ ...ran, outcome }], settings.profile));
      if (seen && seen.result === "shows") {
        const transcript = `${ran.transcript}\n${transcriptOf("# the same, with (get-model)", outcome)}`;
        return { ...seen, detail: `${seen.detail}, when asked for its model`, transcript };
      }
      return reviewClean(await review(symptom, attempt, run, ran.other), run);
    },
  };
}
