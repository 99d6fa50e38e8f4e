export const EXIT = { done: 0, findings: 1, usage: 2, failed: 3 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** A failure that the user can act on. It is shown as one line: the cause, then the remedy. */
export abstract class ExpectedError extends Error {
  abstract readonly exitCode: ExitCode;

  constructor(cause: string, remedy: string, options?: ErrorOptions) {
    super(
      `${cause
        .replace(/\s+/g, " ")
        .trim()
        .replace(/\.$|(?<!\?)$/, ".")} ${remedy}`,
      options,
    );
  }
}

/** Wrong flags, configuration or input files. */
export class UsageError extends ExpectedError {
  readonly exitCode = EXIT.usage;
}

/** The request was sound, but the job could not be done. */
export class JobError extends ExpectedError {
  readonly exitCode = EXIT.failed;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or SQLite error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
