import { join } from "node:path";
import { scratchFolder } from "../support/scratch.js";
import { solverbot } from "../support/solverbot.js";

/** Runs a command with --json. An argument that names one of `files` becomes its path. */
export async function query(args, files = {}, env = {}) {
  const folder = scratchFolder(files);
  const paths = args.map((word) =>
    Object.keys(files).some((name) => name.split("/")[0] === word) ? join(folder, word) : word,
  );
  const run = await solverbot(
    [
      ...paths,
      "--json",
      "--db",
      join(folder, "db"),
      ...(args[0] === "benchmark" ? ["--out", join(folder, "out")] : []),
    ],
    env,
  );
  return { ...run, ...(run.stdout && JSON.parse(run.stdout)), complaint: run.errors.join() };
}
