export type ExplanationType = "model" | "core" | "stats" | "error" | "proof";

export interface Explanation {
  type: ExplanationType;
  text: string;
  /** The same, for `--json`. */
  fields: object;
}
