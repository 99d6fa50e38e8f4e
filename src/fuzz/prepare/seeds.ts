// The scripts that the fuzzer starts from: the user's or the repository's files, and the reproducers of issues.
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { CheckContext } from "../../builds/check-context.js";
import type { FuzzMenu } from "../../config/dialect.js";
import { nameAndValue, type WellFormed } from "../../oracle/case.js";
import { asOption, type Target } from "../../oracle/engine.js";
import { listOf } from "../../smtlib/declarations.js";
import { print } from "../../smtlib/printer.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../../smtlib/reader.js";
import { headOf, type SExpr } from "../../smtlib/sexpr.js";
import { Screen } from "../../solver/screen.js";
import { unique } from "../../support/collections.js";
import { UsageError } from "../../support/errors.js";
import { scriptsUnder } from "../../support/scripts.js";
import { readTextFile } from "../../support/text-file.js";
import { LONGEST_ENTRY } from "../guidance/corpus.js";
import { isVetted, lastOfEach } from "../inputs/settings.js";

// Larger scripts are slow to solve and to reduce, and all of them are held in memory.
const LARGEST_SEED = LONGEST_ENTRY;
const MOST_SEEDS = 5000;
// They would end a session, or only print.
const DROPPED = /^(?:exit|set-info|get-(?:info|option)|display)$/;
const USEFUL = /^(?:assert|simplify|rule|eval)/;
const MODE = /^:produce-(?:proofs|unsat-cores)$/;

/** A script is cut at each `reset`. */
function seedsFrom(text: string, screen: Screen): WellFormed[] | string {
  if (text.length > LARGEST_SEED) return `it is longer than ${LARGEST_SEED} characters`;
  const seeds: { script: SExpr[]; options: string[] }[] = [{ script: [], options: [] }];
  try {
    for (const command of readScript(text)) {
      const { script, options } = seeds.at(-1) ?? { script: [], options: [] };
      const [name = "", value = ""] = listOf(command).slice(1).map(print);
      if (headOf(command) === "reset") seeds.push({ script: [], options: [...options] });
      else if (headOf(command) !== "set-option") script.push(...(DROPPED.test(headOf(command) ?? "") ? [] : [command]));
      else if (MODE.test(name) && value === "true") script.unshift(command);
      else if (/^(?:true|false|\d{1,9})$/.test(value)) options.push(`${name.slice(1)}=${value}`);
    }
  } catch (error) {
    if (error instanceof SmtSyntaxError || error instanceof SmtLimitError) return error.message;
    throw error;
  }
  const usable: WellFormed[] = [];
  for (const { script, options } of seeds) {
    const screened = screen.check(script, []);
    if ("reason" in screened) return screened.reason;
    if (script.some((command) => USEFUL.test(headOf(command) ?? "")))
      usable.push({ script: screened.commands, options: lastOfEach(options) });
  }
  return usable.length > 0 ? usable : "it asserts nothing";
}

/** An issue's script with its command line. */
export function reportedCases(script: string, args: readonly string[], { solver }: Target): WellFormed[] {
  const seeds = seedsFrom(script, new Screen(solver.dialect.safety));
  const given = args.filter((argument) => !/^-\w/.test(argument)).map(asOption);
  return typeof seeds === "string" ? [] : seeds.map((seed) => ({ ...seed, options: [...seed.options, ...given] }));
}

/** Of its options, those are kept that the fuzzer might have chosen itself. */
export function withKnownOptions(seed: WellFormed, { defaults, solver }: Target, menu: FuzzMenu): WellFormed {
  const { safety } = solver.dialect;
  const options = seed.options
    .map((option) => (safety.style === "assignment" ? option.toLowerCase().replaceAll("-", "_") : option))
    .filter((option) => {
      const [name, value] = nameAndValue(option);
      const isTried = menu.unvetted?.switches.test(name) === true || isVetted({ script: [], options: [option] }, menu);
      return isTried && defaults.has(name) && defaults.get(name) !== value;
    });
  return { ...seed, options };
}

/** The repository's regression inputs, from the first of the profile's places that is there. */
function regressionsOf({ workspace: { source, profile } }: CheckContext): string | undefined {
  return profile.tests.seeds?.map((folder) => resolve(source, folder)).find((folder) => existsSync(folder));
}

/** `reported`: the scripts of issues. */
export function loadSeeds(context: CheckContext, screen: Screen, reported: readonly string[]): WellFormed[] {
  const { options, inputs = regressionsOf(context), log } = context;
  if (options.seedFile !== undefined) {
    const seeds = seedsFrom(readTextFile(options.seedFile, "the seed file"), screen);
    if (typeof seeds === "string")
      throw new UsageError(`${options.seedFile} cannot serve as a seed: ${seeds}`, "Give a small SMT-LIB script.");
    return seeds;
  }
  const fromFile = (path: string): WellFormed[] | string => {
    try {
      return statSync(path).size > 2 * LARGEST_SEED
        ? "it is too long"
        : seedsFrom(readTextFile(path, "the seed"), screen);
    } catch (error) {
      if (error instanceof UsageError) return error.message;
      throw error;
    }
  };
  const all = [
    ...unique(reported)
      .slice(-MOST_SEEDS)
      .map((script) => seedsFrom(script, screen)),
    ...(inputs ? scriptsUnder(inputs) : []).slice(0, MOST_SEEDS).map(fromFile),
  ];
  const usable = all.filter((seeds) => typeof seeds !== "string");
  if (all.length > 0) log.info(`${usable.length} of ${all.length} scripts can serve as seeds.`);
  return usable.flat();
}
