// What a command hands to its host.
import type { RunDetails } from "../store/run-log.js";
import type { ExitCode } from "../support/errors.js";

export interface Annotation {
  level: "warning" | "notice";
  title: string;
  message: string;
  file?: string;
  line?: number;
}

export interface CommandResult {
  stdout: string;
  /** Markdown for the step summary. */
  summary?: string;
  annotations?: Annotation[];
  /** The action's outputs. */
  outputs?: Record<string, string | number>;
  /** For the run log. */
  record?: RunDetails;
  /** Set by a command that has results to show and still did not succeed. */
  failure?: { exitCode: ExitCode; message: string };
}

/** JSON that a runner's log cannot take for a workflow command, and that still parses to the same value. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/#(?=#\[)|[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`)}\n`;
}
