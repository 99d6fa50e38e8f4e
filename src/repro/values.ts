// A wrong optimum or a wrong value: what the build prints, held against the report and against the oracle.
import type { Claim } from "../oracle/claims/claim.js";
import { claimsOfOptima } from "../oracle/claims/optimum.js";
import { inForce, isCheck, isDeclaration, supposing } from "../smtlib/commands.js";
import { listOf } from "../smtlib/declarations.js";
import { readNext } from "../smtlib/reader.js";
import { headOf, isList, symbol, type SExpr } from "../smtlib/sexpr.js";
import { definitionsIn, plainValue } from "../smtlib/values.js";
import { disputed, isDoubted, type RunInQuestion } from "./answers.js";
import { skip, type Attempt, type Symptom } from "./reproducer.js";

type ValueSymptom = Extract<Symptom, { got: unknown }>;

/** What one command printed. */
interface Printout {
  command: SExpr;
  /** The script before it. */
  before: SExpr[];
  pairs: [term: SExpr, value: SExpr][];
}

const MARK = "solverbot/value";
const MARK_LINE = new RegExp(`^"?${MARK}"?\\n`, "m");
const PRINTS_VALUES = ["get-value", "get-model", "eval", "simplify"];
const MOST_PRINTOUTS = 8;

/** The script, and the places in it of the commands whose output counts. */
function asking(script: readonly SExpr[], kind: ValueSymptom["kind"]): { commands: SExpr[]; places: number[] } {
  const heads = kind === "wrong-optimum" ? ["get-objectives"] : PRINTS_VALUES;
  const prints = (command: SExpr): boolean => heads.includes(headOf(command) ?? "");
  const request = kind === "wrong-optimum" ? "get-objectives" : "get-model";
  const commands = script.some(prints)
    ? [...script]
    : [
        ["set-option", ":produce-models", "true"],
        ...script.flatMap((command) => (isCheck(command) ? [command, [request]] : [command])),
      ];
  return { commands, places: commands.flatMap((command, at) => (prints(command) ? at : [])).slice(-MOST_PRINTOUTS) };
}

function pairsIn(output: string, command: SExpr): Printout["pairs"] {
  const read = readNext(output, 0);
  if (!read || !("expr" in read) || headOf(read.expr) === "error") return [];
  const entries = listOf(read.expr).filter(isList);
  if (headOf(command) === "eval" || headOf(command) === "simplify") return [[command[1] ?? "", read.expr]];
  if (headOf(command) !== "get-model") return entries.map((entry) => [entry[0] ?? "", entry.at(-1) ?? ""]);
  return definitionsIn(entries).flatMap(({ name, parameters, body }) =>
    parameters.length === 0 ? [[symbol(name), body]] : [],
  );
}

async function printoutsOf({ script, again }: RunInQuestion, kind: ValueSymptom["kind"]): Promise<Printout[]> {
  const { commands, places } = asking(script, kind);
  const mark = ["echo", `"${MARK}"`];
  const outcome = await again?.(
    commands.flatMap((command, at) => (places.includes(at) ? [mark, command, mark] : [command])),
  );
  const outputs = outcome?.kind === "answer" ? outcome.stdout.split(MARK_LINE) : [];
  return places.map((at, index) => {
    const command = commands[at] ?? "";
    return { command, before: commands.slice(0, at), pairs: pairsIn(outputs[2 * index + 1] ?? "", command) };
  });
}

/** Values that follow one check come from one model, so they must be possible together. */
function claimsOfValues(printout: Printout, all: readonly Printout[]): Claim[] {
  const { command, before, pairs } = printout;
  const about = { expected: "the right value", actual: "a wrong value" };
  if (headOf(command) === "simplify") {
    const declarations = inForce(before).filter(isDeclaration);
    const otherwise = "the result differs from the term";
    const differs = (pair: SExpr[]): SExpr[] => supposing(declarations, ["distinct", ...pair]);
    return pairs.map((pair) => ({ ...about, question: differs(pair), answer: "unsat", otherwise }));
  }
  const checksBefore = (one: Printout): number => one.before.filter(isCheck).length;
  const together = all.filter(
    (one) => headOf(one.command) !== "simplify" && checksBefore(one) === checksBefore(printout),
  );
  if (together[0] !== printout) return [];
  const question = supposing(before, ...together.flatMap((one) => one.pairs.map((pair) => ["=", ...pair])));
  return [{ ...about, question, answer: "sat", otherwise: "these values are not possible" }];
}

export async function reviewValues(
  attempt: Attempt,
  run: RunInQuestion,
  { kind, expected, got }: ValueSymptom,
): Promise<Attempt> {
  if (attempt.result !== "clean") return attempt;
  const { answers } = run.outcome;
  // Bounds that are printed after `unknown` claim nothing.
  const printouts = answers.includes("unknown")
    ? []
    : (await printoutsOf(run, kind)).filter(({ pairs }) => pairs.length > 0);
  const values = printouts.flatMap(({ pairs }) => pairs.map(([, value]) => plainValue(value)));
  const ended = (result: Partial<Attempt>, detail: string): Attempt => ({ ...attempt, ...result, detail });
  const unclear = skip("unclear", "");
  if (values.length === 0)
    return answers.includes("unknown") ? attempt : ended(unclear, `${attempt.detail}, and prints no value`);

  const each = printouts.map((one) => {
    if (kind === "wrong-value") return { claims: claimsOfValues(one, printouts), isWhole: true };
    const optima = one.pairs.map(([, value]) => value);
    return claimsOfOptima(one.before, optima, { options: run.options, bound: expected });
  });
  const ruling = await run.oracle?.onClaims(each.flatMap(({ claims }) => claims));
  const backer = ruling?.verdict === "right" && each.every(({ isWhole }) => isWhole) && run.oracle?.nameOf(ruling.by);
  const detail = `prints \`${values.join(" ").replaceAll("`", "'").slice(0, 120)}\``;
  if (ruling?.verdict === "wrong") return ended({ result: "shows" }, `${detail}; ${ruling.because}`);
  const hasExpected = expected !== null && values.includes(expected);
  const hasReported = got === null ? expected !== null && !hasExpected : values.includes(got);
  if (hasReported && !hasExpected)
    return backer ? disputed(ended({}, detail), `${backer} agrees with it`) : ended({ result: "shows" }, detail);
  if (ruling && isDoubted(ruling)) return ended(skip("denied", ""), `${detail}; ${ruling.because}`);
  return backer || (hasExpected && !hasReported)
    ? ended({}, detail)
    : ended(unclear, `${detail}; nothing settles whether that is right`);
}
