// Makes random terms of a given sort.
import { listOf, type Declared } from "../smtlib/declarations.js";
import { isExtension, literalsOf, operatorsNamed, sortExpr } from "../smtlib/operators.js";
import { print } from "../smtlib/printer.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import type { Sort } from "../smtlib/theories/theory.js";
import { groupBy } from "../support/collections.js";
import type { Random } from "./random.js";
import { grouped, vocabularyOf, type Instance, type Vocabulary } from "./vocabulary.js";

export type Freedom = "standard" | "extended" | "open";

export interface Language {
  sorts: readonly Sort[];
  declared: readonly (readonly [string, Declared])[];
  /** Constructors, for which there are testers. */
  constructors?: readonly (readonly [string, Sort])[];
  isLinear: boolean;
  hasQuantifiers: boolean;
  /** Whether it has operators beyond the standard, which a reference may not read; and even those with no certain meaning. */
  freedom: Freedom;
  /** How much to favour an operator; 0 rules it out. */
  weightOf(operator: string): number;
}

export interface Variable {
  name: string;
  sort: Sort;
}

export const sortedVariables = (variables: readonly Variable[]): SExpr[] =>
  variables.map(({ name, sort }) => [name, sortExpr(sort)]);

const ATOM_DEPTH = 3;
const CONNECTIVES = ["not", "and", "or", "xor", "=>", "ite"];

function isAllowed(name: string, freedom: Freedom): boolean {
  return freedom === "standard"
    ? !isExtension(name)
    : freedom === "open" || !operatorsNamed(name).some(({ isOpen }) => isOpen);
}

export class TermMaker {
  private readonly builtIn: Vocabulary;
  private readonly own: Vocabulary;
  private readonly constants: Map<Sort, string[]>;
  private bound: Variable[] = [];
  /** Bugs hide where a solver meets one term twice, so terms are reused. */
  private made: { term: SExpr; sort: Sort }[] = [];
  private readonly weights = new Map<string, number>();
  private boundCount = 0;
  private readonly literalChance: number;
  private readonly reuseChance: number;
  /** Formulas that end in atoms test the search; those that end in constants and literals test the rewriter. */
  private readonly atomChance: number;

  constructor(
    private readonly random: Random,
    private readonly language: Language,
  ) {
    const { declared, constructors = [], sorts } = language;
    this.literalChance = random.pick([0.05, 0.15, 0.35]);
    this.reuseChance = random.pick([0, 0.05, 0.2]);
    this.atomChance = random.pick([0, 0.3, 0.8]);
    this.builtIn = vocabularyOf(sorts);
    const isUsable = ({ parameters }: Declared): boolean =>
      parameters.length > 0 && parameters.every((sort) => sorts.includes(sort));
    this.own = grouped([
      ...declared.flatMap(([name, signature]) => (isUsable(signature) ? { name, head: name, ...signature } : [])),
      ...constructors.map(([name, sort]) => ({
        name: "is",
        head: ["_", "is", name],
        parameters: [sort],
        result: "Bool",
      })),
    ]);
    const constants = groupBy(
      declared.filter(([, { parameters }]) => parameters.length === 0),
      ([, { result }]) => result,
    );
    this.constants = new Map([...constants].map(([sort, same]) => [sort, same.map(([name]) => name)]));
  }

  literal(sort: Sort): SExpr | undefined {
    const expr = sortExpr(sort);
    if (headOf(expr) === "Array") {
      const element = this.literal(print(expr[2] ?? ""));
      // A constant array takes only what is written as a value, not a negation or a quotient.
      return typeof element === "string" && this.weightOf("const") > 1 ? [["as", "const", expr], element] : undefined;
    }
    const literals = literalsOf(sort);
    // The simplest values come first, and meet most often.
    return literals[Math.floor(this.random.next() ** 1.7 * literals.length)];
  }

  leaf(sort: Sort): SExpr {
    const { random } = this;
    const bound = this.bound.filter((variable) => variable.sort === sort);
    if (bound.length > 0 && random.chance(0.6)) return random.pick(bound).name;
    const constants = this.constants.get(sort) ?? [];
    const literal = constants.length === 0 || random.chance(this.literalChance) ? this.literal(sort) : undefined;
    return literal ?? random.pick(constants);
  }

  term(sort: Sort, depth: number): SExpr {
    const { random } = this;
    if (sort === "Bool" && depth <= 0 && depth > -ATOM_DEPTH && random.chance(this.atomChance)) return this.atom(depth);
    if (depth <= 0 || (sort !== "Bool" && random.chance(0.1))) return this.leaf(sort);
    const earlier = random.chance(this.reuseChance) ? this.made.filter((entry) => entry.sort === sort) : [];
    if (earlier.length > 0) return random.pick(earlier).term;
    const term =
      sort === "Bool" ? this.formula(depth) : (this.lambda(sort, depth) ?? this.application(sort, depth, () => true));
    this.made.push({ term, sort });
    return term;
  }

  /** A comparison or a predicate, not a connective. */
  atom(depth: number): SExpr {
    return this.application("Bool", depth, ({ name }) => !CONNECTIVES.includes(name));
  }

  formula(depth: number): SExpr {
    const { random, language } = this;
    if (language.hasQuantifiers && this.bound.length < 3 && random.chance(0.3)) return this.quantified(depth);
    if (depth <= 1 || random.chance(depth > 3 ? 0.35 : 0.7))
      return random.chance(0.25) ? ["not", this.atom(depth)] : this.atom(depth);
    return this.application("Bool", depth, ({ name }) => CONNECTIVES.includes(name));
  }

  /** An application whose operator passes `accepts`, or a leaf if there is none. */
  application(sort: Sort, depth: number, accepts: (instance: Instance) => boolean): SExpr {
    const { random } = this;
    const own = this.own.get(sort) ?? [];
    const groups = own.length > 0 && random.chance(0.3) ? own : [...own, ...(this.builtIn.get(sort) ?? [])];
    const usable = groups.filter(([first]) => first && accepts(first) && this.weightOf(first.name) > 0);
    if (usable.length === 0) return this.leaf(sort);
    // Equality serves every sort, so it weighs as much as several predicates.
    const group = random.weighted(
      usable,
      ([first]) => this.weightOf(first?.name ?? "") * (first?.name === "=" ? 4 : 1),
    );
    const instance = random.weighted(group, ({ parameters }) =>
      ["Bool", "RoundingMode"].includes(parameters.at(-1) ?? "") ? 0.05 : 1,
    );
    return this.apply(instance, depth);
  }

  /** An application of this sort with `term`, of the sort `inner`, among its arguments. */
  around(term: SExpr, inner: Sort, sort: Sort): SExpr | undefined {
    const placesIn = ({ parameters, linearIn }: Instance): number[] =>
      parameters.flatMap((parameter, at) => (parameter === inner && at !== linearIn ? at + 1 : []));
    const instances = [...(this.own.get(sort) ?? []), ...(this.builtIn.get(sort) ?? [])]
      .map((group) => group.filter((instance) => placesIn(instance).length > 0 && this.weightOf(instance.name) > 0))
      .filter((group) => group.length > 0);
    if (instances.length === 0) return undefined;
    const instance = this.random.pick(this.random.weighted(instances, ([first]) => this.weightOf(first?.name ?? "")));
    return this.apply(instance, this.random.between(1, 2)).with(this.random.pick(placesIn(instance)), term);
  }

  /** What `make` gives may use these variables. */
  within<T>(variables: readonly Variable[], make: () => T): T {
    const { bound, made } = this;
    [this.bound, this.made] = [[...bound, ...variables], [...made]];
    const result = make();
    [this.bound, this.made] = [bound, made];
    return result;
  }

  private apply({ head, parameters, isVariadic, linearIn }: Instance, depth: number): SExpr[] {
    const keepsLinear = this.language.isLinear && linearIn !== undefined;
    const sorts =
      isVariadic && !keepsLinear && this.random.chance(0.15) ? [...parameters, ...parameters.slice(-1)] : parameters;
    const argument = (sort: Sort, index: number): SExpr =>
      keepsLinear && index === linearIn
        ? this.random.pick(literalsOf(sort).slice(1))
        : this.term(sort, depth - this.random.between(1, 2));
    const args = sorts.map(argument);
    // An operator on two equal arguments is mostly rewritten away before the solver sees it.
    const last = args.length - 1;
    if (last > 0 && args[last] === args[last - 1]) args[last] = argument(sorts[last] ?? "", last);
    return [head, ...args];
  }

  private lambda(sort: Sort, depth: number): SExpr | undefined {
    const [head, index, element, more] = listOf(sortExpr(sort));
    if (head !== "Array" || !index || !element || more || !this.random.chance(0.04 * this.weightOf("lambda")))
      return undefined;
    if (![index, element].every((part) => this.language.sorts.includes(print(part)))) return undefined;
    const variable = { name: `q${this.boundCount++}`, sort: print(index) };
    return ["lambda", sortedVariables([variable]), this.within([variable], () => this.term(print(element), depth))];
  }

  private quantified(depth: number): SExpr {
    const { random } = this;
    const sorts = this.language.sorts.filter((sort) => sort !== "RegLan" && sort !== "RoundingMode");
    const variables = random.times(1, 2, () => ({
      name: `q${this.boundCount++}`,
      sort: random.weighted(sorts, (sort) => (sort === "Bool" ? 0.2 : 1)),
    }));
    const body = this.within(variables, () => this.formula(Math.max(2, depth - 1)));
    return [random.pick(["forall", "exists"]), sortedVariables(variables), body];
  }

  /** Each script favours a few operators and nearly ignores the rest, so that those few meet each other. */
  weightOf(name: string): number {
    let weight = this.weights.get(name);
    if (weight === undefined) {
      weight = isAllowed(name, this.language.freedom)
        ? this.language.weightOf(name) * (this.random.chance(0.3) ? 5 : 1)
        : 0;
      this.weights.set(name, weight);
    }
    return weight;
  }
}

/** What the assertions of one problem are made from. */
export interface Materials {
  theories: readonly string[];
  constants: Variable[];
  sorts: readonly Sort[];
  terms: TermMaker;
}
