// Lists a project's tests, each as a command of its own.
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { z } from "zod";
import { dialectNamed } from "../../solver/solver.js";
import { JobError } from "../../support/errors.js";
import { scriptsUnder } from "../../support/scripts.js";
import { complaintOf } from "../build.js";
import { requireTool } from "../tools.js";
import { runTool, type Workspace } from "../workspace.js";

export interface Test {
  name: string;
  argv: string[];
  cwd: string;
  env: Record<string, string>;
  /** Whether this exit status alone is a failure. */
  failsOn(exitCode: number): boolean;
  /** Dying is what it tests. */
  mayDie?: boolean;
}

const LISTING_SECONDS = 300;
const isNonZero = (exitCode: number): boolean => exitCode !== 0;

const ctestSchema = z.object({
  tests: z.array(
    z.object({
      name: z.string(),
      command: z.array(z.string()).optional(),
      properties: z.array(z.object({ name: z.string(), value: z.unknown() })).default([]),
    }),
  ),
});

async function listing(workspace: Workspace, argv: string[], folder: string): Promise<string> {
  const run = await runTool(workspace, argv, {
    cwd: folder,
    seconds: LISTING_SECONDS,
    env: { ASAN_OPTIONS: "detect_leaks=0" },
  });
  if (run.exitCode === 0) return run.stdout;
  throw new JobError(`Listing the tests failed: ${complaintOf(run)}`, `Check that \`${argv.join(" ")}\` works.`);
}

async function ctestTests(workspace: Workspace, folder: string): Promise<Test[]> {
  if (!existsSync(join(folder, "CTestTestfile.cmake"))) return [];
  requireTool("ctest", workspace.env);
  const { tests } = ctestSchema.parse(JSON.parse(await listing(workspace, ["ctest", "--show-only=json-v1"], folder)));
  return tests.flatMap(({ name, command, properties }): Test[] => {
    const property = (key: string): unknown => properties.find((entry) => entry.name === key)?.value;
    if (property("DISABLED") || property("FIXTURES_SETUP") || property("FIXTURES_CLEANUP")) return [];
    if (!command)
      throw new JobError(
        `The test ${name} was not built`,
        "List its target under extend.build.testTargets in the config.",
      );
    if (property("FIXTURES_REQUIRED") ?? property("ENVIRONMENT_MODIFICATION")) {
      const argv = ["ctest", "--output-on-failure", "-R", `^${name.replace(/[^\w/-]/g, "\\$&")}$`];
      return [{ name, argv, cwd: folder, env: {}, failsOn: isNonZero }];
    }
    const assignments = ((property("ENVIRONMENT") ?? []) as string[]).map(
      (entry) => entry.split(/=(.*)/s) as [string, string],
    );
    const isJudgedOtherwise = Boolean(property("WILL_FAIL") ?? property("PASS_REGULAR_EXPRESSION"));
    return [
      {
        name,
        argv: command,
        cwd: (property("WORKING_DIRECTORY") ?? folder) as string,
        env: Object.fromEntries(assignments),
        failsOn: (exitCode) => !isJudgedOtherwise && exitCode !== 0 && exitCode !== property("SKIP_RETURN_CODE"),
        mayDie: Boolean(property("WILL_FAIL")),
      },
    ];
  });
}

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

function inputTests({ source, profile }: Workspace, folder: string, inputs: string): Test[] {
  const { solver } = profile.build;
  if (!solver)
    throw new JobError("The profile names no solver to run on the inputs", "Set extend.build.solver in the config.");
  const incremental = profile.programs.map(dialectNamed).find(Boolean)?.arguments.incremental ?? [];
  return scriptsUnder(inputs).map((path) => ({
    name: relative(source, path),
    argv: [join(folder, solver), ...incremental, path],
    cwd: folder,
    env: {},
    // A solver may rightly reject an input.
    failsOn: () => false,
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
      : await ctestTests(workspace, folder);
  const skipped = skip.map((pattern) => new RegExp(pattern));
  return [...own, ...(inputs ? inputTests(workspace, folder, inputs) : [])].filter(
    ({ name }) => !skipped.some((pattern) => pattern.test(name)),
  );
}
