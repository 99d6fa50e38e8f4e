// Data: the solvers that reports compare with. In a transcript any program counts; in a sentence only these do.
import { words } from "../dialect.js";
import { BUILT_IN_PROFILES } from "./index.js";

export const SOLVER_NAMES: readonly string[] = [
  ...BUILT_IN_PROFILES.flatMap(({ programs }) => programs),
  ...words("alt-ergo bitwuzla boolector colibri dreal eldarica mathsat opensmt ostrich smtinterpol vampire yices"),
];

/** The names of the solver that a thread's repository is called after. Empty if it is none that we know. */
export function programsOfRepository(threadUrl: string): readonly string[] {
  const name = threadUrl.split("/")[4]?.toLowerCase() ?? "";
  return BUILT_IN_PROFILES.find(({ programs }) => programs.some((program) => name.startsWith(program)))?.programs ?? [];
}
