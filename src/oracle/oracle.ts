// Finds out which bug a case shows, if any. A disagreement is settled by checking a model.
import { words } from "../config/dialect.js";
import type { Profile } from "../config/profile.js";
import { signatureOf, type Signature } from "../findings/signature.js";
import { failuresIn } from "../findings/solver-failure.js";
import { isCheck, lastQuestion } from "../smtlib/commands.js";
import { print } from "../smtlib/printer.js";
import { opposite, type Definite } from "../smtlib/responses.js";
import { headOf, isList, type SExpr } from "../smtlib/sexpr.js";
import { isFailure, type Outcome } from "../solver/outcome.js";
import { isWellFormed, type Case, type WellFormed } from "./case.js";
import { claimsOf } from "./claims/index.js";
import { asOption, type Engine, type RunMode } from "./engine.js";
import { pinnedTo } from "./model-check.js";
import { unrolled } from "./recursion.js";

export type Category = "wrong-answer" | "invalid-model" | "crash" | "assertion";

export interface Bug {
  category: Category;
  /** The case as it must be run to show the bug. */
  input: Case;
  expected: string;
  actual: string;
  /** How we know who is wrong. */
  proof?: string;
  signature?: Signature;
  outcome: Outcome;
}

/** Answers differ and no model shows which is right, or it fails only now and then. */
export interface Unsettled {
  input: Case;
  unsettled: string;
  /** What it is in the runs that fail. */
  seenAs?: Category;
}

export interface Solvers {
  target: Engine;
  reference: Engine | null;
  /** A further opinion, which is slow to start. */
  arbiter: Engine | null;
  profile: Profile;
}

/** The answer to the script's last check, if the run was whole. */
export function lastAnswer({ script }: WellFormed, { answers, errors, kind }: Outcome): Definite | undefined {
  const answer = answers[script.filter(isCheck).length - 1];
  return kind === "answer" && errors.length === 0 && answer !== "unknown" ? answer : undefined;
}

export function validated<T extends Case>(input: T, { solver }: Engine): T {
  return { ...input, options: [...input.options, ...solver.dialect.arguments.validateModels.map(asOption)] };
}

/** The question alone, as any solver takes it under its default options. */
function plainly(script: readonly SExpr[], { solver }: Engine): WellFormed {
  const question = lastQuestion(script).filter((command) => headOf(command) !== "set-logic");
  return {
    script: [["set-logic", "ALL"], ...(unrolled(question) ?? question)],
    options: [...new Set(Object.values(solver.dialect.fuzzing.needs ?? {}).flatMap(words))],
  };
}

export function failureOf(input: Case, outcome: Outcome, profile: Profile): Bug | null {
  const [failure] = failuresIn(outcome);
  if (!failure) return null;
  const signature = signatureOf(failure, profile);
  return {
    category: outcome.kind === "assertion" ? "assertion" : "crash",
    input,
    expected: "an answer or an error message",
    actual: signature.description,
    signature,
    outcome,
  };
}

export class Oracle {
  constructor(
    readonly solvers: Solvers,
    readonly mode: RunMode,
    /** Whether the arbiter is asked even where there is a reference, and every opinion is heard. */
    private readonly isThorough: boolean,
  ) {}

  /** Looks at the script's last check. */
  async diagnose(input: Case): Promise<Bug | Unsettled | null> {
    const { target, profile } = this.solvers;
    const outcome = await target.run(input, this.mode);
    if (isFailure(outcome) || !isWellFormed(input) || input.isCrashOnly) return failureOf(input, outcome, profile);
    const answer = lastAnswer(input, outcome);
    if (!answer) return null;
    const refuted = await this.refutation(input, answer, outcome);
    if (refuted && "category" in refuted) return refuted;
    const against = (await this.proofAgainst(input, answer)) ?? refuted;
    if (against && "proof" in against)
      return { category: "wrong-answer", input, expected: opposite(answer), actual: answer, ...against, outcome };
    return answer === "unsat" ? against : ((await this.invalidModel(input)) ?? against);
  }

  /** Of an optimum, a core or the like. */
  async refutation(input: WellFormed, answer: Definite, outcome: Outcome): Promise<Bug | Unsettled | null> {
    for (const { question, answer: implied, asks, expected, actual } of claimsOf(input.script, answer, outcome)) {
      const against = await this.proofAgainst({ script: question, options: [] }, implied);
      if (against && "unsettled" in against)
        return { input, unsettled: `Solvers differ on ${asks}; no model settles it` };
      if (against)
        return {
          category: "wrong-answer",
          input,
          expected,
          actual,
          proof: `asked for ${asks}, ${against.proof}`,
          outcome,
        };
    }
    return null;
  }

  /** Whether the run claims something, and each claim is borne out. */
  async bearsOut(input: WellFormed, answer: Definite, outcome: Outcome): Promise<boolean> {
    const claims = claimsOf(input.script, answer, outcome);
    for (const { question, answer: implied } of claims)
      if ((await this.opinion(this.others[0] ?? this.solvers.target, question)) !== implied) return false;
    return claims.length > 0;
  }

  /** By the word of other solvers, since the solver's own check lets some through. Undefined if they cannot tell. */
  async modelHolds(input: WellFormed): Promise<boolean | undefined> {
    const witness = await this.modelOf(this.solvers.target, input, this.mode);
    return witness ? this.holds(input.script, witness.model) : undefined;
  }

  private get others(): Engine[] {
    const { reference, arbiter } = this.solvers;
    return [reference, this.isThorough || !reference ? arbiter : null].filter((engine) => engine !== null);
  }

  async opinion(engine: Engine, script: readonly SExpr[]): Promise<Definite | undefined> {
    const question = plainly(script, engine);
    return lastAnswer(question, await engine.run(question, { seconds: this.mode.seconds }));
  }

  async modelOf(
    engine: Engine,
    input: WellFormed,
    mode: RunMode,
  ): Promise<{ model: readonly SExpr[]; shown: WellFormed } | null> {
    const shown = {
      script: [["set-option", ":produce-models", "true"], ...input.script, ["get-model"]],
      options: input.options,
    };
    const outcome = await engine.run(shown, mode);
    const model = outcome.responses.findLast((response) => response.kind === "data")?.expr;
    return lastAnswer(input, outcome) === "sat" && isList(model) ? { model, shown } : null;
  }

  /** Whether the assertions can hold at the model's values. Other solvers decide; the suspect only breaks a tie. */
  private async holds(script: readonly SExpr[], model: readonly SExpr[]): Promise<boolean | undefined> {
    const pinned = pinnedTo(lastQuestion(script), model);
    let balance = 0;
    for (const judge of [...this.others, this.solvers.target]) {
      if (judge === this.solvers.target && balance !== 0) break;
      const answer = await this.opinion(judge, pinned);
      balance += answer === "sat" ? 1 : answer === "unsat" ? -1 : 0;
    }
    return balance === 0 ? undefined : balance > 0;
  }

  /** How we know that the answer to the last check is wrong. Null if nobody dissents, or the dissent is refuted. */
  async proofAgainst(input: WellFormed, answer: Definite): Promise<{ proof: string } | Unsettled | null> {
    const { target } = this.solvers;
    const opinions = new Map<Engine, Definite | undefined>();
    for (const engine of [...this.others, target]) {
      opinions.set(engine, await this.opinion(engine, input.script));
      if (!this.isThorough && opinions.get(engine)) break;
    }
    const dissenters = [...opinions].flatMap(([engine, opinion]) => (opinion === opposite(answer) ? engine : []));
    const [dissenter] = dissenters;
    if (!dissenter) return null;
    const who = dissenter === target ? "the same solver under default options" : dissenter.solver.label;

    const witness =
      answer === "sat"
        ? await this.modelOf(target, input, this.mode)
        : await this.modelOf(dissenter, plainly(input.script, dissenter), { seconds: this.mode.seconds });
    const isValid = witness ? await this.holds(input.script, witness.model) : undefined;
    const isBacked = [...opinions].some(([engine, opinion]) => engine !== target && opinion === answer);
    // An invalid model does not prove `unsat`, so that needs every other solver to agree.
    const isSettled =
      answer === "unsat" ? isValid === true : !isBacked && (isValid === false || (!witness && dissenters.length > 1));
    if (isSettled) {
      const model = witness?.model
        .filter((entry) => headOf(entry) === "define-fun")
        .map(print)
        .join(" ")
        .slice(0, 300);
      const proof =
        answer === "unsat"
          ? `${who} answers sat, and its model satisfies the assertions${model ? `: ${model}` : ""}`
          : `${who} answers unsat, and no model that holds is given for sat`;
      return { proof };
    }
    return isValid === undefined && !isBacked
      ? { input, unsettled: `It answers ${answer} and ${who} answers ${opposite(answer)}; no model settles it` }
      : null;
  }

  private async invalidModel(input: WellFormed): Promise<Bug | null> {
    const { target } = this.solvers;
    const checked = validated(input, target);
    const outcome = await target.run(checked, this.mode);
    const isAdmitted = outcome.kind === "invalid-model";
    // The solver's own check also rejects a model that only leaves an unspecified operation open.
    const witness = await this.modelOf(target, input, this.mode);
    if (!witness || (await this.holds(input.script, witness.model)) !== false) return null;
    return {
      category: "invalid-model",
      input: isAdmitted ? checked : witness.shown,
      expected: "a model that satisfies the assertions",
      actual: isAdmitted
        ? "sat, with a model that its own check rejects"
        : "sat, with a model that does not satisfy them",
      proof: "with the model's values put in, the assertions are unsat",
      outcome: isAdmitted ? outcome : await target.run(witness.shown, this.mode),
    };
  }
}
