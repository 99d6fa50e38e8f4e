import { printScript } from "../../smtlib/printer.js";
import type { SExpr } from "../../smtlib/sexpr.js";
import { sitesOf, type Site } from "../../smtlib/typing.js";

const SIGNS: [string, RegExp][] = [
  ["LIA", /\bInt\b/],
  ["LRA", /\bReal\b/],
  ["BV", /BitVec/],
  ["FP", /Float|\(fp[. ]/],
  ["S", /\bString\b|\(str\./],
  ["SEQ", /\(Seq /],
  ["A", /\(Array /],
  ["DT", /declare-datatype/],
  ["Q", /\((?:forall|exists) /],
];

/** `isUnderstood`: the table of theories has every operator in it, so its meaning is the standard's. */
export function describeSeed(commands: readonly SExpr[]): { theories: string[]; sites: Site[]; isUnderstood: boolean } {
  const text = printScript(commands);
  const sites = sitesOf(commands);
  // With functions among them, no tactic that is meant for one logic alone is chosen.
  const theories = ["UF", ...SIGNS.flatMap(([name, sign]) => (sign.test(text) ? name : []))];
  return { theories, sites, isUnderstood: sites.every(({ sort }) => sort !== undefined) };
}
