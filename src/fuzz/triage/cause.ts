// Groups bugs by their likely cause. When in doubt, two bugs are one: a second report of a bug costs more than it gives.
import { words, type FuzzMenu } from "../../config/dialect.js";
import { isWellFormed, type Case } from "../../oracle/case.js";
import type { Bug, Category } from "../../oracle/diagnosis.js";
import { operatorsNamed } from "../../smtlib/operators.js";
import { symbolsIn } from "../../smtlib/sexpr.js";
import { unique } from "../../support/collections.js";
import { settingsOf } from "../inputs/settings.js";

export interface Cause {
  category: Category;
  /** Of a crash or an assertion. */
  signature: string | null;
  /** The signature alone identifies it. */
  isTelling: boolean;
  /** The options and tactics that it needs, less those that only prepare the way. */
  settings: string[];
  /** The uncommon operators and constructs that are left after reduction. */
  operators: string[];
}

const CONSTRUCTS: Record<string, string> = {
  forall: "quantifier",
  exists: "quantifier",
  "declare-datatypes": "datatype",
  "declare-fun": "function",
  const: "const",
  Array: "Array",
  Seq: "Seq",
  FiniteSet: "FiniteSet",
  lambda: "lambda",
  "define-fun-rec": "define-fun-rec",
  minimize: "objective",
  maximize: "objective",
  "assert-soft": "assert-soft",
  HORN: "HORN",
  query: "query",
  "check-sat-assuming": "check-sat-assuming",
  "get-consequences": "get-consequences",
  "get-interpolant": "get-interpolant",
};

export function operatorsOf(input: Case): string[] {
  const names = isWellFormed(input) ? [...symbolsIn(input.script)] : ["malformed text"];
  const telling = (name: string): string | undefined =>
    Object.hasOwn(CONSTRUCTS, name)
      ? CONSTRUCTS[name]
      : name.includes(" ") || operatorsNamed(name).some(({ isCommon }) => !isCommon)
        ? name
        : undefined;
  return unique(names.flatMap((name) => telling(name) ?? [])).sort();
}

/** Its settings, less those that only prepare the way. */
export function tellingSettings(input: Case, { helpers = "", needs = {} }: FuzzMenu): string[] {
  const settings = settingsOf(input).filter((setting) => !words(helpers).includes(setting));
  // An option that turns a theory on is the cause only if no other is needed.
  const specific = settings.filter((setting) => !Object.values(needs).flatMap(words).includes(setting));
  return specific.length > 0 ? specific : settings;
}

export function causeOf(bug: Pick<Bug, "category" | "signature">, input: Case, menu: FuzzMenu): Cause {
  const { signature } = bug;
  return {
    category: bug.category,
    signature: signature?.key ?? null,
    // Even a check with no telling condition names its own place; a bare signal names nothing.
    isTelling: signature !== undefined && (signature.isTelling || bug.category === "assertion"),
    settings: tellingSettings(input, menu),
    operators: operatorsOf(input),
  };
}

const isSubset = (some: readonly string[], all: readonly string[]): boolean => some.every((item) => all.includes(item));
const overlap = (a: readonly string[], b: readonly string[]): boolean => a.some((item) => b.includes(item));

function isSameKind(known: Cause, found: Cause): boolean {
  return known.signature === found.signature && (known.signature !== null || known.category === found.category);
}

function theoriesOf({ operators }: Cause): string[] {
  return operators.flatMap((name) => operatorsNamed(name).map(({ theory }) => theory));
}

/** Options under which the answer can be wrong give wrong models too, and the answer makes the better report. */
export function outranks(graver: Cause, lesser: Cause): boolean {
  const isPair = graver.category === "wrong-answer" && lesser.category === "invalid-model";
  return isPair && graver.settings.length > 0 && isSubset(graver.settings, lesser.settings);
}

/** Whether a known cause can account for a bug that is not reduced yet. */
export function explains(known: Cause, found: Cause): boolean {
  if (outranks(known, found)) return true;
  if (!isSameKind(known, found)) return false;
  if (known.isTelling) return true;
  return known.settings.length > 0
    ? isSubset(known.settings, found.settings)
    : known.operators.length > 0 && isSubset(known.operators, found.operators);
}

/** Of two reduced bugs. */
export function isSameCause(known: Cause, found: Cause): boolean {
  if (explains(known, found)) return true;
  if (!isSameKind(known, found)) return false;
  if (explains(found, known)) return true;
  if (known.settings.length > 0 || found.settings.length > 0) return overlap(known.settings, found.settings);
  // A theory builds its models in one place, whichever of its operators shows the fault.
  if (known.category === "invalid-model" && overlap(theoriesOf(known), theoriesOf(found))) return true;
  return overlap(known.operators, found.operators) || known.operators.length + found.operators.length === 0;
}

/** The choices that lead to it. */
export function heartOf({ settings, operators }: Cause): string[] {
  return settings.length > 0 && operators.length > 3 ? settings : [...settings, ...operators];
}
