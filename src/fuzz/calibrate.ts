// Asks a build what it accepts, so that no effort goes into options, tactics and operators that it lacks.
import { words, type FuzzMenu } from "../config/dialect.js";
import { nameAndValue } from "../repro/case.js";
import { literalsOf, sortExpr } from "../smtlib/operators.js";
import { printScript } from "../smtlib/printer.js";
import type { SExpr } from "../smtlib/sexpr.js";
import { bitVec, float } from "../smtlib/theories/theory.js";
import type { Outcome } from "../solver/outcome.js";
import { Session } from "../solver/session.js";
import type { Solver } from "../solver/solver.js";
import { unique } from "../support/collections.js";
import { Engine, asOption, uncalibrated, type Target } from "./engine.js";
import { validated } from "./oracle.js";
import { vocabularyOf } from "./vocabulary.js";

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
];

export interface Calibrated {
  target: Target;
  /** The words of the menu, and the operators, that this build refuses. */
  refused: Set<string>;
  /** Its unvetted Boolean options, each set against its default. */
  switches: string[];
}

/** A session that is started again whenever a probe ends it. */
class Prober {
  private session: Session | undefined;

  constructor(private readonly solver: Solver) {}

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

function operatorProbes(): Map<string, SExpr> {
  const instances = [...vocabularyOf(PROBE_SORTS).values()].flatMap((groups) =>
    groups.flatMap((group) => group.slice(0, 1)),
  );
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
        result === "RegLan"
          ? ["define-fun", `d${index}`, variables, "Bool", ["str.in_re", '""', term]]
          : ["define-fun", `d${index}`, variables, sortExpr(result), term],
      ];
    }),
  );
}

async function defaultsOf(prober: Prober, names: readonly string[]): Promise<Map<string, string>> {
  const defaults = new Map<string, string>();
  for (const name of unique(names)) {
    const { kind, stdout } = await prober.ask(`(get-option :${name})`);
    if (kind === "answer" && !/\s./.test(stdout.trim())) defaults.set(name, stdout.trim() || "||");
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
    const { keepsOptions } = target.solver.dialect;
    for (const [option, logic] of logics) {
      // A solver that keeps its options has told us their defaults, and so which of them it has.
      if (keepsOptions ? !target.defaults.has(nameAndValue(option)[0]) : await isRefused(option, logic, false))
        refused.push(option);
    }
    for (const option of keepsOptions ? [] : switches) if (await isRefused(option, "ALL", true)) refused.push(option);
  } finally {
    await engine.close();
  }
  return refused;
}

/** With an empty menu, it only finds out how the solver can be called. */
export async function calibrate(solver: Solver, menu: FuzzMenu, { probesOperators = false } = {}): Promise<Calibrated> {
  const prober = new Prober(solver);
  try {
    const trivial = "(reset)(set-logic QF_UF)(check-sat)";
    const hasSessions = (await prober.ask(trivial)).answers.length === 1;
    if (!hasSessions) return { target: uncalibrated(solver), refused: new Set(), switches: [] };
    let trivialSeconds = Infinity;
    for (let round = 0; round < 5; round++)
      trivialSeconds = Math.min(trivialSeconds, (await prober.ask(trivial)).milliseconds / 1000);

    const options = unique([...Object.values(menu.options), ...Object.values(menu.needs ?? {})].flatMap(words));
    const always = [...solver.dialect.arguments.validateModels.map(asOption), "produce-models=true"];
    const { safety, keepsOptions } = solver.dialect;
    const unvetted = safety.options().filter((name) => menu.unvetted?.switches.test(name));
    const defaults = await defaultsOf(prober, [
      ...(keepsOptions ? [...options, ...always] : []).map((option) => nameAndValue(option)[0]),
      ...unvetted,
    ]);
    const switches = unvetted.flatMap((name) =>
      /^(?:true|false)$/.test(defaults.get(name) ?? "") ? `${name}=${String(defaults.get(name) === "false")}` : [],
    );
    const probes = probesOperators ? operatorProbes() : new Map<string, SExpr>();
    const tactics = unique(
      Object.values({
        ...menu.tactics?.steps,
        ...menu.tactics?.finishers,
        unvetted: menu.unvetted?.tactics ?? "",
      }).flatMap(words),
    );
    const refused = [
      ...(await prober.refusedAmong(
        [...probes.keys()],
        (names) => `(set-logic ALL)${printScript(names.map((name) => probes.get(name) ?? ""))}`,
      )),
      ...(await prober.refusedAmong(tactics, (names) => `(apply (or-else skip ${names.join(" ")}))`)),
    ];
    const target = { solver, hasSessions, defaults, trivialSeconds };
    return { target, switches, refused: new Set([...refused, ...(await refusedOptions(target, menu, switches))]) };
  } finally {
    await prober.close();
  }
}
