import type { Invocation } from "../config/invocation.js";
import type { CommandResult } from "../report/command-result.js";
import { inForce, isCheck, isDeclaration } from "../smtlib/commands.js";
import { declaredBy } from "../smtlib/declarations.js";
import { print, printScript } from "../smtlib/printer.js";
import { headOf, isList, mapAtoms, symbolsIn, type SExpr } from "../smtlib/sexpr.js";
import { sitesOf } from "../smtlib/typing.js";
import { JobError, UsageError } from "../support/errors.js";
import { ask, type Asker } from "./ask.js";
import { requiredScript } from "./input.js";
import { askerFor, replying } from "./query.js";
import { commandsOf, parseScript, type ParsedScript } from "./script.js";
import { declarationsOf, isScript, oneTerm } from "./terms.js";

const DEFAULT_TACTICS = "simplify,propagate-values,ctx-simplify";

interface Subgoal {
  formulas: string[];
  /** A script that stands alone. */
  smtlib2: string;
  /** `precise`, or how a tactic approximated it. */
  precision: string;
}

/** Names with commas between, or one tactic expression. */
export function tacticOf(tactics: string): string {
  if (tactics.trim().startsWith("(")) return oneTerm(tactics, "The tactic");
  const names = tactics.split(/[\s,]+/).filter(Boolean);
  if (names.length === 0 || !names.every((name) => /^[\w-]+$/.test(name)))
    throw new UsageError(`"${tactics}" is not a list of tactics`, `Write it as ${DEFAULT_TACTICS}.`);
  return names.length === 1 ? names.join() : `(then ${names.join(" ")})`;
}

/** The solver has names of its own for a division whose divisor is known not to be zero. */
function standardised(term: SExpr): SExpr {
  return mapAtoms(term, (atom) => atom.replace(/^(bv[us](?:div|rem|mod))_i$/, "$1"));
}

async function outputOf(asker: Asker, script: ParsedScript, request: string): Promise<SExpr[]> {
  const rewrite = (command: SExpr): string | undefined =>
    isCheck(command) || /^(?:get-|apply$|echo$|simplify$|eval$)/.test(headOf(command) ?? "") ? "" : undefined;
  const own = script.text.slice(0, script.commands.at(-1)?.end ?? 0);
  const whole = parseScript(`${own}\n${request}`);
  const { output, limit } = await ask(asker, whole, {
    closing: [],
    rewrite: (command, index) => (index < script.commands.length ? rewrite(command) : undefined),
  });
  if (limit) throw new JobError(`The tactics ended in a ${limit}`, "Raise --timeout, or choose cheaper ones.");
  return output.flatMap((response) =>
    response.kind === "data" ? [response.expr] : response.kind === "text" ? [response.line] : [],
  );
}

async function simplify(asker: Asker, script: ParsedScript, tactics: string): Promise<Subgoal[]> {
  // Printed as a benchmark too, for the declarations of the symbols that the tactics bring in.
  const output = await outputOf(asker, script, `(apply ${tacticOf(tactics)} :print_benchmark true)`);
  const goals = output.find((expr) => headOf(expr) === "goals");
  if (!isList(goals)) throw new JobError("The solver printed no goals", "Run with --debug to see what it said.");
  const own = inForce(commandsOf(script)).filter(isDeclaration);
  const known = new Set(own.flatMap(declaredBy).map(([name]) => name));
  const fresh = output.filter(
    (expr) => headOf(expr) === "declare-fun" && declaredBy(expr).every(([name]) => !known.has(name)),
  );

  return goals
    .slice(1)
    .filter(isList)
    .map((goal) => {
      const end = goal.indexOf(":precision");
      const formulas = goal.slice(1, end).map(standardised);
      const used = symbolsIn(formulas);
      const declarations = [...own, ...fresh.filter((expr) => declaredBy(expr).some(([name]) => used.has(name)))];
      const assertions = (formulas.length > 0 ? formulas : ["true"]).map((formula) => ["assert", formula]);
      return {
        formulas: formulas.map(print),
        smtlib2: printScript([...declarations, ...assertions]),
        precision: print(goal[end + 1] ?? "precise"),
      };
    });
}

/** A term that is not a formula cannot be a goal, so it is only rewritten. Null for a formula. */
async function simplifyTerm(asker: Asker, declarations: string, term: string): Promise<string | null> {
  const sort = sitesOf(commandsOf(parseScript(`${declarations}(assert ${term})`)))[0]?.sort;
  if (sort === undefined || sort === "Bool") return null;
  return (await outputOf(asker, parseScript(declarations), `(simplify ${term})`))
    .map((expr) => print(standardised(expr)))
    .join("\n");
}

export async function runSimplify(invocation: Invocation): Promise<CommandResult> {
  const { vars, tactics = DEFAULT_TACTICS } = invocation.options;
  const given = await requiredScript(invocation);
  const asker = await askerFor(invocation, "tactics");
  const solver = asker.solver.label;
  return replying(invocation, given, async () => {
    const declarations = declarationsOf(vars);
    const term = isScript(given) ? null : oneTerm(given, "The formula");
    const rewritten = term === null ? null : await simplifyTerm(asker, declarations, term);
    if (rewritten !== null) return { result: "success", text: [rewritten], fields: { term: rewritten, solver } };

    const subgoals = await simplify(
      asker,
      parseScript(declarations + (term === null ? given : `(assert ${term})`)),
      tactics,
    );
    const scripts = subgoals.map(
      ({ smtlib2, precision }, index) =>
        `; subgoal ${index + 1} of ${subgoals.length}${precision === "precise" ? "" : `, approximated (${precision})`}\n${smtlib2}`,
    );
    // With resets between them, the whole output is a script too.
    return { result: "success", text: [scripts.join("(reset)\n").trimEnd()], fields: { subgoals, solver } };
  });
}
