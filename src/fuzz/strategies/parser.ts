import { newAssertions } from "../../generate/problem.js";
import type { Random } from "../../generate/random.js";
import { tokensOf } from "../../repro/reduce/sequences.js";
import { printScript } from "../../smtlib/printer.js";
import { chooseProblem, type Strategy } from "./strategy.js";

const ODD_TOKENS = [
  "(",
  ")",
  "()",
  '"',
  "|",
  "_",
  "!",
  "as",
  "let",
  "forall",
  "match",
  "par",
  "0",
  "-1",
  "1.",
  "#b",
  "#x",
  ":named",
  "99999999999999999999",
  "\\",
  "é",
  "(_ BitVec 0)",
  "(_ bv1 0)",
  '"\\u{110000}"',
];

function mangled(tokens: readonly string[], random: Random): string[] {
  const at = random.between(0, tokens.length - 1);
  return random.pick([
    () => tokens.toSpliced(at, 1),
    () => tokens.toSpliced(at, random.between(2, 6)),
    () => tokens.toSpliced(at, 0, random.pick(tokens)),
    () => tokens.toSpliced(at, 1, `${random.pick(tokens)} `),
    () => tokens.toSpliced(at, random.between(0, 1), ` ${random.pick(ODD_TOKENS)} `),
    () => tokens.slice(0, at + 1),
  ])();
}

/** Malformed text. Any error is a right answer to it, so only a crash counts. */
export const parser: Strategy = {
  name: "parser",
  // Each takes a process of its own.
  share: 0.5,
  make(kit) {
    const { random } = kit;
    const problem = chooseProblem(kit);
    let tokens = tokensOf(printScript([...problem.preamble, ...newAssertions(random, problem), ["check-sat"]]));
    for (let round = random.between(1, 3); round > 0 && tokens.length > 0; round--) tokens = mangled(tokens, random);
    return { theories: problem.theories, subject: { script: tokens.join(""), options: [] } };
  },
};
