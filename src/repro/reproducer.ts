// What a thread offers to run, and what it claims will happen.
import type { Failure } from "../findings/failure.js";

export type Symptom =
  /** At the check with this index, from 0, the solver gave the opposite of `expected`. */
  | { kind: "wrong-answer"; check: number; expected: "sat" | "unsat" }
  /** The answers disagree, and the thread does not say which is right. Each variant is a list of options. */
  | { kind: "disagreement"; otherOptions: string[] }
  | { kind: "invalid-model" }
  /** A crash, an assertion or a sanitizer report. `failure` is null if the thread only says that there is one. */
  | { kind: "failure"; failure: Failure | null }
  /** It hangs or is slow. */
  | { kind: "slow" }
  /** It answers `unknown` at this check. */
  | { kind: "gives-up"; check: number }
  /** It rejects input that it should take, with this message. */
  | { kind: "error"; message: string };

export interface Reproducer {
  /** The file's name in the thread, or a made one such as `input-2.smt2`. */
  name: string;
  /** The post that holds or links it. */
  url: string;
  script: string;
  /** The script is elided or cut off, so it cannot show anything. */
  isIncomplete: boolean;
  /** The solver's command line as reported, without the program and the file. Not yet checked for safety. */
  options: string[];
  /** Null if the thread claims nothing that a run can check. */
  symptom: Symptom | null;
  /** The thread offers it as an input that works. A null symptom without this only means that we cannot tell. */
  isControl: boolean;
}

/** A file that a post links to, once it is fetched and unpacked. */
export interface Attachment {
  /** The link as it stands in the post. */
  url: string;
  name: string;
  text: string;
}
