export type FailureKind = "assertion" | "unreachable" | "sanitizer" | "crash" | "exception";

export interface Frame {
  /** Qualified, without return type, template arguments or parameters. Empty if unknown. */
  function: string;
  /** As printed, but with forward slashes and no `./` or `../`; it may begin with a build folder. Empty if unknown. */
  file: string;
  line: number | null;
}

export interface Failure {
  kind: FailureKind;
  /** What went wrong: the asserted expression, the sanitizer's verdict, the signal or the exception. May be empty. */
  condition: string;
  /** Innermost first. An assertion's site is its first frame. */
  frames: Frame[];
}

/** A failure, and the offset at which it was printed. */
export interface PrintedFailure extends Failure {
  at: number;
  /** It restates the report above it, if that was pasted too. */
  isSummary?: boolean;
}

/** One way in which a program says that it failed. */
export interface Format {
  /** A quick test that spares most texts the reading. */
  hint: RegExp;
  read(text: string): PrintedFailure[];
}

/** A format whose every match of `pattern` is one failure. */
export function formatOf(
  hint: RegExp,
  pattern: RegExp,
  build: (groups: Partial<Record<string, string>>) => Omit<PrintedFailure, "at">,
): Format {
  return {
    hint,
    read: (text) => [...text.matchAll(pattern)].map((match) => ({ ...build(match.groups ?? {}), at: match.index })),
  };
}
