// Examines the checkout and the tools of this machine.
import { identify } from "../../builds/build.js";
import { chosenSolver } from "../../builds/choice.js";
import { missingTool } from "../../builds/tools.js";
import type { Invocation } from "../../config/invocation.js";
import type { Profile } from "../../config/profile.js";
import type { Config } from "../../config/schema.js";
import { runGit } from "../../git/run.js";
import { DEFAULT_LIMITS, runProcess } from "../../solver/process.js";
import { makeWorkFolder, removeWorkFolder } from "../../solver/run.js";
import { sandboxRemedy, tryToConfine } from "../../solver/sandbox.js";
import { discoverSolver, embeddedSolver, findProgram, solverAt, type Solver } from "../../solver/solver.js";
import { childEnvironment } from "../../support/child-environment.js";
import { examineBuild } from "./build.js";
import { examined, fail, ok, warn, type Diagnosis, type Health } from "./examination.js";
import { examineBisection, examineWorkflows } from "./workflows.js";

async function depth(source: string): Promise<Health> {
  const isShallow = (await runGit(source, ["rev-parse", "--is-shallow-repository"])).toString().trim() === "true";
  return isShallow
    ? fail(
        "It is shallow, so older fixes cannot be found. Run `git fetch --unshallow`, or check out with `fetch-depth: 0`.",
      )
    : ok("it has the whole history");
}

async function clang(env: NodeJS.ProcessEnv): Promise<Health> {
  const absent = ["clang", "cmake", "ninja", "llvm-symbolizer"].find((tool) => !findProgram(tool, env));
  if (absent) return fail(missingTool(absent).message);
  const cwd = makeWorkFolder();
  try {
    const launch = { argv: ["clang", "-fsanitize=address", "-x", "c", "-"], cwd, env: childEnvironment({}, env) };
    const { exitCode } = await runProcess(launch, DEFAULT_LIMITS, "int main(void) { return 0; }");
    return exitCode === 0
      ? ok("it builds with AddressSanitizer")
      : fail(missingTool("The sanitizers' runtime", "libclang-rt-dev").message);
  } finally {
    removeWorkFolder(cwd);
  }
}

async function sandbox(solver: Solver, env: NodeJS.ProcessEnv): Promise<Health> {
  const { unconfinedBecause } = await tryToConfine(solver, env);
  if (unconfinedBecause === null) return ok("the solver runs under bubblewrap, with no network");
  return fail(`Reproducers would run unconfined, because ${unconfinedBecause}. ${sandboxRemedy(env)}`);
}

export async function examineMachine(
  source: string,
  profile: Profile,
  config: Config,
  invocation: Invocation,
): Promise<Diagnosis[]> {
  const { options, env } = invocation;
  let working = embeddedSolver();
  let built: string | undefined;
  return [
    await examined("clone", () => depth(source)),
    await examined("workflows", () => examineWorkflows(source, config)),
    await examined("bisection", () => examineBisection(source, profile, env)),
    await examined("build", async () => {
      const { program, ...health } = await examineBuild(source, config, invocation);
      built = program;
      return health;
    }),
    await examined("solver", async () => {
      const given = options.solver === undefined ? undefined : chosenSolver(options.solver, profile, invocation);
      const found = given ?? (built === undefined ? discoverSolver(profile.programs, source, env) : solverAt(built));
      if (!found)
        return warn(
          "None was found, so no reproducer can be run here. Run `solverbot build --source .`, or give --solver.",
        );
      const build = await identify(found);
      working = build.solver;
      return ok(`${build.name}${build.detectors.includes("assertions") ? "" : ", without assertions"}`);
    }),
    await examined("clang", () => clang(env)),
    await examined("sandbox", () => sandbox(working, env)),
  ];
}
