// A check's result as text and as JSON fields.
import { textTable } from "../report/text-table.js";
import { print } from "../smtlib/printer.js";
import { opposite, type Definite } from "../smtlib/responses.js";
import { symbol } from "../smtlib/sexpr.js";
import { definitionText, type Definition } from "../smtlib/values.js";
import type { Solution } from "./solve.js";

type SolutionDetails = Omit<Solution, "result">;

export function signatureText({ parameters, sort }: Definition): string {
  return parameters.length > 0 ? `${print(parameters.map((parameter) => parameter[1] ?? ""))} ${sort}` : sort;
}

export function contradictionText(status: Definite): string {
  return `The solver answers ${opposite(status)}, but the script's :status says ${status}. One of them is wrong.`;
}

export function detailFields({
  contradicts,
  model,
  core,
  isCoreMinimal,
  reason,
  advice,
}: SolutionDetails): { model?: Record<string, string> } & Record<string, unknown> {
  return {
    contradictsStatus: contradicts,
    model: model && Object.fromEntries(model.map((definition) => [definition.name, definitionText(definition)])),
    definitions: model?.map(({ name, parameters, sort, body }) =>
      print(["define-fun", symbol(name), parameters, sort, body]),
    ),
    core: core?.map(({ name }) => name),
    coreAssertions: core && Object.fromEntries(core.map(({ name, assertion }) => [name, assertion])),
    coreIsMinimal: core && isCoreMinimal,
    reason,
    advice,
  };
}

export function detailText({
  contradicts,
  model = [],
  core,
  isCoreMinimal,
  reason,
  advice,
}: SolutionDetails): string[] {
  return [
    contradicts && contradictionText(contradicts),
    model.length > 0 &&
      textTable(
        ["Name", "Sort", "Value"],
        model.map((definition) => [definition.name, signatureText(definition), definitionText(definition)]),
      ),
    core &&
      textTable(
        [isCoreMinimal ? "Minimal unsat core" : "Unsat core", "Assertion"],
        core.map(({ name, assertion }) => [name, assertion]),
      ),
    reason && `Reason: ${reason}\n${advice ?? ""}`,
  ].filter((block) => typeof block === "string");
}
