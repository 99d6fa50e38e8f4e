// Lists a project's tests, each as a command of its own.
import { join, relative } from "node:path";
import { findSolver } from "../../builds/find-solver.js";
import type { Workspace } from "../../builds/workspace.js";
import { STANDARD_DIALECT } from "../../config/profiles/dialects.js";
import { outcomeOf } from "../../solver/outcome.js";
import { dialectNamed } from "../../solver/solver.js";
import { scriptsUnder } from "../../support/scripts.js";
import { ctestTests } from "./ctest.js";
import { makeTests, mesonTests } from "./runners.js";
import { isNonZero, listing, type Test } from "./test.js";

async function suiteTests(
  workspace: Workspace,
  folder: string,
  suite: { program: string; listArguments: string[]; namePattern: string },
): Promise<Test[]> {
  const program = join(folder, suite.program);
  const output = await listing(workspace, [program, ...suite.listArguments], folder);
  const names = new Set([...output.matchAll(new RegExp(suite.namePattern, "gm"))].flatMap(([, name]) => name ?? []));
  return [...names].map((name) => ({ name, argv: [program, name], cwd: folder, env: {}, failsOn: isNonZero }));
}

async function inputTests(workspace: Workspace, folder: string, inputs: string): Promise<Test[]> {
  const { source, profile } = workspace;
  const paths = scriptsUnder(inputs, /\.(?:smt2|cnf)$/i);
  const solver = await findSolver(workspace, folder);
  const dialect = profile.programs.map(dialectNamed).find(Boolean) ?? STANDARD_DIALECT;
  return paths.map((path) => ({
    name: relative(source, path),
    argv: [solver, ...(/\.cnf$/i.test(path) ? [] : dialect.arguments.incremental), path],
    cwd: folder,
    env: {},
    // A solver may rightly reject an input.
    failsOn: () => false,
    wasSkipped: (run) => ["error", "timeout", "out-of-memory"].includes(outcomeOf(run, dialect).kind),
  }));
}

export async function listTests(workspace: Workspace, folder: string, inputs: string | undefined): Promise<Test[]> {
  const { commands, suite, skip = [] } = workspace.profile.tests;
  const own = commands?.length
    ? commands.map((name): Test => ({
        name,
        argv: ["sh", "-ec", name],
        cwd: workspace.source,
        env: { BUILD_DIR: folder },
        failsOn: isNonZero,
      }))
    : suite
      ? await suiteTests(workspace, folder, suite)
      : [...(await ctestTests(workspace, folder)), ...mesonTests(folder), ...makeTests(workspace, folder)];
  const skipped = skip.map((pattern) => new RegExp(pattern));
  return [...own, ...(inputs ? await inputTests(workspace, folder, inputs) : [])].filter(
    ({ name }) => !skipped.some((pattern) => pattern.test(name)),
  );
}
