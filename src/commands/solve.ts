import type { Invocation } from "../config/invocation.js";
import { detailFields, detailText } from "../queries/present.js";
import { askerFor, replying, requiredText } from "../queries/query.js";
import { parseScript } from "../queries/script.js";
import { solve, type Check } from "../queries/solve.js";
import type { CommandResult } from "../report/command-result.js";

export async function run(invocation: Invocation): Promise<CommandResult> {
  const text = await requiredText(invocation);
  const asker = await askerFor(invocation);
  return replying(
    invocation,
    () => text,
    async () => {
      const { checks, output } = await solve(asker, parseScript(text), { core: invocation.options.core ?? "any" });
      const last = checks.at(-1) as Check;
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
