// A build that counts its edges. The solver's source is not changed: runtime/coverage.c is linked in.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../support/digest.js";
import { JobError } from "../support/errors.js";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { compilersOf, complaintOf } from "./builder.js";
import type { Variant } from "./variant.js";
import { runTool, type Workspace } from "./workspace.js";

const WRAPPED = ["sigaction", "signal", "__sysv_signal", "exit", "_exit", "_Exit"];

/** It keeps assertions, and so serves for re-runs too. Unoptimised, each edge belongs to the function that it stands in. */
export async function coverageVariant(workspace: Workspace): Promise<Variant> {
  const source = join(PACKAGE_ROOT, "runtime/coverage.c");
  const [compiler = ""] = compilersOf(workspace).c.split(" ");
  const { stdout } = await runTool(workspace, [compiler, "--version"], { seconds: 60 });
  if (!stdout.includes("clang") || process.platform !== "linux")
    throw new JobError("A coverage build needs clang on Linux", "Install clang, and leave CC unset.");
  const object = join(workspace.buildRoot, `coverage-${digest(readFileSync(source, "utf8"))}.o`);
  if (!existsSync(object)) {
    mkdirSync(workspace.buildRoot, { recursive: true });
    const run = await runTool(workspace, [compiler, "-O1", "-fPIC", "-c", source, "-o", object], { seconds: 60 });
    if (run.exitCode !== 0)
      throw new JobError(`Cannot compile the coverage runtime: ${complaintOf(run)}`, "Check the C library's headers.");
  }
  return {
    name: "coverage",
    mayJoinFiles: true,
    flags: ["-O0", "-fsanitize-coverage=inline-8bit-counters,pc-table"],
    linkFlags: ["-fno-sanitize-link-runtime", `-Wl,${[object, ...WRAPPED.map((name) => `--wrap=${name}`)].join(",")}`],
  };
}
