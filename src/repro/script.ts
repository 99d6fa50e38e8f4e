// A stranger's script as a reproducer: screened once, then run in a fresh process each time.
import type { SolverBuild } from "../builds/build.js";
import type { Dialect } from "../config/dialect.js";
import type { Profile } from "../config/profile.js";
import { printScript } from "../smtlib/printer.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../smtlib/reader.js";
import type { SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import type { Limits } from "../solver/process.js";
import { runScript } from "../solver/run.js";
import type { Objection, Screen } from "../solver/screen.js";
import { unique } from "../support/collections.js";
import { digest } from "../support/digest.js";
import { joinWords } from "../support/words.js";
import type { Reproducer } from "./reproducer.js";
import { compare, type Execution, type Symptom } from "./symptom.js";

const OUTPUT_KEPT = 600;

export interface ReportedScript {
  /** The file's name in the thread, or a made one such as `input-2.smt2`. */
  name: string;
  /** The post that holds or links it. */
  url: string;
  script: string;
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

export interface ScriptSettings {
  screen: Screen;
  dialect: Dialect;
  profile: Profile;
  limits: Limits;
  /** Called before each execution, and may throw to stop it. */
  beforeRun?: () => void;
}

function shown({ stdout, stderr, kind, signal }: Outcome): string {
  const output = `${stdout}${stderr}`.trim();
  const ending = kind === "timeout" || kind === "out-of-memory" ? `[${kind}]` : signal && `[${signal}]`;
  return [output.length > OUTPUT_KEPT ? `${output.slice(0, OUTPUT_KEPT)}\n[…]` : output, ending]
    .filter(Boolean)
    .join("\n");
}

export function scriptReproducer(
  { name, script: text, options, symptom, isIncomplete }: ReportedScript,
  { screen, dialect, profile, limits, beforeRun }: ScriptSettings,
): Reproducer<SolverBuild> | Objection {
  let commands: SExpr[];
  try {
    commands = readScript(text);
  } catch (error) {
    if (!(error instanceof SmtSyntaxError || error instanceof SmtLimitError)) throw error;
    return { isDangerous: error instanceof SmtLimitError, reason: error.message };
  }
  const validation = symptom?.kind === "invalid-model" ? dialect.arguments.validateModels : [];
  const screened = screen.check(commands, [...options, ...validation]);
  if ("reason" in screened) return screened;
  const other = symptom?.kind === "disagreement" ? screen.check([], symptom.otherOptions) : null;
  if (other && "reason" in other) return other;
  if (isIncomplete) return { isDangerous: false, reason: "the script is incomplete" };

  return {
    symptom,
    async attempt({ solver }) {
      const transcript: string[] = [];
      const execute = async (given: string[]): Promise<Execution> => {
        const again = (script: readonly SExpr[]): Promise<Outcome> => {
          beforeRun?.();
          return runScript(solver, printScript(script), { options: given, limits });
        };
        const outcome = await again(screened.commands);
        transcript.push(`$ ${solver.label} ${joinWords([...given, name.slice(-80)])}`, shown(outcome));
        return { script: screened.commands, outcome, again, secondsAllowed: limits.seconds };
      };
      const first = await execute(unique(screened.options));
      const attempt = await compare(symptom, other ? [first, await execute(other.options)] : [first], profile);
      return { ...attempt, transcript: transcript.join("\n") };
    },
  };
}
