import type { Invocation } from "../config/invocation.js";
import type { CommandResult } from "../report/command-result.js";
import { isCheck, statusIn } from "../smtlib/commands.js";
import { print } from "../smtlib/printer.js";
import { headOf } from "../smtlib/sexpr.js";
import { UsageError } from "../support/errors.js";
import { ask, type Asker } from "./ask.js";
import { asSmtLib, givenText, problemGiven } from "./input.js";
import { detailFields, detailText } from "./present.js";
import { askerFor, replying } from "./query.js";
import { parseScript, type ParsedScript } from "./script.js";
import { solve, withoutOwnRequests, type Solution } from "./solve.js";
import { declarationsOf, isScript, oneTerm } from "./terms.js";

const VACUITY_SECONDS = 2;

interface Proved extends Omit<Solution, "result"> {
  result: "valid" | "invalid" | "unknown" | "timeout";
  proof?: string;
}

function withoutQuestions(hypotheses: string): string[] {
  const { text, commands } = parseScript(hypotheses);
  const kept = commands.filter(({ expr }) => !isCheck(expr) && !statusIn(expr) && !headOf(expr)?.startsWith("get-"));
  return kept.map(({ start, end }) => text.slice(start, end));
}

/** Whether the hypotheses contradict one another, so that anything follows from them. */
async function isVacuous(asker: Asker, hypotheses: string): Promise<boolean> {
  const script = parseScript(withoutQuestions(hypotheses).join("\n"));
  if (!script.commands.some(({ expr }) => headOf(expr) === "assert")) return false;
  const hasty = { ...asker, seconds: Math.min(asker.seconds, VACUITY_SECONDS) };
  return (await solve(hasty, script, "none")).checks[0]?.result === "unsat";
}

/** The hypotheses without their own checks, and then the negated conjecture. */
function negation(hypotheses: string, conjecture: string): ParsedScript {
  return parseScript([...withoutQuestions(hypotheses), `(assert (not ${conjecture}))`, ""].join("\n"));
}

/** `script` asserts the negation. With several checks, all must be `unsat`. */
async function prove(asker: Asker, script: ParsedScript, wantsProof: boolean): Promise<Proved> {
  const { checks } = await solve(asker, script, "none");
  const failed = checks.find(({ result }) => result === "sat") ?? checks.find(({ result }) => result !== "unsat");
  if (failed)
    return {
      ...failed,
      result: failed.result === "sat" ? "invalid" : failed.result === "timeout" ? "timeout" : "unknown",
    };
  const contradicts = checks.find((check) => check.contradicts)?.contradicts;
  if (!wantsProof) return { result: "valid", contradicts };
  const asked = await ask(asker, script, {
    settings: "(set-option :produce-proofs true)",
    followUps: { proof: "(get-proof)" },
    rewrite: (command) => (headOf(command) === "get-proof" ? "" : withoutOwnRequests(command)),
  });
  const proof = asked.checks.at(-1)?.replies.proof;
  if (proof === undefined) asker.log.warn("The solver gave no proof.");
  return { result: "valid", contradicts, proof: proof && print(proof) };
}

export async function runProve(invocation: Invocation): Promise<CommandResult> {
  const { conjecture, vars, proof: wantsProof = false } = invocation.options;
  const given = asSmtLib(problemGiven((await givenText(invocation)) ?? "", invocation));
  if (conjecture === undefined && !given.trim())
    throw new UsageError(
      "There is nothing to prove",
      "Give --conjecture TERM with --vars, or --file with the negation asserted.",
    );
  const asker = await askerFor(invocation);
  return replying(invocation, conjecture ?? given, async (logInstead) => {
    const [hypotheses, claim] = conjecture === undefined && !isScript(given) ? ["", given] : [given, conjecture];
    const declared = declarationsOf(vars) + hypotheses;
    const script = claim === undefined ? parseScript(declared) : negation(declared, oneTerm(claim, "The conjecture"));
    logInstead(script.text);
    const { result, proof, ...details } = await prove(asker, script, wantsProof);
    const fields = detailFields(details);
    const vacuous = result === "valid" && claim !== undefined && (await isVacuous(asker, declared));
    return {
      result,
      model: fields.model,
      text: [
        result,
        vacuous ? "The hypotheses contradict one another, so anything follows from them." : "",
        details.model?.length ? "Counterexample:" : "",
        ...detailText(details),
        proof ?? "",
      ],
      fields: { ...fields, counterexample: fields.model, vacuous, proof, solver: asker.solver.label },
    };
  });
}
