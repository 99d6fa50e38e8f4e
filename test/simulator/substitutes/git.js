import { GitError } from "../../../src/git/run.js";
import { onMachine } from "./link.js";

export * from "../../../src/git/run.js";

export function runGit(folder, args, inputLines = []) {
  return onMachine(
    ({ git }) => {
      const { stdout, complaint } = git.run(folder, args, inputLines);
      if (complaint) throw new GitError(folder, args[0], complaint);
      return Buffer.from(stdout);
    },
    (error) => error instanceof GitError,
  );
}

export async function gitLines(...args) {
  return (await runGit(...args)).toString().split("\n").filter(Boolean);
}
