// A second look at a claimed optimum: Z3 stops short on strict and nonlinear bounds without saying so.
import { lastQuestion } from "../smtlib/commands.js";
import { print, printScript } from "../smtlib/printer.js";
import type { SExpr } from "../smtlib/sexpr.js";
import { valueText } from "../smtlib/values.js";
import { ask, type Asker } from "./ask.js";
import { Rejected } from "./rejection.js";
import { parseScript } from "./script.js";
import { MODELS_ON } from "./solve.js";

const MOST_SECONDS = 5;

export interface ClaimedOptimum {
  term: SExpr;
  isMaximum: boolean;
  value: SExpr;
}

/** A value that beats the claim while the `held` objectives keep theirs, if one is found quickly. */
export async function betterValue(
  asker: Asker,
  commands: readonly SExpr[],
  { term, isMaximum, value }: ClaimedOptimum,
  held: readonly ClaimedOptimum[],
): Promise<string | undefined> {
  const conditions = [[isMaximum ? ">" : "<", term, value], ...held.map((kept) => ["=", kept.term, kept.value])];
  const question = [...lastQuestion(commands).slice(0, -1), ...conditions.map((condition) => ["assert", condition])];
  try {
    const { checks } = await ask(
      { ...asker, seconds: Math.min(asker.seconds, MOST_SECONDS) },
      parseScript(printScript(question)),
      { settings: MODELS_ON, followUps: { values: `(get-value (${print(term)}))` } },
    );
    const found = checks[0]?.answer === "sat" ? checks[0].replies.values?.[0]?.[1] : undefined;
    return found === undefined ? undefined : valueText(found);
  } catch (error) {
    // The objective is no number, but a bit-vector.
    if (error instanceof Rejected) return undefined;
    throw error;
  }
}
