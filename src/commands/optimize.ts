import type { Invocation } from "../config/invocation.js";
import { optimize, type Optimum } from "../queries/optimize.js";
import { detailFields, detailText } from "../queries/present.js";
import { askerFor, replying, requiredText } from "../queries/query.js";
import { parseScript } from "../queries/script.js";
import { textTable } from "../queries/text-table.js";
import type { CommandResult } from "../report/command-result.js";

const MOST_POINTS = 20;

function optimumText(optimum: Optimum): string[] {
  const rows = optimum.objectives.map(({ name, goal, value, note }) => [
    name,
    goal === "soft" ? "weight given up" : goal,
    note ? `${value} (${note})` : value,
  ]);
  return [rows.length > 0 ? textTable(["Objective", "Goal", "Value"], rows) : "", ...detailText(optimum)];
}

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { priority: given, count = MOST_POINTS } = invocation.options;
  const text = await requiredText(invocation);
  const asker = await askerFor(invocation, "optimisation");
  return replying(
    invocation,
    () => text,
    async () => {
      const { priority, optima, isPartial } = await optimize(asker, parseScript(text), given, count);
      const [first] = optima as [Optimum];
      const fieldsOf = (optimum: Optimum): object => ({ objectives: optimum.objectives, ...detailFields(optimum) });
      return {
        result: first.result,
        model: detailFields(first).model,
        text: [
          first.result,
          ...optima.flatMap((optimum, index) => [
            optima.length > 1 ? `Point ${index + 1}` : "",
            ...optimumText(optimum),
          ]),
          isPartial ? "The front may have more points; raise --count or --timeout." : "",
          priority === "box" && first.objectives.length > 1
            ? "Each objective is optimised on its own, so the model need not reach them all."
            : "",
        ],
        fields: {
          priority,
          ...fieldsOf(first),
          ...(priority === "pareto" && { front: optima.map(fieldsOf), frontIsWhole: !isPartial }),
          solver: asker.solver.label,
        },
      };
    },
  );
}
