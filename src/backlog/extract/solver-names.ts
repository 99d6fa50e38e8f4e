// Data: the solvers that reports compare with. In a transcript any program counts; in a sentence only these do.
import { words } from "../../config/dialect.js";
import { BUILT_IN_PROFILES } from "../../config/profiles/index.js";

export const SOLVER_NAMES: readonly string[] = [
  ...BUILT_IN_PROFILES.flatMap(({ programs }) => programs),
  ...words("alt-ergo bitwuzla boolector colibri dreal eldarica mathsat opensmt ostrich smtinterpol vampire yices"),
];
