// Asks a build what it accepts, so that no effort goes into options, tactics and operators that it lacks.
import { words, type FuzzMenu } from "../../config/dialect.js";
import { vocabularyOf } from "../../generate/vocabulary.js";
import { argumentsFor, nameAndValue } from "../../oracle/case.js";
import { Engine, asOption, uncalibrated, type Target } from "../../oracle/engine.js";
import { validated } from "../../oracle/diagnosis.js";
import { OPERATORS, literalsOf, sortExpr } from "../../smtlib/operators.js";
import { print } from "../../smtlib/printer.js";
import { bitVec, float } from "../../smtlib/theories/theory.js";
import type { Outcome } from "../../solver/outcome.js";
import { Screen } from "../../solver/screen.js";
import { Session } from "../../solver/session.js";
import type { Solver } from "../../solver/solver.js";
import { groupBy, groupByEach, unique } from "../../support/collections.js";
import type { Unvetted } from "../inputs/settings.js";
import { listed, otherValues } from "./listings.js";

const SESSION_PROBE_SECONDS = 10;
const PROBE_SORTS = [
  "Bool",
  "Int",
  "Real",
  bitVec(1),
  bitVec(8),
  bitVec(23),
  float(8, 24),
  "RoundingMode",
  "String",
  "RegLan",
  "(Seq Int)",
  "(Array Int Int)",
  "(Array Int Bool)",
  "(FiniteSet Int)",
];
// What the table of operators does not hold, by the word under which it is chosen.
const CONSTRUCTS: Record<string, string> = {
  SET: "(declare-const s (FiniteSet Int))",
  lambda: "(define-fun l () (Array Int Int) (lambda ((x Int)) x))",
  pble: "(assert ((_ pble 1 1 1) true true))",
  minimize: "(declare-const m Int)(minimize m)",
  "declare-rel": "(declare-rel P (Int))",
};
const BEYOND_STANDARD = [
  ...Object.keys(CONSTRUCTS),
  ...OPERATORS.flatMap(({ name, isExtension }) => (isExtension ? name : [])),
];
const STANDARD_CONSTRUCTS = {
  "define-fun-rec": "(define-fun-rec r ((n Int)) Int n)",
  "check-sat-assuming": "(declare-const g Bool)(check-sat-assuming (g))",
};

export interface Calibrated {
  target: Target;
  /** The words of the menu, and the operators, that this build refuses. */
  refused: Set<string>;
  unvetted: Unvetted;
}

/** A session that is started again whenever a probe ends it. */
class Prober {
  private session: Session | undefined;

  constructor(readonly solver: Solver) {}

  async ask(commands: string): Promise<Outcome> {
    if (!this.session?.isAlive) {
      await this.close();
      this.session = new Session(this.solver);
    }
    return this.session.send(commands, SESSION_PROBE_SECONDS);
  }

  async close(): Promise<void> {
    await this.session?.close();
  }

  /** For a list of which many may be refused. One that has no probe is. */
  async refusedOneByOne(items: readonly string[], probeFor: (item: string) => string | undefined): Promise<string[]> {
    const refused: string[] = [];
    let opening = "(reset)(set-logic ALL)";
    for (const item of items) {
      const probe = probeFor(item);
      if (!probe || (await this.ask(`${opening}(push 1)${probe}(pop 1)`)).kind === "error") refused.push(item);
      if (probe) opening = this.session?.isAlive ? "" : "(set-logic ALL)";
    }
    return refused;
  }

  /** Halves the list until it has found those that are refused, since most lists pass whole. */
  async refusedAmong(items: readonly string[], scriptFor: (some: readonly string[]) => string): Promise<string[]> {
    if (items.length === 0 || (await this.ask(`(reset)${scriptFor(items)}`)).kind !== "error") return [];
    if (items.length === 1) return [...items];
    const middle = Math.ceil(items.length / 2);
    return [
      ...(await this.refusedAmong(items.slice(0, middle), scriptFor)),
      ...(await this.refusedAmong(items.slice(middle), scriptFor)),
    ];
  }
}

function operatorProbes(): Map<string, string> {
  const all = [...vocabularyOf(PROBE_SORTS).values()].flat(2);
  const instances = [...groupBy(all, ({ name }) => name).values()].flatMap((same) => same.slice(0, 1));
  return new Map(
    instances.map(({ name, head, parameters, result }, index) => {
      const variables = parameters.flatMap((sort, position) =>
        sort === "RegLan" ? [] : [[`p${position}`, sortExpr(sort)]],
      );
      const term = [
        head,
        ...parameters.map((sort, position) => (sort === "RegLan" ? (literalsOf(sort)[0] ?? "") : `p${position}`)),
      ];
      return [
        name,
        print(
          result === "RegLan"
            ? ["define-fun", `d${index}`, variables, "Bool", ["str.in_re", '""', term]]
            : ["define-fun", `d${index}`, variables, sortExpr(result), term],
        ),
      ];
    }),
  );
}

async function defaultsOf(prober: Prober, names: readonly string[]): Promise<Map<string, string>> {
  const defaults = new Map<string, string>();
  for (const name of unique(names)) {
    const { kind, stdout } = await prober.ask(`(get-option :${name})`);
    const value = stdout.trim();
    const isUnset = value === "" || value === prober.solver.dialect.unsetOption;
    if (kind === "answer" && !/\s/.test(value)) defaults.set(name, isUnset ? "||" : value);
  }
  return defaults;
}

/** Each is tried with a check, since a solver may take an option and only then find that it cannot honour it. */
async function refusedOptions(
  target: Target,
  { options, needs }: FuzzMenu,
  switches: readonly string[],
): Promise<string[]> {
  const logics = new Map(
    [...Object.entries(options), ...Object.entries(needs ?? {})].flatMap(([key, list]) =>
      words(list).map((option) => [option, /^[A-Z_]+$/.test(key) ? key : "ALL"]),
    ),
  );
  const engine = new Engine(target);
  const refused: string[] = [];
  try {
    const isRefused = async (option: string, logic: string, isCrashOnly: boolean): Promise<boolean> => {
      const input = { script: [["set-logic", logic], ["check-sat"]], options: [option] };
      return (
        (await engine.run(isCrashOnly ? input : validated(input, engine), { seconds: SESSION_PROBE_SECONDS })).kind ===
        "error"
      );
    };
    for (const [option, logic] of logics) if (await isRefused(option, logic, false)) refused.push(option);
    for (const option of switches) if (await isRefused(option, "ALL", true)) refused.push(option);
  } finally {
    await engine.close();
  }
  return refused;
}

/** The options that may be tried, with their descriptions. The allow-list stands in for a build that lists none. */
async function unvettedOptions(solver: Solver, { listings, unvetted }: FuzzMenu): Promise<Map<string, string>> {
  const own = await listed(solver, listings?.options);
  const all = own.size > 0 ? [...own] : solver.dialect.safety.options().map((name) => [name, ""] as const);
  return new Map(all.filter(([name]) => unvetted?.switches.test(name)));
}

/** With an empty menu, it only finds out how the solver can be called. */
export async function calibrate(solver: Solver, menu: FuzzMenu, { probesOperators = false } = {}): Promise<Calibrated> {
  const prober = new Prober(solver);
  try {
    const trivial = "(reset)(set-logic QF_UF)(check-sat)";
    const hasSessions = (await prober.ask(trivial)).answers.length === 1;
    const nothing: Unvetted = { switches: new Map(), tactics: [], simplifiers: [] };
    if (!hasSessions) return { target: uncalibrated(solver), refused: new Set(BEYOND_STANDARD), unvetted: nothing };
    let trivialSeconds = Infinity;
    for (let round = 0; round < 5; round++)
      trivialSeconds = Math.min(trivialSeconds, (await prober.ask(trivial)).milliseconds / 1000);

    const modes = Object.values(menu.unvetted?.modes ?? {}).flatMap(words);
    const options = [...Object.values(menu.options), ...Object.values(menu.needs ?? {}), ...modes].flatMap((list) =>
      words(list.replaceAll("+", " ")),
    );
    const always = [
      ...solver.dialect.arguments.validateModels.map(asOption),
      "produce-models=true",
      ...words(solver.dialect.fuzzing.workLimit ?? ""),
    ];
    const { keepsOptions } = solver.dialect;
    const described = await unvettedOptions(solver, menu);
    const defaults = await defaultsOf(prober, [
      ...(keepsOptions ? [...options, ...always] : []).map((option) => nameAndValue(option)[0]),
      ...described.keys(),
    ]);
    // An option that is newer than the allow-list passes only as a switch or a number, which names no file.
    const screen = new Screen(solver.dialect.safety).sealed();
    const switches = [...described]
      .flatMap(([name, description]) =>
        otherValues(defaults.get(name) ?? "", description).map((value) => `${name}=${value}`),
      )
      .filter(
        (option) => "commands" in screen.check([], argumentsFor({ script: [], options: [option] }, solver.dialect)),
      );
    const featuresOf = (option: string): string[] => {
      const meant = Object.entries(menu.unvetted?.bearsOn ?? {}).filter(([, names]) => names.test(option));
      return meant.length > 0 ? meant.map(([feature]) => feature) : ["any"];
    };
    const unvetted: Unvetted = {
      switches: groupByEach(switches, featuresOf),
      tactics: [...(await listed(solver, menu.listings?.tactics)).keys()].filter(
        (name) => !menu.unvetted?.skippedTactics?.test(name),
      ),
      simplifiers: [...(await listed(solver, menu.listings?.simplifiers)).keys()],
    };

    const probes = new Map(
      probesOperators ? [...operatorProbes(), ...Object.entries({ ...CONSTRUCTS, ...STANDARD_CONSTRUCTS })] : [],
    );
    const definitionsOf = (names: readonly string[]): string =>
      `(set-logic ALL)${names.map((name) => probes.get(name) ?? "").join("\n")}`;
    const tactics = unique(Object.values({ ...menu.tactics?.steps, ...menu.tactics?.finishers }).flatMap(words));
    const target = { solver, hasSessions, defaults, trivialSeconds };
    // A solver that keeps its options has told us their defaults, and so which of them it has.
    const refused = [
      ...(await prober.refusedAmong(
        [...probes.keys()].filter((name) => !BEYOND_STANDARD.includes(name)),
        definitionsOf,
      )),
      ...(await prober.refusedOneByOne(unique(BEYOND_STANDARD), (name) =>
        menu.extensions?.test(name) ? probes.get(name) : undefined,
      )),
      ...(await prober.refusedAmong(tactics, (names) => `(apply (or-else skip ${names.join(" ")}))`)),
      ...(keepsOptions
        ? options.filter((option) => !defaults.has(nameAndValue(option)[0]))
        : await refusedOptions(target, menu, switches)),
    ];
    return { target, unvetted, refused: new Set(refused) };
  } finally {
    await prober.close();
  }
}
