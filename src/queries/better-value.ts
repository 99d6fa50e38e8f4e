// A second look at a claimed optimum: on strict and nonlinear bounds Z3 stops short, or finds no bound, without saying so.
import { attaining, beating, type Optimum } from "../oracle/claims/optimum.js";
import { print, printScript } from "../smtlib/printer.js";
import type { SExpr } from "../smtlib/sexpr.js";
import { valueText, type Definition } from "../smtlib/values.js";
import { ask, type Asker } from "./ask.js";
import { Rejected } from "./rejection.js";
import { parseScript } from "./script.js";
import { ANSWER_DETAILS, MODELS_ON, checkOf } from "./solve.js";

const MOST_SECONDS = 5;

/** The script's assertions, with the objectives that rank higher held at their values. */
export interface Challenge {
  asker: Asker;
  commands: readonly SExpr[];
  held: readonly Optimum[];
}

type Reply = { value: SExpr; model?: Definition[] } | "impossible" | "unknown";

async function valueWhere({ asker, commands }: Challenge, term: SExpr, question: readonly SExpr[]): Promise<Reply> {
  try {
    const { checks } = await ask(
      { ...asker, seconds: Math.min(asker.seconds, MOST_SECONDS) },
      parseScript(printScript(question.slice(0, -1))),
      { settings: MODELS_ON, followUps: { ...ANSWER_DETAILS, values: `(get-value (${print(term)}))` } },
    );
    const [check] = checks;
    if (check?.answer === "unsat") return "impossible";
    const value = check?.answer === "sat" ? check.replies.values?.[0]?.[1] : undefined;
    return check && value !== undefined ? { value, model: checkOf(check, commands).model } : "unknown";
  } catch (error) {
    // A bit-vector cannot be held against a number.
    if (error instanceof Rejected) return "unknown";
    throw error;
  }
}

/** A value that beats the claim, if one is found quickly. If the claim is not `isReached`, reaching it will do. */
export async function betterValue(
  challenge: Challenge,
  claim: Optimum,
  isReached: boolean,
): Promise<string | undefined> {
  const reply = await valueWhere(challenge, claim.term, beating(challenge.commands, challenge.held, claim, !isReached));
  return typeof reply === "object" ? valueText(reply.value) : undefined;
}

export interface Bound {
  /** No value is better than this. */
  limit: bigint;
  /** Some value is better than this. */
  passed?: bigint;
  /** Set if the limit is reached, and so is the optimum. */
  optimum?: { value: SExpr; model?: Definition[] };
}

/** Puts "unbounded" to the test, with a number far beyond any in the script. If that bounds it, the bound is narrowed. */
export async function boundOf(
  challenge: Challenge,
  { term, isMaximum }: Omit<Optimum, "value">,
): Promise<Bound | "unbounded" | "unknown"> {
  const digits = (printScript(challenge.commands).match(/\d+/g) ?? []).reduce(
    (most, { length }) => Math.max(most, length),
    0,
  );
  // The search maximises; a minimum is its mirror image.
  const signed = (gain: bigint): bigint => (isMaximum ? gain : -gain);
  const numeral = (gain: bigint): SExpr => (signed(gain) < 0n ? ["-", String(-signed(gain))] : String(signed(gain)));
  const { commands, held } = challenge;
  const beyond = (gain: bigint): Promise<Reply> =>
    valueWhere(challenge, term, beating(commands, held, { term, isMaximum, value: numeral(gain) }));

  const far = 10n ** BigInt(30 + 8 * digits);
  const first = await beyond(far);
  if (first !== "impossible") return first === "unknown" ? first : "unbounded";

  const deadline = performance.now() + challenge.asker.seconds * 1000;
  let [passed, limit] = [-far, far];
  // Outward from zero by squaring, and by halves once both ends are near.
  const next = (): bigint =>
    [0n, passed >= 0n ? passed * passed + 16n : -limit * limit - 16n].find(
      (gain) => passed < gain && gain < limit && (limit === far || passed === -far),
    ) ?? (passed + limit) / 2n;
  while (limit - passed > 1n && performance.now() < deadline) {
    const gain = next();
    const reply = await beyond(gain);
    if (reply === "unknown") break;
    if (reply === "impossible") limit = gain;
    else passed = gain;
  }
  const reached = await valueWhere(challenge, term, attaining(commands, held, ["=", term, numeral(limit)]));
  return {
    limit: signed(limit),
    passed: passed === -far ? undefined : signed(passed),
    optimum: typeof reached === "object" ? reached : undefined,
  };
}
