import { isCheck } from "../smtlib/commands.js";
import { print } from "../smtlib/printer.js";
import { headOf } from "../smtlib/sexpr.js";
import { ask, type Asker } from "./ask.js";
import { parseScript, type Script } from "./script.js";
import { solve, withoutOwnRequests, type Check } from "./solve.js";

const VACUITY_SECONDS = 2;

export interface Proved extends Omit<Check, "result"> {
  result: "valid" | "invalid" | "unknown" | "timeout";
  proof?: string;
}

function withoutQuestions(hypotheses: string): string[] {
  const { text, commands } = parseScript(hypotheses);
  const kept = commands.filter(({ expr }) => !isCheck(expr) && !headOf(expr)?.startsWith("get-"));
  return kept.map(({ start, end }) => text.slice(start, end));
}

/** Whether the hypotheses contradict one another, so that anything follows from them. */
export async function isVacuous(asker: Asker, hypotheses: string): Promise<boolean> {
  const script = parseScript(withoutQuestions(hypotheses).join("\n"));
  if (!script.commands.some(({ expr }) => headOf(expr) === "assert")) return false;
  const hasty = { ...asker, seconds: Math.min(asker.seconds, VACUITY_SECONDS) };
  return (await solve(hasty, script, { core: "none" })).checks[0]?.result === "unsat";
}

/** The hypotheses without their own checks, and then the negated conjecture. */
export function negation(hypotheses: string, conjecture: string): Script {
  return parseScript([...withoutQuestions(hypotheses), `(assert (not ${conjecture}))`, ""].join("\n"));
}

/** `script` asserts the negation. With several checks, all must be `unsat`. */
export async function prove(asker: Asker, script: Script, wantsProof: boolean): Promise<Proved> {
  const { checks } = await solve(asker, script, { core: "none" });
  const failed = checks.find(({ result }) => result === "sat") ?? checks.find(({ result }) => result !== "unsat");
  if (failed)
    return {
      ...failed,
      result: failed.result === "sat" ? "invalid" : failed.result === "timeout" ? "timeout" : "unknown",
    };
  if (!wantsProof) return { result: "valid" };
  const asked = await ask(asker, script, {
    settings: "(set-option :produce-proofs true)",
    followUps: { proof: "(get-proof)" },
    rewrite: (command) => (headOf(command) === "get-proof" ? "" : withoutOwnRequests(command)),
  });
  const proof = asked.checks.at(-1)?.replies.proof;
  if (proof === undefined) asker.log.warn("The solver gave no proof.");
  return { result: "valid", proof: proof && print(proof) };
}
