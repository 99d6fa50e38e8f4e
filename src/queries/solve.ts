import type { Invocation } from "../config/invocation.js";
import type { CommandResult } from "../report/command-result.js";
import { isCheck, lastQuestion, statusIn, upToCheck } from "../smtlib/commands.js";
import { declaredBy } from "../smtlib/declarations.js";
import { print, printScript } from "../smtlib/printer.js";
import { headOf, isList, stringValue, symbol, symbolName, symbolsIn, type SExpr } from "../smtlib/sexpr.js";
import { definitionsIn, type Definition } from "../smtlib/values.js";
import { ask, outputText, type Asker, type Checked } from "./ask.js";
import { detailFields, detailText } from "./present.js";
import { askerFor, replying, requiredText } from "./query.js";
import { Rejected } from "./rejection.js";
import { commandsOf, parseScript, type ParsedScript } from "./script.js";

export interface Solution {
  result: "sat" | "unsat" | "unknown" | "timeout";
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

/** We ask for these ourselves. A stated status is left out because solvers abort if it is wrong. */
export function withoutOwnRequests(command: SExpr): string | undefined {
  const isOwn =
    ["get-model", "get-unsat-core", "get-objectives"].includes(headOf(command) ?? "") ||
    statusIn(command) !== undefined;
  return isOwn || (headOf(command) === "set-option" && command[1] === ":produce-models") ? "" : undefined;
}

export function checkOf(
  { answer, replies: { model, reason } }: Checked<"model" | "reason">,
  commands: readonly SExpr[],
): Solution {
  if (answer === "unknown") return undecided(stringValue(print(reason?.[1] ?? "")) || "none given");
  if (answer === "unsat") return { result: answer };
  // A model also lists the script's own definitions and the solver's helpers.
  const order = new Map(
    commands
      .filter((command) => /^declare-(?:const|fun)$/.test(headOf(command) ?? ""))
      .flatMap(declaredBy)
      .map(([name], index) => [name, index]),
  );
  const definitions = definitionsIn(isList(model) ? model : []).filter(({ name }) => order.has(name));
  return { result: answer, model: definitions.sort((a, b) => (order.get(a.name) ?? 0) - (order.get(b.name) ?? 0)) };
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

/** With `any`, the core is whatever the solver gives. */
export async function solve(asker: Asker, script: ParsedScript, core: "none" | "any" | "minimal"): Promise<Solved> {
  const commands = commandsOf(script);
  const asked = await ask(asker, script, {
    settings: MODELS_ON,
    followUps: ANSWER_DETAILS,
    rewrite: withoutOwnRequests,
  });
  const checks = asked.checks.map((checked) => checkOf(checked, commands));
  // A core needs a run of its own, since tracking one changes how the solver works.
  for (const [index, check] of core === "none" ? [] : checks.entries()) {
    if (check.result !== "unsat") continue;
    const found = await coreOf(asker, lastQuestion(upToCheck(commands, index)), core === "minimal").catch(
      (error: unknown) => {
        if (!(error instanceof Rejected)) throw error;
        asker.log.warn(`There is no unsat core: ${error.rejections[0]?.message ?? ""}`);
      },
    );
    Object.assign(check, found);
  }
  if (asked.limit && checks.length < Math.max(1, commands.filter(isCheck).length)) checks.push(undecided(asked.limit));
  return { checks, output: asked.output.map(outputText) };
}

export async function runSolve(invocation: Invocation): Promise<CommandResult> {
  const text = await requiredText(invocation);
  const asker = await askerFor(invocation);
  return replying(
    invocation,
    () => text,
    async () => {
      const { checks, output } = await solve(asker, parseScript(text), invocation.options.core ?? "any");
      const last = checks.at(-1) as Solution;
      const details = detailFields(last);
      return {
        result: last.result,
        model: details.model,
        text: [
          ...checks.flatMap((check, index) => [
            `${checks.length > 1 ? `Check ${index + 1}: ` : ""}${check.result}`,
            ...detailText(check),
          ]),
          output.join("\n"),
        ],
        fields: {
          ...details,
          checks: checks.map((check) => ({ result: check.result, ...detailFields(check) })),
          output,
          solver: asker.solver.label,
        },
      };
    },
  );
}
