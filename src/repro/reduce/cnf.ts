// Shrinks a formula in DIMACS: its clauses, then their literals, then the numbers of its variables.
import { printCnf, type Cnf } from "../../smtlib/dimacs.js";
import { unique } from "../../support/collections.js";
import { withoutNeedless } from "./sequences.js";

function fitted(clauses: number[][]): Cnf {
  const variables = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  return { header: `p cnf ${variables} ${clauses.length}`, clauses };
}

function renumbered(clauses: readonly number[][]): number[][] {
  const numbers = new Map(unique(clauses.flat().map(Math.abs)).map((variable, at) => [variable, at + 1]));
  return clauses.map((clause) => clause.map((literal) => Math.sign(literal) * (numbers.get(Math.abs(literal)) ?? 0)));
}

/** `stillFails` is called with ever smaller texts. */
export async function reduceCnf(cnf: Cnf, stillFails: (text: string) => Promise<boolean>): Promise<void> {
  // The bug may lie in a header that does not fit the clauses.
  const needsHeader = !(await stillFails(printCnf(fitted(cnf.clauses))));
  const passes = (clauses: number[][]): Promise<boolean> =>
    stillFails(printCnf(needsHeader ? { header: cnf.header, clauses } : fitted(clauses)));
  let { clauses } = cnf;
  for (let before = Infinity; clauses.length + clauses.flat().length < before;) {
    before = clauses.length + clauses.flat().length;
    clauses = await withoutNeedless(clauses, passes);
    for (const [at, clause] of clauses.entries())
      clauses[at] = await withoutNeedless(clause, (rest) => passes(clauses.with(at, rest)));
  }
  await passes(renumbered(clauses));
}
