import type { Invocation } from "../../config/invocation.js";
import { parseYaml } from "../../config/parse.js";
import type { CommandResult } from "../../report/command-result.js";
import { isCheck, isDeclaration, isObjective } from "../../smtlib/commands.js";
import { print, printScript } from "../../smtlib/printer.js";
import { headOf, isList, type SExpr } from "../../smtlib/sexpr.js";
import { problemIn } from "../../solver/problem-file.js";
import { JobError, UsageError } from "../../support/errors.js";
import { writeTextFile } from "../../support/text-file.js";
import { ask } from "../ask.js";
import { asSmtLib, givenPath, givenText, readPath } from "../input.js";
import { askerFor, replying } from "../query.js";
import { commandsOf, parseScript } from "../script.js";
import { problemSchema } from "./problem.js";
import { asPython } from "./python.js";

const PROBLEM_HELP =
  "A problem is a YAML or JSON description, as in docs/solver-commands.md. Turning free prose into one is the calling agent's part.";

function scriptOfDescription(text: string, name: string): string {
  const commands = parseYaml(text, name, problemSchema, PROBLEM_HELP);
  const isOptimisation = commands.some(isObjective);
  return printScript([
    ["set-option", ":produce-models", "true"],
    ["set-logic", "ALL"],
    ...commands,
    ["check-sat"],
    ...(isOptimisation ? [["get-objectives"]] : []),
    ["get-model"],
  ]);
}

/** `isMade`: the script is not what was given, so it is worth printing. */
async function scriptText(invocation: Invocation): Promise<{ text: string; isMade: boolean }> {
  const { validate, problem } = invocation.options;
  const given = await givenText(invocation);
  if ([validate, problem, given].filter((source) => source !== undefined).length !== 1)
    throw new UsageError("encode needs one input", `Give a script to check, or a problem. ${PROBLEM_HELP}`);
  if (problem && /\s.*\s/.test(problem) && !problem.includes("/"))
    throw new UsageError("--problem takes a file", PROBLEM_HELP);
  const name = problem ?? validate ?? givenPath(invocation) ?? "the input";
  const text = given ?? (await readPath(name, problem === undefined ? "the script" : "the problem"));
  if (problem !== undefined || /\.(?:ya?ml|json)(?:\.gz)?$/i.test(name))
    return { text: scriptOfDescription(text, name), isMade: true };
  const script = problemIn(text, name);
  return { text: asSmtLib(script), isMade: script.language !== "smtlib" && validate === undefined };
}

/** What makes the solver work, or needs its answer, is left out. The terms of a `get-value` are still checked. */
function withoutSolving(command: SExpr): string | undefined {
  const head = headOf(command) ?? "";
  if (isDeclaration(command) || !(isCheck(command) || /^(?:get-|apply$|eval$|simplify$|echo$)/.test(head)))
    return undefined;
  const terms = head === "get-value" && isList(command[1]) ? command[1] : [];
  return terms.map((term) => print(["assert", ["=", term, term]])).join("");
}

export async function encode(invocation: Invocation): Promise<CommandResult> {
  const { format, output } = invocation.options;
  const { text, isMade } = await scriptText(invocation);
  return replying(invocation, text, async () => {
    const script = parseScript(text);
    const commands = commandsOf(script);
    if (commands.length === 0) throw new UsageError("The script is empty", "Give one with at least one command.");
    const asker = await askerFor(invocation, commands.some(isObjective) ? "optimisation" : undefined);
    const { limit } = await ask(asker, script, { rewrite: withoutSolving, closing: [] });
    if (limit) throw new JobError(`Reading the script ended in a ${limit}`, "Raise --timeout.");

    const written = format === "python" ? asPython(commands) : text;
    if (output !== undefined) writeTextFile(output, written);
    const isPrinted = output === undefined && (isMade || format !== undefined);
    return {
      result: "valid",
      text: [isPrinted ? written.trimEnd() : "valid"],
      fields: { format: format ?? "smtlib2", script: written, solver: asker.solver.label },
    };
  });
}
