import { spawn } from "node:child_process";
import { childEnvironment } from "../support/child-environment.js";
import { JobError, UsageError, codeOf } from "../support/errors.js";

// Git sets these for hooks, and they would override the folder that we name.
const REPOSITORY_VARIABLE = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|OBJECT_DIRECTORY)$/;

/** Git ran, and refused. */
export class GitError extends JobError {
  constructor(
    folder: string,
    command: string,
    readonly complaint: string,
  ) {
    super(`git ${command} failed in ${folder}: ${complaint}`, "Check that the clone is whole, or clone it again.");
  }
}

function gitEnvironment(): NodeJS.ProcessEnv {
  // A partial clone would otherwise fetch its absent files, one request each.
  const environment = childEnvironment({ GIT_NO_LAZY_FETCH: "1", GIT_TERMINAL_PROMPT: "0", LC_ALL: "C" });
  return Object.fromEntries(Object.entries(environment).filter(([name]) => !REPOSITORY_VARIABLE.test(name)));
}

function complaintIn(stderr: string): string | undefined {
  return /^fatal: (.*)/m.exec(stderr)?.[1] ?? /\S.*/.exec(stderr)?.[0];
}

/** Runs git in `folder`, with `inputLines` on its standard input, and gives its output. */
export function runGit(folder: string, args: readonly string[], inputLines: readonly string[] = []): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const child = spawn("git", ["-C", folder, ...args], { env: gitEnvironment() });
    const stdout: Buffer[] = [];
    let stderr = "";
    child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
    child.stderr.setEncoding("utf8").on("data", (chunk: string) => (stderr += chunk));
    child.on("error", (error) => {
      reject(
        codeOf(error) === "ENOENT"
          ? new UsageError(`Cannot read ${folder}: git is not installed`, "Install git, or put it on the PATH.")
          : new JobError(`Cannot start git: ${error.message}`, "Check its installation."),
      );
    });
    child.on("close", (status, signal) => {
      if (status === 0) resolve(Buffer.concat(stdout));
      else reject(new GitError(folder, args[0] ?? "", complaintIn(stderr) ?? `it ended with ${signal ?? status}`));
    });
    // When git stops reading, its exit status says why.
    child.stdin.on("error", () => undefined);
    child.stdin.end(inputLines.map((line) => `${line}\n`).join(""));
  });
}

export async function gitLines(
  folder: string,
  args: readonly string[],
  inputLines?: readonly string[],
): Promise<string[]> {
  return (await runGit(folder, args, inputLines)).toString().split("\n").filter(Boolean);
}
