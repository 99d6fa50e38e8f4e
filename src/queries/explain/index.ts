// Says what a solver's output means.
import type { Invocation } from "../../config/invocation.js";
import type { CommandResult } from "../../report/command-result.js";
import { cnfIn } from "../../smtlib/dimacs.js";
import { operatorsNamed } from "../../smtlib/operators.js";
import { readResponses, type Response } from "../../smtlib/responses.js";
import { headOf, isList, symbolName, type SExpr } from "../../smtlib/sexpr.js";
import { UsageError } from "../../support/errors.js";
import { readPath, requiredText } from "../input.js";
import { replying } from "../query.js";
import { rejectionText, remedyFor, splitComplaint } from "../rejection.js";
import type { Explanation, ExplanationType } from "./explanation.js";
import { explainModel } from "./model.js";
import { explainProof, isProof } from "./proof.js";
import { explainStatistics, statisticsIn } from "./statistics.js";

const COMMAND =
  /^(?:assert(?:-soft|-not)?|check-(?:sat|synth).*|(?:declare|get|set|synth)-.+|define-(?:const|sort)|push|pop|reset(?:-assertions)?|exit|echo|m(?:in|ax)imize|simplify|apply|eval|(?:inv-)?constraint|rule|query)$/;

const isCommand = (response: Response): boolean =>
  response.kind === "data" && COMMAND.test(headOf(response.expr) ?? "");

/** Any words in parentheses look like a core, so it must follow `unsat`, or be all that there is. */
function coresIn(responses: readonly Response[], isExpected: boolean): Explanation[] {
  let mayBeCore = isExpected || responses.length === 1;
  return responses.flatMap((response) => {
    if (response.kind === "answer") mayBeCore = response.answer === "unsat";
    const names = response.kind === "data" && isList(response.expr) ? response.expr : [];
    const areNames = names.length > 0 && names.every((name) => !isList(name) && !/^[\d:"#]/.test(name));
    const isOther =
      operatorsNamed(String(names[0])).length > 0 || /^(?:objectives|goals|model)$/.test(String(names[0]));
    return mayBeCore && areNames && !isOther ? [explainCore(names)] : [];
  });
}

function explainCore(core: readonly SExpr[]): Explanation {
  const names = core.map((name) => symbolName(String(name)));
  const text = `These ${names.length} named assertions cannot hold together with the unnamed ones:\n${names.map((name) => `  ${name}\n`).join("")}At least one of them must be weakened or dropped.`;
  return { type: "core", text, fields: { core: names } };
}

function explainError(complaint: string): Explanation {
  const error = { ...splitComplaint(complaint), remedy: remedyFor(complaint) };
  return { type: "error", text: rejectionText(error), fields: { error } };
}

function explained(response: Response): Explanation[] {
  if (response.kind === "error") return [explainError(response.message)];
  if (response.kind !== "data" || !isList(response.expr)) return [];
  const { expr } = response;
  if (headOf(expr)?.startsWith(":"))
    return Object.keys(statisticsIn(expr)).length > 0 ? [explainStatistics(statisticsIn(expr))] : [];
  if (expr.some((entry) => headOf(entry) === "define-fun")) return [explainModel(expr)];
  return isProof(expr) ? [explainProof(expr)] : [];
}

function explain(output: string, type: ExplanationType | "auto"): { answers: string[]; parts: Explanation[] } {
  const read = readResponses(output.replace(/^[ \t]+(?=\()/gm, ""));
  // A pasted session may hold a script and then its output.
  const start = read.findIndex(({ kind }) => kind === "answer" || kind === "error");
  const hasScript = read.some(isCommand);
  if (start < 0 && (hasScript || cnfIn(output)))
    throw new UsageError("This is a solver's input, and explain reads its output", "`solverbot solve` runs it.");
  const responses = read.slice(hasScript ? start : 0).filter((response) => !isCommand(response));
  // People paste a model's definitions without the list around them, and statistics also come as `name = value` lines.
  const loose = responses.flatMap((response) =>
    response.kind === "data" && headOf(response.expr) === "define-fun" ? [response.expr] : [],
  );
  const assignments = statisticsIn([
    [...(/^\w+::[\w:]+ = /m.test(output) ? output : "").matchAll(/^([\w:]{1,200}) = (\S{1,40})$/gm)].map(
      ([, name = "", value = ""]) => [name, value],
    ),
  ]);
  const all = [
    ...coresIn(responses, type === "core"),
    ...responses.flatMap(explained),
    ...(loose.length > 0 ? [explainModel(loose)] : []),
    ...(Object.keys(assignments).length > 0 ? [explainStatistics(assignments)] : []),
  ];
  const parts = all.filter((part) => type === "auto" || part.type === type);
  const answers = responses.flatMap((response) => (response.kind === "answer" ? response.answer : []));
  if (parts.length > 0 || (type === "auto" && answers.length > 0)) return { answers, parts };
  if (type === "error" && output.trim()) return { answers, parts: [explainError(output.trim())] };
  throw new UsageError(
    `The input holds no ${type === "auto" ? "answer, model, core, statistics, error or proof" : type}`,
    "Give what a solver printed. To run a script, use `solverbot solve`.",
  );
}

const MEANINGS: Record<string, string> = {
  sat: "sat: the assertions can all hold.",
  unsat: "unsat: the assertions contradict one another.",
  unknown: "unknown: the solver gave up; (get-info :reason-unknown) says why.",
};

export async function runExplain(invocation: Invocation): Promise<CommandResult> {
  const { stdin, type = "auto" } = invocation.options;
  const output = stdin ? await readPath("-", "") : await requiredText(invocation);
  const { answers, parts } = explain(output, type);
  const isTainted =
    answers.length > 0 && parts.some((part) => part.type === "error" && !/not available|cannot get/i.test(part.text));
  return replying(invocation, output, () =>
    Promise.resolve({
      result: "success",
      text: [
        answers.map((answer) => MEANINGS[answer]).join("\n"),
        isTainted ? "The solver also reported an error, so its answer may be about only a part of the script." : "",
        ...parts.map(({ text }) => text),
      ],
      fields: { answers, parts: parts.map((part) => ({ type: part.type, ...part.fields })) },
      formulas: [],
    }),
  );
}
