// CTest's tests, each as a command of its own.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { requireTool } from "../../builds/tools.js";
import type { Workspace } from "../../builds/workspace.js";
import type { Finished } from "../../solver/process.js";
import { JobError } from "../../support/errors.js";
import { isNonZero, listing, type Test } from "./test.js";

const ctestSchema = z.object({
  tests: z.array(
    z.object({
      name: z.string(),
      command: z.array(z.string()).optional(),
      properties: z.array(z.object({ name: z.string(), value: z.unknown() })).default([]),
    }),
  ),
});

const LEFT_TO_CTEST = ["ENVIRONMENT_MODIFICATION", "SKIP_REGULAR_EXPRESSION"];

type CtestEntry = z.infer<typeof ctestSchema>["tests"][number];

const valueOf = (entry: CtestEntry | undefined, key: string): unknown =>
  entry?.properties.find(({ name }) => name === key)?.value;
const listOf = (entry: CtestEntry | undefined, key: string): string[] => (valueOf(entry, key) ?? []) as string[];

/** The test's name, and those of all that must run before it. */
function withPrerequisites(name: string, entries: ReadonlyMap<string, CtestEntry>): string[] {
  const names = new Set([name]);
  for (const known of names) for (const earlier of listOf(entries.get(known), "DEPENDS")) names.add(earlier);
  return [...names];
}

function testOf(entry: CtestEntry, entries: ReadonlyMap<string, CtestEntry>, folder: string): Test {
  const { name, command } = entry;
  if (!command)
    throw new JobError(
      `The test ${name} was not built`,
      "List its target under extend.build.testTargets in the config.",
    );
  const chain = withPrerequisites(name, entries);
  const ofChain = (key: string): string[] => chain.flatMap((link) => listOf(entries.get(link), key));
  const fixtures = ofChain("FIXTURES_REQUIRED");
  const turns = {
    locks: [
      ...chain.map((link) => `test ${link}`),
      ...fixtures.map((fixture) => `fixture ${fixture}`),
      ...ofChain("RESOURCE_LOCK").map((resource) => `resource ${resource}`),
    ],
    runsAlone: chain.some((link) => valueOf(entries.get(link), "RUN_SERIAL")),
  };
  // CTest itself runs one that needs others, which a shard may not hold, or a property that only it understands.
  if (chain.length > 1 || fixtures.length > 0 || LEFT_TO_CTEST.some((key) => valueOf(entry, key))) {
    const pattern = `^(${chain.map((link) => link.replace(/[^\w/-]/g, "\\$&")).join("|")})$`;
    const argv = ["ctest", "--output-on-failure", "-R", pattern];
    const wasSkipped = ({ stdout }: Finished): boolean => stdout.includes("The following tests did not run");
    return { name, argv, cwd: folder, env: {}, failsOn: isNonZero, wasSkipped, ...turns };
  }
  const isJudgedOtherwise = ["WILL_FAIL", "PASS_REGULAR_EXPRESSION"].some((key) => valueOf(entry, key));
  return {
    name,
    argv: command,
    cwd: (valueOf(entry, "WORKING_DIRECTORY") ?? folder) as string,
    env: Object.fromEntries(listOf(entry, "ENVIRONMENT").map((pair) => pair.split(/=(.*)/s) as [string, string])),
    failsOn: (exitCode) => !isJudgedOtherwise && exitCode !== 0,
    wasSkipped: ({ exitCode }) => exitCode === valueOf(entry, "SKIP_RETURN_CODE"),
    mayDie: Boolean(valueOf(entry, "WILL_FAIL")),
    ...turns,
  };
}

export async function ctestTests(workspace: Workspace, folder: string): Promise<Test[]> {
  if (!existsSync(join(folder, "CTestTestfile.cmake"))) return [];
  requireTool("ctest", workspace.env);
  const { tests } = ctestSchema.parse(JSON.parse(await listing(workspace, ["ctest", "--show-only=json-v1"], folder)));
  const entries = new Map(tests.map((entry) => [entry.name, entry]));
  // A fixture's set-up and clean-up run with the tests that require it.
  const required = new Set(tests.flatMap((entry) => listOf(entry, "FIXTURES_REQUIRED")));
  const servesOthers = (entry: CtestEntry): boolean =>
    [...listOf(entry, "FIXTURES_SETUP"), ...listOf(entry, "FIXTURES_CLEANUP")].some((name) => required.has(name));
  return tests
    .filter((entry) => !valueOf(entry, "DISABLED") && !servesOthers(entry))
    .map((entry) => testOf(entry, entries, folder));
}
