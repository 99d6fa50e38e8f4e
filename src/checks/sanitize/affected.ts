// Which tests a change can reach, by the dependencies that ninja recorded.
import { existsSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { splitWords } from "../../support/words.js";
import { isInside, runTool, type Workspace } from "../../builds/workspace.js";
import type { Test } from "./test.js";

const QUERY_SECONDS = 300;

/** A test that is not simply a program of this build is kept, since we cannot tell what it runs. */
export async function affectedTests(
  tests: readonly Test[],
  changed: ReadonlySet<string>,
  workspace: Workspace,
  folder: string,
): Promise<Test[]> {
  if (changed.size === 0) return [];
  if (!existsSync(join(folder, "build.ninja"))) return [...tests];
  const ninja = async (...args: string[]): Promise<string | null> => {
    const run = await runTool(workspace, ["ninja", "-t", ...args], { cwd: folder, seconds: QUERY_SECONDS });
    return run.exitCode === 0 ? run.stdout : null;
  };
  const dependencies = await ninja("deps");
  if (dependencies === null) return [...tests];
  const touchedObjects = new Set(
    dependencies.split("\n\n").flatMap((block) => {
      const [heading = "", ...inputs] = block.trim().split("\n");
      return inputs.some((input) => changed.has(resolve(folder, input.trim()))) ? heading.split(": #deps")[0] : [];
    }),
  );

  const isTouched = new Map<string, boolean>();
  for (const program of new Set(tests.map(({ argv }) => argv[0] ?? ""))) {
    const inputs = isInside(folder, program) ? await ninja("inputs", relative(folder, program)) : null;
    isTouched.set(program, inputs === null || (splitWords(inputs) ?? []).some((input) => touchedObjects.has(input)));
  }
  return tests.filter(({ argv }) => isTouched.get(argv[0] ?? ""));
}
