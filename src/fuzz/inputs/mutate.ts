// Small changes to a script that keep it well sorted.
import { TermMaker, type Language } from "../../generate/terms.js";
import { vocabularyOf } from "../../generate/vocabulary.js";
import { isStandard } from "../../oracle/meaning.js";
import { inForce } from "../../smtlib/commands.js";
import { declaredBy } from "../../smtlib/declarations.js";
import { literalsOf, sortExpr } from "../../smtlib/operators.js";
import { print } from "../../smtlib/printer.js";
import { headOf, isList, mapAtoms, symbol, symbolName, symbolsIn, type SExpr } from "../../smtlib/sexpr.js";
import { bitVec, type Sort } from "../../smtlib/theories/theory.js";
import { isWithin, replacedAt, sitesOf, type Site } from "../../smtlib/typing.js";
import { unique } from "../../support/collections.js";
import type { Kit } from "../strategies/strategy.js";

const SORTS_USED = 8;
const LARGEST_GRAFT = 400;
const GUEST_SORTS = ["Real", "String", bitVec(4)];
const BINDERS = ["let", "forall", "exists", "lambda", "!", "_", "as"];

type Mutator = Pick<Kit, "random" | "weightOf" | "allowed" | "donor">;

/** A script, and the place at which it is to change. */
interface Patient {
  script: readonly SExpr[];
  sites: readonly Site[];
  site: Site & { sort: Sort };
  /** The index of the site's command. */
  at: number;
  sorts: readonly Sort[];
  terms: TermMaker;
}

/** Undefined if it does not apply there. */
type Mutation = (patient: Patient, mutator: Mutator) => SExpr[] | undefined;

const replaced = ({ script, site }: Patient, term: SExpr | undefined): SExpr[] | undefined =>
  term === undefined ? undefined : replacedAt(script, site.path, term);

const inScope = <T>({ terms, site }: Patient, make: () => T): T =>
  terms.within(
    [...site.scope].flatMap(([name, sort]) => (sort ? { name: symbol(name), sort } : [])),
    make,
  );

/** It may be moved: it is small, gives no name, and uses no variable that is bound around it. */
function isLoose({ term, scope }: Site): boolean {
  const names = symbolsIn(term);
  return (
    !names.has(":named") && ![...scope.keys()].some((name) => names.has(name)) && print(term).length <= LARGEST_GRAFT
  );
}

const swapOperator: Mutation = (patient, { random }) => {
  const { site, sites, sorts, terms } = patient;
  if (!isList(site.term) || BINDERS.includes(headOf(site.term) ?? "")) return undefined;
  const given = sites
    .filter((inner) => inner.path.length === site.path.length + 1 && isWithin(inner, site))
    .map(({ sort }) => sort);
  const siblings = (vocabularyOf(sorts).get(site.sort) ?? [])
    .flat()
    .filter(({ name, parameters }) => parameters.join() === given.join() && terms.weightOf(name) > 0);
  return siblings.length > 0 ? replaced(patient, site.term.with(0, random.pick(siblings).head)) : undefined;
};

const regenerate: Mutation = (patient, { random }) =>
  replaced(
    patient,
    inScope(patient, () => patient.terms.term(patient.site.sort, random.between(0, 2))),
  );

/** Directly, or by way of another sort. */
const wrap: Mutation = (patient, { random }) => {
  const { site, terms, sorts } = patient;
  const between = random.chance(0.3) ? random.pick(sorts) : site.sort;
  return inScope(patient, () => {
    const inner = terms.around(site.term, site.sort, between);
    return replaced(patient, inner && between !== site.sort ? terms.around(inner, between, site.sort) : inner);
  });
};

const copy: Mutation = (patient, { random }) => {
  const { site, sites, at } = patient;
  const others = sites.filter((other) => other.sort === site.sort && other !== site && (other.path[0] ?? 0) <= at);
  const other = others.length > 0 ? random.pick(others) : undefined;
  return other && isLoose(other) ? replaced(patient, other.term) : undefined;
};

/** A term of another script. Its constants become this script's, or are declared in it. */
function graft(
  { script, at }: Patient,
  sort: Sort,
  mutator: Mutator,
): { term: SExpr; declarations: SExpr[] } | undefined {
  const { random } = mutator;
  const donor = mutator.donor()?.script ?? [];
  const fitting = sitesOf(donor).filter((site) => site.sort === sort && isList(site.term));
  const site = fitting.length > 0 ? random.pick(fitting) : undefined;
  if (!site || !isLoose(site)) return undefined;
  const [own, taken, used] = [script.slice(0, at).flatMap(declaredBy), symbolsIn(script), symbolsIn(site.term)];
  const theirSorts = donor.filter((command) => /^de\w+-(?:sort|datatypes?)$/.test(headOf(command) ?? ""));
  const foreign = new Set(theirSorts.flatMap((command) => [...symbolsIn(command[1] ?? "")]));
  const names = new Map<string, string>();
  const declarations: SExpr[] = [];
  for (const [name, { parameters, result }] of donor.flatMap(declaredBy).filter(([name]) => used.has(name))) {
    const alike = own.filter(([, other]) => other.result === result && other.parameters.join() === parameters.join());
    const fresh = `s${taken.size + declarations.length}`;
    if (alike.length > 0 && random.chance(0.85)) names.set(name, symbol(random.pick(alike)[0]));
    else if (taken.has(fresh)) return undefined;
    else {
      names.set(name, fresh);
      declarations.push(["declare-fun", fresh, parameters.map(sortExpr), sortExpr(result)]);
    }
  }
  const term = mapAtoms(site.term, (atom) => names.get(symbolName(atom)) ?? atom);
  const isForeign = [...symbolsIn([term, declarations])].some(
    (name) => name === "is" || (foreign.has(name) && !/^\d/.test(name)),
  );
  return isForeign ? undefined : { term, declarations };
}

const splice: Mutation = (patient, mutator) => {
  const grafted = graft(patient, patient.site.sort, mutator);
  return grafted && replaced(patient, grafted.term)?.toSpliced(patient.at, 0, ...grafted.declarations);
};

const spliceAssertion: Mutation = (patient, mutator) => {
  const grafted = graft(patient, "Bool", mutator);
  return grafted && patient.script.toSpliced(patient.at, 0, ...grafted.declarations, ["assert", grafted.term]);
};

/** About a term that is there, so that the two meet. */
const addAssertion: Mutation = ({ script, site, at, terms }, { random }) => {
  const about = isLoose(site) && random.chance(0.6) ? terms.around(site.term, site.sort, "Bool") : undefined;
  return script.toSpliced(at, 0, ["assert", about ?? terms.formula(random.between(1, 3))]);
};

const dropAssertion: Mutation = ({ script, at }) =>
  headOf(script[at]) === "assert" ? script.toSpliced(at, 1) : undefined;

const negate: Mutation = (patient) =>
  patient.site.sort === "Bool" ? replaced(patient, ["not", patient.site.term]) : undefined;

/** Binds a constant where it stands. */
const quantify: Mutation = (patient, { random, weightOf, allowed = ["Q"] }) => {
  const { script, site } = patient;
  const used = symbolsIn(site.term);
  const constants = script
    .filter((command) => /^declare-(?:const|fun)$/.test(headOf(command) ?? ""))
    .flatMap(declaredBy)
    .filter(([name, { parameters }]) => parameters.length === 0 && used.has(name) && !site.scope.has(name));
  if (
    site.sort !== "Bool" ||
    constants.length === 0 ||
    used.has(":named") ||
    weightOf("Q") === 0 ||
    !allowed.includes("Q")
  )
    return undefined;
  const [name, { result }] = random.pick(constants);
  return replaced(patient, [random.pick(["forall", "exists"]), [[symbol(name), sortExpr(result)]], site.term]);
};

/** Takes the solver to its incremental core. */
const interrupt: Mutation = ({ script, at }, { random }) =>
  script.toSpliced(
    at,
    0,
    ...random.pick<SExpr[]>([
      [["push", "1"]],
      [["check-sat"]],
      [["push", "1"], script[at] ?? "", ["check-sat"], ["pop", "1"]],
    ]),
  );

const MUTATIONS: [Mutation, share: number][] = [
  [swapOperator, 4],
  [regenerate, 3],
  [wrap, 4],
  [copy, 2],
  [splice, 3],
  [spliceAssertion, 2],
  [addAssertion, 3],
  [dropAssertion, 1],
  [negate, 1],
  [quantify, 0.6],
  [interrupt, 0.4],
];
const ATTEMPTS = 5;

function patientOf(script: readonly SExpr[], { random, weightOf, allowed }: Mutator): Patient | undefined {
  const sites = sitesOf(script);
  // A change inside a recursive definition would mostly make it endless.
  const typed = sites.filter(
    (site): site is Patient["site"] =>
      site.sort !== undefined && headOf(script[site.path[0] ?? 0]) !== "define-fun-rec",
  );
  if (typed.length === 0) return undefined;
  const site = random.pick(typed);
  const [at = 0] = site.path;
  const declared = inForce(script.slice(0, at))
    .flatMap(declaredBy)
    .map(([name, signature]) => [symbol(name), signature] as const);
  const hasValue = (sort: Sort): boolean =>
    literalsOf(sort).length > 0 ||
    declared.some(([, { parameters, result }]) => parameters.length === 0 && result === sort);
  if (!hasValue(site.sort)) return undefined;
  // Now and then the way to another theory is opened.
  const guests = !allowed && random.chance(0.15) ? ["Int", random.pick(GUEST_SORTS)] : [];
  const sorts = unique(["Bool", site.sort, ...guests, ...typed.map(({ sort }) => sort)])
    .filter(hasValue)
    .slice(0, SORTS_USED)
    .sort();
  const language: Language = {
    sorts,
    declared,
    isLinear: random.chance(0.7),
    hasQuantifiers: false,
    freedom: isStandard(script) && random.chance(0.75) ? "standard" : random.chance(0.7) ? "extended" : "open",
    weightOf,
  };
  return { script, sites, site, at, sorts, terms: new TermMaker(random, language) };
}

/** The script itself if nothing applies. */
export function mutated(script: readonly SExpr[], mutator: Mutator): readonly SExpr[] {
  const patient = patientOf(script, mutator);
  for (let attempt = 0; patient && attempt < ATTEMPTS; attempt++) {
    const [mutation] = mutator.random.weighted(MUTATIONS, ([, share]) => share);
    const mutant = mutation(patient, mutator);
    if (mutant) return mutant;
  }
  return script;
}
