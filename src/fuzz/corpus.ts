// The scripts that the fuzzer mutates: the user's files, and the reproducers of open issues.
import { statSync } from "node:fs";
import type { CheckContext } from "../builds/check-context.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../smtlib/reader.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import type { Screen } from "../solver/screen.js";
import { UsageError } from "../support/errors.js";
import { scriptsUnder } from "../support/scripts.js";
import { readTextFile } from "../support/text-file.js";

// Larger scripts are slow to solve and to reduce, and all of them are held in memory.
const LARGEST_SEED = 20_000;
const MOST_SEEDS = 5000;

/** The script, or why it cannot serve. Its options are dropped, since the fuzzer chooses its own. */
function seedFrom(text: string, screen: Screen): SExpr[] | string {
  if (text.length > LARGEST_SEED) return `it is longer than ${LARGEST_SEED} characters`;
  try {
    const screened = screen.check(
      readScript(text).filter((command) => headOf(command) !== "set-option"),
      [],
    );
    if ("reason" in screened) return screened.reason;
    return screened.commands.some((command) => headOf(command) === "assert") ? screened.commands : "it asserts nothing";
  } catch (error) {
    if (error instanceof SmtSyntaxError || error instanceof SmtLimitError) return error.message;
    throw error;
  }
}

export function loadCorpus(
  { options, inputs, log }: CheckContext,
  screen: Screen,
  reported: readonly string[],
): SExpr[][] {
  if (options.seedFile !== undefined) {
    const seed = seedFrom(readTextFile(options.seedFile, "the seed file"), screen);
    if (typeof seed === "string")
      throw new UsageError(`${options.seedFile} cannot serve as a seed: ${seed}`, "Give a small SMT-LIB script.");
    return [seed];
  }
  const fromFile = (path: string): SExpr[] | string => {
    try {
      return statSync(path).size > 2 * LARGEST_SEED
        ? "it is too long"
        : seedFrom(readTextFile(path, "the seed"), screen);
    } catch (error) {
      if (error instanceof UsageError) return error.message;
      throw error;
    }
  };
  const all = [
    ...reported.map((script) => seedFrom(script, screen)),
    ...(inputs ? scriptsUnder(inputs) : []).slice(0, MOST_SEEDS).map(fromFile),
  ];
  const seeds = all.filter((seed) => typeof seed !== "string");
  if (all.length > 0) log.info(`${seeds.length} of ${all.length} scripts can serve as seeds.`);
  return seeds;
}
