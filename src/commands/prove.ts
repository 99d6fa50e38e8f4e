import type { Invocation } from "../config/invocation.js";
import { detailFields, detailText } from "../queries/present.js";
import { isVacuous, negation, prove } from "../queries/prove.js";
import { askerFor, givenText, replying } from "../queries/query.js";
import { parseScript } from "../queries/script.js";
import { declarationsOf, isScript, oneTerm } from "../queries/terms.js";
import type { CommandResult } from "../report/command-result.js";
import { UsageError } from "../support/errors.js";

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { conjecture, vars, proof: wantsProof = false } = invocation.options;
  const given = (await givenText(invocation)) ?? "";
  if (conjecture === undefined && !given.trim())
    throw new UsageError(
      "There is nothing to prove",
      "Give --conjecture TERM with --vars, or --file with the negation asserted.",
    );
  const asker = await askerFor(invocation);
  let text = conjecture ?? given;
  return replying(
    invocation,
    () => text,
    async () => {
      const [hypotheses, claim] = conjecture === undefined && !isScript(given) ? ["", given] : [given, conjecture];
      const declared = declarationsOf(vars) + hypotheses;
      const script = claim === undefined ? parseScript(declared) : negation(declared, oneTerm(claim, "The conjecture"));
      text = script.text;
      const { result, proof, ...details } = await prove(asker, script, wantsProof);
      const fields = detailFields(details);
      const vacuous = result === "valid" && claim !== undefined && (await isVacuous(asker, declared));
      return {
        result,
        model: fields.model,
        text: [
          result,
          vacuous ? "The hypotheses contradict one another, so anything follows from them." : "",
          details.model?.length ? "Counterexample:" : "",
          ...detailText(details),
          proof ?? "",
        ],
        fields: { ...fields, counterexample: fields.model, vacuous, proof, solver: asker.solver.label },
      };
    },
  );
}
