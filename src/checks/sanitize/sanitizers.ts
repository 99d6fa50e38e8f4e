// How each sanitizer is compiled in, set up at run time, and shown to work.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compilersOf } from "../../builds/builder.js";
import { missingTool } from "../../builds/tools.js";
import type { Variant } from "../../builds/variant.js";
import { isFile, runTool, type Workspace } from "../../builds/workspace.js";
import { findProgram } from "../../solver/solver.js";
import { digest } from "../../support/digest.js";
import { JobError } from "../../support/errors.js";

type Single = "asan" | "ubsan" | "msan";
export type SanitizerChoice = Single | "both";

// With recovery, one report does not hide the rest of the test.
const FLAGS: Record<Single, string[]> = {
  asan: ["-fsanitize=address", "-fsanitize-recover=address"],
  ubsan: ["-fsanitize=undefined"],
  msan: ["-fsanitize=memory", "-fsanitize-memory-track-origins", "-fsanitize-recover=memory"],
};

export function detectorsOf(sanitizer: SanitizerChoice): Single[] {
  return sanitizer === "both" ? ["asan", "ubsan"] : [sanitizer];
}

export function variantOf(sanitizer: SanitizerChoice, { profile }: Workspace): Variant {
  const library = sanitizer === "msan" ? profile.build.msanLibrary : undefined;
  return {
    name: sanitizer,
    hasTests: true,
    flags: [...detectorsOf(sanitizer).flatMap((detector) => FLAGS[detector]), "-fno-omit-frame-pointer", "-g1"],
    cxxFlags: library
      ? [
          "-stdlib=libc++",
          "-nostdinc++",
          `-isystem${library}/include/c++/v1`,
          `-L${library}/lib`,
          `-Wl,-rpath,${library}/lib`,
          "-Qunused-arguments",
        ]
      : [],
  };
}

/** Without a symbolizer, clang's reports name no file or line. gcc's runtime has one built in. */
export async function findSymbolizer(workspace: Workspace): Promise<string | undefined> {
  const [compiler = ""] = compilersOf(workspace).c.split(" ");
  const ask = async (flag: string): Promise<string> =>
    (await runTool(workspace, [compiler, flag], { seconds: 60 })).stdout.trim();
  if (!(await ask("--version")).includes("clang")) return undefined;
  const path = findProgram(await ask("-print-prog-name=llvm-symbolizer"), workspace.env);
  if (path) return path;
  throw missingTool("llvm-symbolizer");
}

/** Reports go to files, so that a test script that swallows its children's output cannot swallow them. */
export function runtimeOptions(
  { source, profile }: Workspace,
  logPrefix: string,
  symbolizer: string | undefined,
): Record<string, string> {
  const { suppressions = {} } = profile.tests;
  const suppressing = (name: keyof typeof suppressions): string[] => {
    const path = join(source, suppressions[name] ?? "");
    return suppressions[name] && existsSync(path) ? [`suppressions="${path}"`] : [];
  };
  const common = [`log_path="${logPrefix}"`, "halt_on_error=0", "color=never", "handle_abort=1", "handle_sigill=1"];
  // A death test wants its child to die of a signal, not to exit after our report.
  common.push("abort_on_error=1", ...(profile.tests.sanitizerOptions ?? []));
  if (symbolizer) common.push(`external_symbolizer_path="${symbolizer}"`);
  return {
    ASAN_OPTIONS: [...common, "detect_leaks=1", "detect_stack_use_after_return=1", ...suppressing("asan")].join(":"),
    LSAN_OPTIONS: suppressing("lsan").join(":"),
    UBSAN_OPTIONS: [
      ...common,
      "print_stacktrace=1",
      "print_summary=1",
      "report_error_type=1",
      ...suppressing("ubsan"),
    ].join(":"),
    MSAN_OPTIONS: common.join(":"),
  };
}

// Headers such as <cstdio> only wrap the C library, which MemorySanitizer intercepts.
const CXX_LIBRARY_HEADER =
  /^[ \t]*#[ \t]*include[ \t]*<(?!c(?:std\w+|string|assert|math|type|time|errno|limits|float)>)[a-z_]+>/m;

export function checkMsanCanWork({ profile }: Workspace, sources: Iterable<{ file: string; text: string }>): void {
  if (profile.build.msanLibrary) return;
  for (const { file, text } of sources) {
    if (!CXX_LIBRARY_HEADER.test(text)) continue;
    throw new JobError(
      `MemorySanitizer needs an instrumented C++ library, and ${file} uses the system's, so its reports would be false`,
      "Build libc++ with -DLLVM_USE_SANITIZER=MemoryWithOrigins, and give its prefix as extend.build.msanLibrary in the config.",
    );
  }
}

/** A digest of what can silence a sanitizer: the suppressions, and the user's own options. */
export function silencers({ source, profile, env }: Workspace): string {
  const files = Object.values(profile.tests.suppressions ?? {}).map((path) => join(source, path));
  const options = ["ASAN", "LSAN", "UBSAN", "MSAN"].map((name) => env[`${name}_OPTIONS`]);
  return digest([files.filter(isFile).map((path) => readFileSync(path, "latin1")), options]);
}
