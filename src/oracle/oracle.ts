// Says whether a solver's result is right, and how we know. One rule holds throughout: a solver's word, and its
// kin's, counts against its own result and never for it.
import { words } from "../config/dialect.js";
import type { Profile } from "../config/profile.js";
import { isCheck, isObjective, lastQuestion } from "../smtlib/commands.js";
import { print } from "../smtlib/printer.js";
import { opposite, type Definite } from "../smtlib/responses.js";
import { headOf, isList, type SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import type { WellFormed } from "./case.js";
import type { Claim } from "./claims/claim.js";
import { asOption, type Engine, type RunMode } from "./engine.js";
import { pinnedTo } from "./model-check.js";
import { unrolled } from "./recursion.js";

// They mean something that a plain list of assertions does not say.
const BEYOND_ASSERTIONS =
  /^(?:assert-not|check-synth|rule|query|declare-(?:rel|var|heap)|block-model.*|model-(?:add|del))$/;
const ASKS_FOR_OUTPUT = /^(?:get-|eval$|simplify$|apply$)/;

export interface Solvers {
  /** The one whose results are judged. */
  target: Engine;
  /** In the order in which they are asked. */
  others: readonly Engine[];
  profile: Profile;
}

/** Where there is none, nobody who may judge had an opinion. */
export interface Ruling {
  /** `unsettled`: a solver objects, and nothing shows who is right. */
  verdict: "right" | "wrong" | "unsettled";
  because: string;
  /** Who upheld the result, confirmed the objection, or made the one that is unsettled. */
  by: Engine;
}

/** The answer to the script's last check, if the run was whole. */
export function lastAnswer({ script }: WellFormed, { answers, errors, kind }: Outcome): Definite | undefined {
  const answer = answers[script.filter(isCheck).length - 1];
  return kind === "answer" && errors.length === 0 && answer !== "unknown" ? answer : undefined;
}

export const isIndependent = ({ target }: Engine): boolean => target.family !== undefined;

/** Whether its last check asks only if the assertions can hold. Repeated checks of objectives walk a Pareto front. */
function isPlain(script: readonly SExpr[]): boolean {
  const isFront = script.filter(isObjective).length > 1 && script.filter(isCheck).length > 1;
  return !isFront && !script.some((command) => BEYOND_ASSERTIONS.test(headOf(command) ?? ""));
}

/** The question alone, as any solver takes it under its default options. */
function plainly(script: readonly SExpr[], { solver }: Engine): WellFormed {
  const question = lastQuestion(script).filter((command) => headOf(command) !== "set-logic");
  return {
    script: [["set-logic", "ALL"], ...(unrolled(question) ?? question)],
    options: [...new Set(Object.values(solver.dialect.fuzzing.needs ?? {}).flatMap(words))],
  };
}

/** The case that prints its model. Short flags only change what is printed, or are the engine's to add. */
export function showingModel({ script, options }: WellFormed): WellFormed {
  const commands = script.filter((command) => !ASKS_FOR_OUTPUT.test(headOf(command) ?? ""));
  return {
    script: [["set-option", ":produce-models", "true"], ...commands, ["get-model"]],
    options: options.filter((option) => !/^-\w/.test(option)).map(asOption),
  };
}

/** Each method speaks of the last check of a script. */
export class Oracle {
  constructor(
    readonly solvers: Solvers,
    readonly mode: RunMode,
    /** Whether it goes on asking after a solver has agreed. */
    private readonly isThorough: boolean,
  ) {}

  async opinion(engine: Engine, script: readonly SExpr[]): Promise<Definite | undefined> {
    const question = plainly(script, engine);
    return lastAnswer(question, await engine.run(question, { seconds: this.mode.seconds }));
  }

  async onAnswer(input: WellFormed, answer: Definite): Promise<Ruling | null> {
    if (!isPlain(input.script)) return null;
    let standing: Ruling | null = null;
    for (const by of [...this.solvers.others, this.solvers.target]) {
      const opinion = await this.opinion(by, input.script);
      if (opinion === opposite(answer)) {
        const ruling = await (answer === "sat" ? this.onDeniedSat(input, by) : this.onDeniedUnsat(input, by));
        if (ruling && ruling.verdict !== "unsettled") return ruling;
        standing ??= ruling;
      } else if (opinion && isIndependent(by)) {
        standing = { verdict: "right", because: `${this.nameOf(by)} answers \`${answer}\` too`, by };
        // Against `unsat`, any solver may still have a model to show.
        if (!this.isThorough || answer === "sat") break;
      } else if (opinion && !standing && !this.isThorough) break;
      else if (answer === "sat" && isIndependent(by)) {
        const pinned = await this.underModel(input);
        if (pinned && (await this.opinion(by, pinned)) === "sat")
          return { verdict: "right", because: `${this.nameOf(by)} finds that its model holds`, by };
      }
    }
    return standing;
  }

  /** The solver's own check of a model lets some through, and rejects some that only leave an operation open. */
  async onModel(input: WellFormed): Promise<Ruling | null> {
    const pinned = await this.underModel(input);
    const ruling = pinned && (await this.poll(pinned, "unsat"));
    const because = {
      right: "finds that its model holds",
      wrong: "finds that with its model put in, the assertions are `unsat`",
      unsettled: "rejects its model, and nothing settles whether it holds",
    };
    return ruling && { ...ruling, because: `${this.nameOf(ruling.by)} ${because[ruling.verdict]}` };
  }

  /** Of an optimum, a core or the like: `right` only if every claim is. */
  async onClaims(claims: readonly Claim[]): Promise<(Ruling & { claim: Claim }) | null> {
    const rulings: ((Ruling & { claim: Claim }) | null)[] = [];
    for (const claim of claims) {
      const ruling = await this.onAnswer({ script: claim.question, options: [] }, claim.answer);
      if (ruling?.verdict === "wrong") return { ...ruling, claim, because: `${claim.otherwise}: ${ruling.because}` };
      const doubt = `Solvers differ on whether ${claim.otherwise}; no model settles it`;
      rulings.push(ruling && { ...ruling, claim, because: ruling.verdict === "right" ? ruling.because : doubt });
    }
    const unsettled = rulings.find((ruling) => ruling?.verdict === "unsettled");
    return unsettled ?? (rulings.includes(null) ? null : (rulings[0] ?? null));
  }

  /** The question with the values of the target's model put in. */
  async underModel(input: WellFormed): Promise<SExpr[] | null> {
    const model = isPlain(input.script) && (await this.modelOf(this.solvers.target, input, this.mode));
    return model ? pinnedTo(lastQuestion(input.script), model) : null;
  }

  nameOf(engine: Engine): string {
    if (engine === this.solvers.target) return "the same solver under default options";
    return engine.target.name ?? engine.solver.label;
  }

  private async modelOf(engine: Engine, input: WellFormed, mode: RunMode): Promise<readonly SExpr[] | null> {
    const outcome = await engine.run(showingModel(input), mode);
    const model = outcome.responses.findLast((response) => response.kind === "data")?.expr;
    return lastAnswer(input, outcome) === "sat" && isList(model) ? model : null;
  }

  /** `unsat` is wrong if the dissenter has a model that holds. One that does not hold only ends the dissent. */
  private async onDeniedUnsat({ script }: WellFormed, dissenter: Engine): Promise<Ruling | null> {
    const model = await this.modelOf(dissenter, plainly(script, dissenter), { seconds: this.mode.seconds });
    const ruling = model && (await this.poll(pinnedTo(lastQuestion(script), model), "sat", dissenter));
    if (!model || ruling?.verdict !== "wrong")
      return ruling?.verdict === "right" ? null : this.unsettled("unsat", dissenter);
    const values = model.filter((entry) => headOf(entry) === "define-fun").map(print);
    const shown = values.length > 0 ? `: ${values.join(" ").slice(0, 300)}` : "";
    return {
      ...ruling,
      because: `${this.nameOf(dissenter)} answers sat, and its model satisfies the assertions${shown}`,
    };
  }

  /** `sat` is right if its model holds. An invalid model does not prove `unsat`, so that takes a second solver. */
  private async onDeniedSat(input: WellFormed, dissenter: Engine): Promise<Ruling | null> {
    const model = await this.onModel(input);
    if (model?.verdict === "right") return model;
    const pinned = model ? null : await this.underModel(input);
    // Only the target's kin could tell, and they find that it holds.
    if (pinned && !isIndependent(dissenter) && (await this.opinion(dissenter, pinned)) === "sat") return null;
    const ruling = await this.poll(input.script, "unsat", dissenter);
    if (ruling?.verdict !== "wrong") return this.unsettled("sat", dissenter);
    return { ...ruling, because: `${this.nameOf(dissenter)} answers unsat, and no model that holds is given for sat` };
  }

  private unsettled(answer: Definite, by: Engine): Ruling {
    const because = `It answers ${answer} and ${this.nameOf(by)} answers ${opposite(answer)}; no model settles it`;
    return { verdict: "unsettled", because, by };
  }

  /**
   * The only place where a model or an objection is put to judges. The answer `damning` would prove the target wrong.
   * It takes solvers of two families to say so, or the target's own admission; `accuser` has said so already.
   */
  private async poll(
    question: readonly SExpr[],
    damning: Definite,
    accuser?: Engine,
  ): Promise<Omit<Ruling, "because"> | null> {
    const { target, others } = this.solvers;
    // The embedded solver is slow to start, so it is spared where it is not the first choice.
    const spares = others.slice(1).sort((a, b) => Number(a.solver.isEmbedded) - Number(b.solver.isEmbedded));
    const judges = this.isThorough ? [...others, target] : [...others.slice(0, 1), target, ...spares];
    let isDefendedByKin = false;
    for (const by of judges) {
      if (isDefendedByKin && !accuser && !isIndependent(by) && !this.isThorough) continue;
      const opinion = await this.opinion(by, question);
      if (opinion === damning) {
        const isSeconded = accuser && accuser.target.family !== by.target.family;
        if (isSeconded || (by === target && !isDefendedByKin)) return { verdict: "wrong", by };
        accuser ??= by;
      } else if (opinion && (isIndependent(by) || (by === accuser && by !== target))) return { verdict: "right", by };
      else if (opinion) isDefendedByKin = true;
    }
    return accuser ? { verdict: "unsettled", by: accuser } : null;
  }
}
