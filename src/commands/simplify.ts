import type { Invocation } from "../config/invocation.js";
import { askerFor, replying, requiredText } from "../queries/query.js";
import { parseScript } from "../queries/script.js";
import { DEFAULT_TACTICS, simplify, simplifyTerm } from "../queries/simplify.js";
import { declarationsOf, isScript, oneTerm } from "../queries/terms.js";
import type { CommandResult } from "../report/command-result.js";

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { vars, tactics = DEFAULT_TACTICS } = invocation.options;
  const given = await requiredText(invocation);
  const asker = await askerFor(invocation, "tactics");
  const solver = asker.solver.label;
  return replying(
    invocation,
    () => given,
    async () => {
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
    },
  );
}
