// DIMACS and SyGuS go to the solver as they are: neither has room for commands of ours.
import type { Outcome } from "../solver/outcome.js";
import { requireLanguage, type Problem } from "../solver/problem-file.js";
import { runScript } from "../solver/run.js";
import type { Solver } from "../solver/solver.js";
import { limitOf, limitsFor, type Asked, type Asker } from "./ask.js";
import { Rejected, remedyFor, splitComplaint } from "./rejection.js";
import { throwIfFailed } from "./solver-failure.js";

/** Otherwise it is asked in SMT-LIB. The embedded solver has only that reader. */
export function goesAsItIs({ language }: Problem, { dialect, isEmbedded }: Solver): boolean {
  return language === "sygus" || (language === "dimacs" && dialect.languages.dimacs !== undefined && !isEmbedded);
}

export async function askAsItIs(
  asker: Asker,
  { text, language }: Problem,
  measuresMemory = false,
): Promise<Pick<Asked<never>, "limit"> & { outcome: Outcome }> {
  requireLanguage(asker.solver, language);
  const outcome = await runScript(asker.solver, text, { language, limits: limitsFor(asker), measuresMemory });
  asker.log.debug(`Output:\n${outcome.stdout}${outcome.stderr}Time: ${Math.round(outcome.milliseconds)} ms`);
  throwIfFailed(outcome);
  const limit = limitOf(outcome);
  if (limit || (outcome.kind === "answer" && outcome.answers.length > 0)) return { outcome, limit };
  const complaint = outcome.errors[0] ?? "the solver gave no answer";
  throw new Rejected([{ ...splitComplaint(complaint), remedy: remedyFor(complaint) }]);
}
