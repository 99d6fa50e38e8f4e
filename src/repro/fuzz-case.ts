// A case of the fuzzer as a reproducer.
import type { Build } from "../builds/build.js";
import type { Failure } from "../findings/formats/format.js";
import { isWellFormed, type Case } from "../oracle/case.js";
import { lastAnswer, type Bug, type Oracle } from "../oracle/oracle.js";
import { isCheck } from "../smtlib/commands.js";
import type { SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import { check } from "./check.js";
import { skip, type Reproducer } from "./reproducer.js";
import { compare, type Symptom } from "./symptom.js";

// A stray memory access can show or not with the file's name and a comment in it, and a maintainer's will differ.
const REPLAY_NAMES = [0, 30, 70, 150].map((length) => `bug${"-".repeat(length)}.smt2`);

/** What is looked for. A stored finding knows no more than this. */
export type KnownBug = Pick<Bug, "category" | "expected"> & {
  failure?: Failure | null;
  signature?: { key: string };
  outcome?: Outcome;
};

function symptomOf({ category, expected, signature, failure = null }: KnownBug, script: readonly SExpr[]): Symptom {
  if (category === "invalid-model") return { kind: category };
  if (category !== "wrong-answer") return { kind: "failure", failure, signature: signature?.key };
  return { kind: category, check: script.filter(isCheck).length - 1, expected: expected === "sat" ? "sat" : "unsat" };
}

const errorsIn = ({ responses }: Outcome): number => responses.filter(({ kind }) => kind === "error").length;

/** `isVariant`: the input is not the one on which the bug was proved, so its right answer may be another. */
export function reproducerOf(input: Case, bug: KnownBug, oracle: Oracle, isVariant = false): Reproducer {
  const { target, profile } = oracle.solvers;
  const script = isWellFormed(input) ? input.script : [];
  const symptom = symptomOf(bug, script);
  return {
    symptom,
    needs: bug.category === "assertion" ? ["assertions"] : undefined,
    async attempt(_, round) {
      const mode = { ...oracle.mode, savedAs: isVariant ? undefined : REPLAY_NAMES[round % REPLAY_NAMES.length] };
      const outcome = await target.run(input, mode);
      const again = isVariant ? undefined : (other: SExpr[]) => target.run({ ...input, script: other }, mode);
      const attempt = await compare(symptom, [{ script, outcome, again, secondsAllowed: mode.seconds }], profile);
      if (bug.outcome && errorsIn(outcome) > errorsIn(bug.outcome)) return skip("rejected", "it has more errors");
      if (!isWellFormed(input)) return attempt;
      const answer = lastAnswer(input, outcome);
      const isRefuted = async (): Promise<boolean> => {
        const refuted = answer && (await oracle.refutation(input, answer, outcome));
        return refuted ? "category" in refuted && refuted.expected === bug.expected : false;
      };
      // An optimum or a core is wrong beside a right answer.
      if (symptom.kind === "wrong-answer" && !/^(?:un)?sat$/.test(bug.expected) && answer) {
        if (await isRefuted()) return { result: "shows", detail: attempt.detail };
        const isRight = await oracle.bearsOut(input, answer, outcome);
        return isRight ? { result: "clean", detail: attempt.detail } : skip("unclear", "its result cannot be checked");
      }
      if (symptom.kind === "wrong-answer" && !answer && !/^(?:un)?sat$/.test(bug.expected))
        return attempt.result === "skip" ? attempt : skip("unclear", "it gives no result");
      if (symptom.kind === "invalid-model" && answer === "sat") {
        const holds = await oracle.modelHolds(input);
        if (holds === undefined) return skip("unclear", "the model cannot be checked");
        return { result: holds ? "clean" : "shows", detail: attempt.detail };
      }
      if (!isVariant || symptom.kind !== "wrong-answer" || attempt.result !== "shows") return attempt;
      if (await isRefuted()) return attempt;
      const proof = answer && (await oracle.proofAgainst(input, answer));
      return proof && "proof" in proof ? attempt : skip("unclear", "its answer may be right");
    },
  };
}

/** Whether a changed input still shows the bug. */
export async function stillShows(input: Case, bug: KnownBug, oracle: Oracle, build: Build): Promise<boolean> {
  return (await check(reproducerOf(input, bug, oracle, true), build, { most: 1 })).result === "shows";
}
