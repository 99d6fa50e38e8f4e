// What is known of a report when its symptom is decided.
import type { Definite } from "../../smtlib/responses.js";
import type { Claims } from "./claims.js";
import type { NamedSymptom } from "./named-symptoms.js";
import type { Script } from "./scripts.js";
import type { ReportedRun } from "./solvers.js";

export interface SymptomClues {
  script: Script;
  /** The title, and the words about this script. */
  words: string;
  programs: readonly string[];
  runs: ReportedRun[];
  /** The answers that the words call right. */
  expected: Set<Definite>;
  isCalledWrong: boolean;
  claims: Claims;
  wantedValues: string[];
  own: ReportedRun[];
  /** What the title names, or else the words. */
  named: NamedSymptom[];
}
