// The tests of Meson and of a Makefile. Their own runner starts them, since only it knows which are meant to fail.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { shimEnvironment } from "../../builds/compiler-shims.js";
import { isCopy } from "../../builds/source-tree.js";
import { isAutomake, makefileIn } from "../../builds/systems/make.js";
import type { Workspace } from "../../builds/workspace.js";
import { groupBy } from "../../support/collections.js";
import { readJsonFile } from "../../support/text-file.js";
import { isNonZero, type Test } from "./test.js";

// One command that runs all of a project's tests needs longer than one test.
const SUITE_SECONDS = 3600;

const mesonSchema = z.array(z.object({ name: z.string(), is_parallel: z.boolean() }));

export function mesonTests(folder: string): Test[] {
  const list = join(folder, "meson-info/intro-tests.json");
  const tests = existsSync(list) ? mesonSchema.parse(readJsonFile(list, "Meson's list of tests")) : [];
  return [...groupBy(tests, ({ name }) => name)].map(([name, same]) => ({
    name,
    // Before a colon stands a subproject, here any.
    argv: ["meson", "test", "--no-rebuild", "--verbose", "--timeout-multiplier=0", `:${name}`],
    cwd: folder,
    env: {},
    failsOn: isNonZero,
    wasSkipped: ({ exitCode, stdout }) => exitCode === 0 && !/^(?:Ok|Expected Fail): +[1-9]/m.test(stdout),
    runsAlone: same.some((test) => !test.is_parallel),
  }));
}

export function makeTests({ env }: Workspace, folder: string): Test[] {
  const makefile = isCopy(folder) ? makefileIn(folder) : "";
  // Outside Automake, `check` is as often a linter.
  const target = (isAutomake(makefile) ? ["check"] : ["test", "check"]).find((name) =>
    new RegExp(String.raw`^(?:[\w-]+ +)*${name}(?: +[\w-]+)* *:(?!=)`, "m").test(makefile),
  );
  if (!target) return [];
  return [
    {
      name: `make ${target}`,
      argv: ["make", target],
      cwd: folder,
      // Automake then prints the logs of the tests that failed.
      env: { ...shimEnvironment(folder, env), ...(isAutomake(makefile) && { VERBOSE: "1" }) },
      failsOn: isNonZero,
      // Automake has the target even where there is no test.
      wasSkipped: ({ exitCode, stdout }) =>
        exitCode === 0 && isAutomake(makefile) && !/^X?(?:PASS|FAIL): |check-local/m.test(stdout + makefile),
      seconds: SUITE_SECONDS,
    },
  ];
}
