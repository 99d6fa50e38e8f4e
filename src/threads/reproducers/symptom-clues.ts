// What is known of a report when its symptom is decided.
import type { Claims } from "./claims.js";
import type { NamedSymptom } from "./named-symptoms.js";
import type { ReportedRun } from "./solvers.js";
import type { ScriptReport } from "./wrong-answer.js";

export interface SymptomClues extends ScriptReport {
  claims: Claims;
  wantedValues: string[];
  own: ReportedRun[];
  /** What the title names, or else the words. */
  named: NamedSymptom[];
}
