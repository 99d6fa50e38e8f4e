// Answers each check of a script, with its model or its unsat core.
import { isCheck, lastQuestion, statusIn, upToCheck } from "../smtlib/commands.js";
import { declaredBy } from "../smtlib/declarations.js";
import { print, printScript } from "../smtlib/printer.js";
import type { Definite } from "../smtlib/responses.js";
import { headOf, isList, stringValue, symbol, symbolName, symbolsIn, type SExpr } from "../smtlib/sexpr.js";
import { definitionsIn, type Definition } from "../smtlib/values.js";
import { ask, outputText, type Asked, type Asker, type Checked } from "./ask.js";
import { Rejected } from "./rejection.js";
import { commandsOf, parseScript, type ParsedScript } from "./script.js";
import { SolverFailed } from "./solver-failure.js";

export interface Solution {
  result: "sat" | "unsat" | "unknown" | "timeout";
  /** What the script's `:status` says, if that is the opposite. */
  contradicts?: Definite;
  /** Absent if the solver gives none. */
  model?: Definition[];
  core?: { name: string; assertion: string }[];
  isCoreMinimal?: boolean;
  /** Why there is no answer, and what to try. */
  reason?: string;
  advice?: string;
}

export interface Solved {
  checks: Solution[];
  output: string[];
}

const ADVICE: [RegExp, string][] = [
  [/time|cancel|resource/i, "Raise --timeout, bound the variables, or simplify the script first."],
  [/mem/i, "Split the problem, or use narrower bit-vectors."],
  [/quantif/i, "Instantiate or bound the quantifiers, or give them patterns."],
  [/arith|non-?linear/i, "Bound the variables of products and powers, or encode them as bit-vectors."],
];

export function undecided(reason: string): Solution {
  const advice =
    ADVICE.find(([pattern]) => pattern.test(reason))?.[1] ??
    "Try another solver with --solver, or avoid quantifiers and nonlinear terms.";
  return { result: reason === "timeout" ? "timeout" : "unknown", reason, advice };
}

export const MODELS_ON = "(set-option :produce-models true)";
export const ANSWER_DETAILS = { model: "(get-model)", reason: "(get-info :reason-unknown)" };

/** We ask for these ourselves. We also compare a stated status ourselves, since solvers abort if it is wrong. */
export function withoutOwnRequests(command: SExpr): string | undefined {
  const isOwn =
    ["get-model", "get-unsat-core", "get-objectives"].includes(headOf(command) ?? "") ||
    statusIn(command) !== undefined;
  return isOwn || (headOf(command) === "set-option" && command[1] === ":produce-models") ? "" : undefined;
}

export function checkOf(
  { answer, contradicts, replies: { model, reason } }: Checked<"model" | "reason">,
  commands: readonly SExpr[],
): Solution {
  if (answer === "unknown") return undecided(stringValue(print(reason?.[1] ?? "")) || "none given");
  if (answer === "unsat" || !isList(model)) return { result: answer, contradicts };
  // A model also lists the script's own definitions and the solver's helpers.
  const order = new Map(
    commands
      .filter((command) => /^declare-(?:const|fun)$/.test(headOf(command) ?? ""))
      .flatMap(declaredBy)
      .map(([name], index) => [name, index]),
  );
  const definitions = definitionsIn(model).filter(({ name }) => order.has(name));
  return {
    result: answer,
    contradicts,
    model: definitions.sort((a, b) => (order.get(a.name) ?? 0) - (order.get(b.name) ?? 0)),
  };
}

interface Named {
  name: string;
  term: SExpr;
  command: SExpr;
}

/** The question's assertions by their place in it. One with no name gets `a1`, `a2` and so on by its position. */
function namedAssertions(question: readonly SExpr[]): Map<number, Named> {
  const taken = symbolsIn(question);
  const named = new Map<number, Named>();
  for (const [index, command] of question.entries()) {
    const term = headOf(command) === "assert" ? command[1] : undefined;
    if (term === undefined) continue;
    const given =
      isList(term) && term[0] === "!" && term.includes(":named") ? term[term.indexOf(":named") + 1] : undefined;
    let name = typeof given === "string" ? symbolName(given) : `a${named.size + 1}`;
    while (given === undefined && taken.has(name)) name += "_";
    named.set(
      index,
      given === undefined
        ? { name, term, command: ["assert", ["!", term, ":named", symbol(name)]] }
        : { name, term: term[1] ?? term, command },
    );
  }
  return named;
}

async function coreOf(
  asker: Asker,
  question: readonly SExpr[],
  minimises: boolean,
): Promise<Pick<Solution, "core" | "isCoreMinimal">> {
  const named = namedAssertions(question);
  const coreAmong = async (some: readonly Named[]): Promise<Named[] | "sat" | null> => {
    const kept = new Set(some);
    // One that is left out may still be referred to by its name.
    const written = (entry: Named): SExpr =>
      kept.has(entry) ? entry.command : ["define-fun", symbol(entry.name), [], "Bool", entry.term];
    const script = parseScript(
      printScript(question.map((command, index) => (named.has(index) ? written(named.get(index) as Named) : command))),
    );
    const [check] = (
      await ask(asker, script, {
        settings: "(set-option :produce-unsat-cores true)",
        followUps: { core: "(get-unsat-core)" },
      })
    ).checks;
    if (check?.answer !== "unsat" || !check.replies.core) return check?.answer === "sat" ? "sat" : null;
    const names = symbolsIn(check.replies.core);
    return some.filter(({ name }) => names.has(name));
  };

  const first = await coreAmong([...named.values()]);
  if (first === null || first === "sat") return {};
  let core = first;
  let isCoreMinimal = minimises;
  for (const candidate of minimises ? first : []) {
    const smaller = core.includes(candidate) ? await coreAmong(core.filter((entry) => entry !== candidate)) : "sat";
    if (smaller === null) isCoreMinimal = false;
    else if (smaller !== "sat") core = smaller;
  }
  return { core: core.map(({ name, term }) => ({ name, assertion: print(term) })), isCoreMinimal };
}

/** Some of a solver's options rule models out. The answer is worth having all the same. */
async function askWithModels(asker: Asker, script: ParsedScript): Promise<Asked<"model" | "reason">> {
  const rewrite = withoutOwnRequests;
  try {
    const asked = await ask(asker, script, { settings: MODELS_ON, followUps: ANSWER_DETAILS, rewrite });
    if (asked.checks.some(({ answer, replies }) => answer === "sat" && !replies.model))
      asker.log.warn(`The solver gave no model${asked.limit ? `: ${asked.limit}` : ""}.`);
    return asked;
  } catch (error) {
    const refusal = error instanceof Rejected && error.rejections.find(({ message }) => /model/i.test(message));
    if (!refusal) throw error;
    const asked = await ask(asker, script, { followUps: { reason: ANSWER_DETAILS.reason }, rewrite });
    if (asked.checks.some(({ answer }) => answer === "sat")) asker.log.warn(`There is no model: ${refusal.message}`);
    return asked;
  }
}

/** With `any`, the core is whatever the solver gives. */
export async function solve(asker: Asker, script: ParsedScript, core: "none" | "any" | "minimal"): Promise<Solved> {
  const commands = commandsOf(script);
  const asked = await askWithModels(asker, script);
  const checks = asked.checks.map((checked) => checkOf(checked, commands));
  // A core needs a run of its own, since tracking one changes how the solver works.
  for (const [index, check] of core === "none" ? [] : checks.entries()) {
    if (check.result !== "unsat") continue;
    const found = await coreOf(asker, lastQuestion(upToCheck(commands, index)), core === "minimal").catch(
      (error: unknown) => {
        if (error instanceof SolverFailed)
          asker.log.warn("The answer is unsat. The solver then failed on the unsat core.");
        if (!(error instanceof Rejected)) throw error;
        asker.log.warn(`There is no unsat core: ${error.rejections[0]?.message ?? ""}`);
      },
    );
    Object.assign(check, found);
  }
  if (asked.limit && checks.length < Math.max(1, commands.filter(isCheck).length)) checks.push(undecided(asked.limit));
  return { checks, output: asked.output.map(outputText) };
}
