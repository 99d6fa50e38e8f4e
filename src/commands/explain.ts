import type { Invocation } from "../config/invocation.js";
import { explain } from "../queries/explain/index.js";
import { readPath, replying, requiredText } from "../queries/query.js";
import type { CommandResult } from "../report/command-result.js";

const MEANINGS: Record<string, string> = {
  sat: "sat: the assertions can all hold.",
  unsat: "unsat: the assertions contradict one another.",
  unknown: "unknown: the solver gave up; (get-info :reason-unknown) says why.",
};

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { stdin, type = "auto" } = invocation.options;
  const output = stdin ? await readPath("-", "") : await requiredText(invocation);
  const { answers, parts } = explain(output, type);
  const isTainted =
    answers.length > 0 && parts.some((part) => part.type === "error" && !/not available|cannot get/i.test(part.text));
  return replying(
    invocation,
    () => output,
    () =>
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
