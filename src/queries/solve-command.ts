import type { Invocation } from "../config/invocation.js";
import type { CommandResult } from "../report/command-result.js";
import { asSmtLib, problemGiven, requiredText } from "./input.js";
import { goesAsItIs } from "./native.js";
import { contradictionText, detailFields, detailText } from "./present.js";
import { askerFor, replying } from "./query.js";
import { parseScript } from "./script.js";
import { solveAsItIs } from "./solve-native.js";
import { solve, type Solution } from "./solve.js";

export async function runSolve(invocation: Invocation): Promise<CommandResult> {
  const text = await requiredText(invocation);
  const problem = problemGiven(text, invocation);
  const asker = await askerFor(invocation, undefined, problem.language);
  const { core = problem.language === "smtlib" ? "any" : "none", json } = invocation.options;
  // Only in SMT-LIB can a core be asked for.
  const isNative = goesAsItIs(problem, asker.solver) && (problem.language === "sygus" || core === "none");
  return replying(invocation, text, async () => {
    const { checks, output } = isNative
      ? await solveAsItIs(asker, problem)
      : await solve(asker, parseScript(asSmtLib(problem)), core);
    for (const { contradicts } of json ? checks : []) if (contradicts) asker.log.warn(contradictionText(contradicts));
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
  });
}
