import { isDeclaration, lastQuestion } from "../../smtlib/commands.js";
import { declaredBy } from "../../smtlib/declarations.js";
import { literalsOf } from "../../smtlib/operators.js";
import { headOf, isList, symbol, type SExpr } from "../../smtlib/sexpr.js";
import { isWithin, replacedAt, type Site } from "../../smtlib/typing.js";
import { unique } from "../../support/collections.js";
import { TermMaker } from "../terms.js";
import { vocabularyOf } from "../vocabulary.js";
import { describeSeed } from "./seeds.js";
import { caseOf, chooseSetting, type Kit, type Strategy } from "./strategy.js";

const SORTS_USED = 8;

function mutant(site: Site, sites: readonly Site[], commands: readonly SExpr[], { random, weightOf }: Kit): SExpr {
  const { term, sort = "Bool" } = site;
  const declared = commands
    .slice(0, site.path[0])
    .filter(isDeclaration)
    .flatMap(declaredBy)
    .map(([name, signature]) => [symbol(name), signature] as const);
  const hasValue = (candidate: string): boolean =>
    literalsOf(candidate).length > 0 ||
    declared.some(([, { parameters, result }]) => parameters.length === 0 && result === candidate);
  const sorts = unique(["Bool", sort, ...sites.flatMap((other) => other.sort ?? [])])
    .filter(hasValue)
    .slice(0, SORTS_USED)
    .sort();
  if (!sorts.includes(sort)) return term;

  const argumentSorts = sites
    .filter((inner) => inner.path.length === site.path.length + 1 && isWithin(inner, site))
    .map((inner) => inner.sort)
    .join();
  const siblings = (vocabularyOf(sorts).get(sort) ?? [])
    .flat()
    .filter(({ name, parameters }) => parameters.join() === argumentSorts && weightOf(name) > 0);
  const isApplication = isList(term) && !["let", "forall", "exists", "!"].includes(headOf(term) ?? "");
  if (isApplication && siblings.length > 0 && random.chance(0.5)) return [random.pick(siblings).head, ...term.slice(1)];
  return new TermMaker(random, { sorts, declared, isLinear: random.chance(0.7), hasQuantifiers: false, weightOf }).term(
    sort,
    random.between(0, 2),
  );
}

/** Swaps operators and terms of a given script for others of the same sort. */
export const mutation: Strategy = {
  name: "mutation",
  share: 25,
  needsCorpus: true,
  make(kit) {
    const { random } = kit;
    const question = lastQuestion(random.pick(kit.corpus)).slice(0, -1);
    // A mutant may leave the seed's logic.
    let commands: SExpr[] = [["set-logic", "ALL"], ...question.filter((command) => headOf(command) !== "set-logic")];
    for (let round = random.between(1, 4); round > 0; round--) {
      const { sites } = describeSeed(commands);
      const open = sites.filter(({ sort, path }) => sort !== undefined && headOf(commands[path[0] ?? 0]) === "assert");
      const site = open.length > 0 ? random.pick(open) : undefined;
      if (site) commands = replacedAt(commands, site.path, mutant(site, sites, commands, kit));
    }
    const { theories, isUnderstood } = describeSeed(commands);
    return {
      theories,
      subject: { ...caseOf(commands, chooseSetting(kit, { theories })), isCrashOnly: !isUnderstood },
      asksReference: true,
    };
  },
};
