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
