// A wrong optimum or a wrong value: what the build prints, held against the report and against a second opinion.
import type { Opinion } from "../oracle/second-opinion.js";
import { inForce, isCheck, isDeclaration, isObjective, lastQuestion } from "../smtlib/commands.js";
import { listOf } from "../smtlib/declarations.js";
import { beating, numberOf, sortOfObjective } from "../smtlib/objectives.js";
import { print } from "../smtlib/printer.js";
import { readNext } from "../smtlib/reader.js";
import type { Definite } from "../smtlib/responses.js";
import { headOf, isList, symbol, type SExpr } from "../smtlib/sexpr.js";
import { definitionsIn, plainValue } from "../smtlib/values.js";
import { skip, type Attempt } from "./reproducer.js";
import { disputed, type RunInQuestion } from "./second-opinion.js";
import type { Execution, Symptom } from "./symptom.js";

type ValueSymptom = Extract<Symptom, { got: unknown }>;

/** What one command printed. */
interface Printout {
  command: SExpr;
  /** The script before it. */
  before: SExpr[];
  pairs: [term: SExpr, value: SExpr][];
}

/** That a question has this answer if the printout is right. */
interface Consequence {
  question: SExpr[];
  answer: Definite;
  /** What it means if it has the other. */
  otherwise: string;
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

async function printoutsOf({ script, again }: Execution, kind: ValueSymptom["kind"]): Promise<Printout[]> {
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

function supposing(question: readonly SExpr[], ...conditions: SExpr[]): SExpr[] {
  return [...question.slice(0, -1), ...conditions.map((condition) => ["assert", condition]), ["check-sat"]];
}

/** Null where we cannot say what would follow: for soft constraints, a Pareto front, or a bound that is never reached. */
function ofOptima(
  { before, pairs }: Printout,
  expected: string | null,
  options: readonly string[],
): Consequence[] | null {
  const question = lastQuestion(before);
  const objectives = inForce(before, isObjective).filter(isObjective);
  const settings = [...options, ...before.filter((command) => headOf(command) === "set-option").map(print)].join(" ");
  if (objectives.length !== pairs.length || (pairs.length > 1 && /\bpareto\b/.test(settings))) return null;
  const consequences: Consequence[] = [];
  const held: SExpr[] = [];
  for (const [index, objective] of objectives.entries()) {
    const [goal, term = ""] = listOf(objective);
    const sort = sortOfObjective(question, term);
    const printed = plainValue(pairs[index]?.[1] ?? "");
    // No question shows that a term is unbounded, but one shows whether the reporter's bound holds.
    const bound = numberOf(printed === "oo" && pairs.length === 1 ? (expected ?? "") : printed, sort);
    if (goal === "assert-soft" || !bound) return null;
    const better = supposing(question, ...held, beating(term, bound, goal === "maximize", sort));
    if (printed === "oo")
      return [{ question: better, answer: "sat", otherwise: `nothing beats \`${expected ?? ""}\`` }];
    consequences.push(
      { question: better, answer: "unsat", otherwise: `a better value than \`${printed}\` is possible` },
      {
        question: supposing(question, ...held, ["=", term, bound]),
        answer: "sat",
        otherwise: `\`${printed}\` is not reached`,
      },
    );
    if (!/\bbox\b/.test(settings)) held.push(["=", term, bound]);
  }
  return consequences;
}

/** Values that follow one check come from one model, so they must be possible together. */
function ofValues(printout: Printout, all: readonly Printout[]): Consequence[] {
  const { command, before, pairs } = printout;
  const question = lastQuestion(before);
  if (headOf(command) === "simplify") {
    const declarations = [...inForce(before).filter(isDeclaration), ["check-sat"]];
    const otherwise = "the result differs from the term";
    return pairs.map((pair) => ({
      question: supposing(declarations, ["distinct", ...pair]),
      answer: "unsat",
      otherwise,
    }));
  }
  const checksBefore = (one: Printout): number => one.before.filter(isCheck).length;
  const together = all.filter(
    (one) => headOf(one.command) !== "simplify" && checksBefore(one) === checksBefore(printout),
  );
  if (together[0] !== printout) return [];
  const equations = together.flatMap((one) => one.pairs.map((pair) => ["=", ...pair]));
  return [{ question: supposing(question, ...equations), answer: "sat", otherwise: "these values are not possible" }];
}

/** `flaw` if a consequence fails; `backer` if all of them hold. */
async function tested(
  consequences: readonly Consequence[],
  { solver, secondOpinion }: RunInQuestion,
): Promise<{ flaw?: string; backer?: Opinion }> {
  const opinions: (Opinion | undefined)[] = [];
  for (const { question, answer, otherwise } of consequences) {
    const opinion = await secondOpinion?.opinion(solver, question);
    if (opinion && opinion.answer !== answer) return { flaw: `${opinion.by} finds that ${otherwise}` };
    opinions.push(opinion);
  }
  return opinions.every(Boolean) ? { backer: opinions.find((one) => !one?.isIndependent) ?? opinions[0] } : {};
}

export async function reviewValues(
  attempt: Attempt,
  run: RunInQuestion,
  { kind, expected, got }: ValueSymptom,
): Promise<Attempt> {
  if (attempt.result !== "clean") return attempt;
  const { answers } = run.execution.outcome;
  // Bounds that are printed after `unknown` claim nothing.
  const printouts = answers.includes("unknown")
    ? []
    : (await printoutsOf(run.execution, kind)).filter(({ pairs }) => pairs.length > 0);
  const values = printouts.flatMap(({ pairs }) => pairs.map(([, value]) => plainValue(value)));
  const ended = (result: Partial<Attempt>, detail: string): Attempt => ({ ...attempt, ...result, detail });
  const unclear = skip("unclear", "");
  if (values.length === 0)
    return answers.includes("unknown") ? attempt : ended(unclear, `${attempt.detail}, and prints no value`);

  const each = printouts.map((one) =>
    kind === "wrong-optimum" ? ofOptima(one, expected, run.options) : ofValues(one, printouts),
  );
  const { flaw, backer } = await tested(
    each.flatMap((some) => some ?? []),
    run,
  );
  const confirmed = each.includes(null) ? undefined : backer;
  const detail = `prints \`${values.join(" ").replaceAll("`", "'").slice(0, 120)}\``;
  if (flaw) return ended({ result: "shows" }, `${detail}; ${flaw}`);
  const hasExpected = expected !== null && values.includes(expected);
  const hasReported = got === null ? expected !== null && !hasExpected : values.includes(got);
  if (hasReported && !hasExpected)
    return confirmed?.isIndependent
      ? disputed(ended({}, detail), `${confirmed.by} agrees with it`)
      : ended({ result: "shows" }, detail);
  return confirmed || (hasExpected && !hasReported)
    ? ended({}, detail)
    : ended(unclear, `${detail}; nothing settles whether that is right`);
}
