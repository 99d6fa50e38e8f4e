// Examines whether the solver builds, by building it.
import { join, resolve } from "node:path";
import { BuildTimeout } from "../../builds/builder.js";
import { NAME_COMMANDS, SKIP_BUILD, UnknownLayout, canBuild } from "../../builds/layout.js";
import { CHECKED, makeSolver } from "../../builds/make-solver.js";
import { workspaceOf } from "../../builds/workspace.js";
import type { Invocation } from "../../config/invocation.js";
import type { Config } from "../../config/schema.js";
import { outputFolder } from "../../config/settings.js";
import { gitLines } from "../../git/run.js";
import { JobError } from "../../support/errors.js";
import { packagesAskedFor } from "../packages.js";
import { fail, ok, warn, type Health } from "./examination.js";

// Enough to configure, and to meet a missing header. A large solver needs far longer to finish.
const BUILD_SECONDS = 120;

async function submoduleRemedy(source: string): Promise<string> {
  const lines = await gitLines(source, ["submodule", "status"]).catch(() => []);
  return lines.some((line) => line.startsWith("-"))
    ? " Some submodules are not checked out: run `git submodule update --init --recursive`."
    : "";
}

/** Also gives the program, if the build was finished. */
export async function examineBuild(
  source: string,
  config: Config,
  invocation: Invocation,
): Promise<Health & { program?: string }> {
  const options = { seconds: BUILD_SECONDS, home: source, ...invocation.options };
  const logs = resolve(join(outputFolder(options, "doctor"), "logs"));
  const workspace = workspaceOf({ ...invocation, options }, config, source, logs, { repository: options.repo });
  const { build } = workspace.profile;
  if (build.skip) return ok("none is asked for, so issues are only read");
  // Who brings a solver may not want the source to make one.
  const withoutSolver = options.solver === undefined ? fail : warn;
  if (!canBuild(source, workspace.profile))
    return withoutSolver(
      `The source has no known build system, so no reproducer can be run. ${NAME_COMMANDS} ${SKIP_BUILD}`,
    );
  const unlisted = packagesAskedFor(source).filter((name) => !build.packages?.includes(name));
  const advice = unlisted.length > 0 ? ` A runner may lack ${unlisted.join(", ")}: see extend.build.packages.` : "";
  try {
    const program = await makeSolver(workspace, CHECKED);
    return { program, ...(advice ? warn(`It builds here.${advice}`) : ok(`it makes ${program}`)) };
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    if (error instanceof BuildTimeout)
      return warn(
        `It was not finished in ${options.seconds} s, and had no error so far. Give more with --seconds.${advice}`,
      );
    const problem = `${error.message}${await submoduleRemedy(source)}${advice}`;
    return error instanceof UnknownLayout ? withoutSolver(`${problem} ${SKIP_BUILD}`) : fail(problem);
  }
}
