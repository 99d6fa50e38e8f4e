import type { Log } from "../support/log.js";
import type { Options } from "./options.js";

export interface Invocation {
  options: Options;
  operands: string[];
  env: NodeJS.ProcessEnv;
  log: Log;
  /** Set for `publish` in an action that has not installed SQLite. */
  lacksSqlite?: boolean;
  /** Aborted by Ctrl-C, for a command that builds. It then ends as if its time were up. */
  interrupt?: AbortSignal;
}
