// What exactly a solver is: a verdict holds only for the build that gave it.
import { createHash } from "node:crypto";
import { createReadStream, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { headOf, isList, stringValue } from "../smtlib/sexpr.js";
import { digest } from "../support/digest.js";
import { JobError } from "../support/errors.js";
import type { Outcome } from "../solver/outcome.js";
import { DEFAULT_LIMITS, runProcess } from "../solver/process.js";
import { runScript } from "../solver/run.js";
import { dialectNamed, type Solver } from "../solver/solver.js";

export interface Build {
  /** Changes with the program, its own libraries and its arguments. */
  id: string;
  /** As in "Z3 4.8.12". */
  name: string;
  /** A build without them cannot show a failed assertion or a sanitizer's report. */
  hasAssertions: boolean;
  hasSanitizer: boolean;
}

const PROBE = "(get-info :name)\n(get-info :version)\n(set-logic QF_UF)\n(check-sat)\n";
const PROBE_LIMITS = { ...DEFAULT_LIMITS, seconds: 60 };
const SYSTEM_LIBRARY = /\/(?:ld-|lib(?:c|m|dl|rt|pthread|stdc\+\+|gcc_s)\.)[^/]*$/;
const SANITIZER_SYMBOLS = ["__asan_init", "__msan_init", "__ubsan_handle"];

export function probe(solver: Solver): Promise<Outcome> {
  return runScript(solver, PROBE, { limits: PROBE_LIMITS });
}

function infoIn({ responses }: Outcome, keyword: string): string {
  const [, value] = responses.flatMap((response) =>
    response.kind === "data" && headOf(response.expr) === keyword && isList(response.expr) ? response.expr : [],
  );
  return typeof value === "string" ? stringValue(value) : "";
}

async function librariesOf(program: string): Promise<string[]> {
  const listing = await runProcess({ argv: ["ldd", program], env: {} }, PROBE_LIMITS).catch(() => ({ stdout: "" }));
  return [...listing.stdout.matchAll(/=> (\/.*) \(0x/g)].flatMap(([, path = ""]) =>
    SYSTEM_LIBRARY.test(path) ? [] : path,
  );
}

/** The files that make up the solver. */
export async function filesOf({ argv, isEmbedded }: Solver): Promise<string[]> {
  if (isEmbedded) return [join(dirname(createRequire(import.meta.url).resolve("z3-solver")), "z3-built.wasm")];
  return [...argv.filter((word) => word.startsWith("/")), ...(await librariesOf(argv[0] ?? ""))];
}

/** One digest of the files' contents, and which of the symbols any of them holds. */
export async function scanFiles(
  paths: readonly string[],
  symbols: readonly string[],
): Promise<{ id: string; found: Set<string> }> {
  const hash = createHash("sha256");
  const found = new Set<string>();
  for (const path of paths) {
    for await (const piece of createReadStream(path, { highWaterMark: 1 << 22 }) as AsyncIterable<Buffer>) {
      hash.update(piece);
      for (const symbol of symbols) if (!found.has(symbol) && piece.includes(symbol)) found.add(symbol);
    }
  }
  return { id: hash.digest("hex"), found };
}

async function checksAssertions({ argv, dialect: { assertionProbe }, isEmbedded }: Solver): Promise<boolean> {
  if (isEmbedded) return false;
  if (!assertionProbe) return readFileSync(argv[0] ?? "").includes("__assert_fail");
  const { stdout } = await runProcess({ argv: [...argv, ...assertionProbe.arguments], env: {} }, PROBE_LIMITS);
  return assertionProbe.pattern.test(stdout);
}

/** Proves that the solver works, and settles its dialect by the name that it gives. */
export async function identify(given: Solver): Promise<{ solver: Solver; build: Build }> {
  const outcome = await probe(given);
  if (outcome.answers.length === 0) {
    throw new JobError(
      `The solver \`${given.label}\` did not answer a trivial script (${outcome.errors[0] ?? (outcome.kind === "answer" ? "it printed neither sat nor unsat" : outcome.kind)})`,
      "Check that the command runs with an empty environment when an SMT-LIB file is appended to it.",
    );
  }
  const name = infoIn(outcome, ":name");
  const version = infoIn(outcome, ":version");
  const solver = { ...given, dialect: dialectNamed(name) ?? given.dialect };

  const { id, found } = await scanFiles(await filesOf(solver), SANITIZER_SYMBOLS);
  return {
    solver,
    build: {
      id: digest([solver.label, version, id]),
      name: `${solver.isEmbedded ? "embedded " : ""}${name || solver.label} ${version}`.trim(),
      hasAssertions: await checksAssertions(solver),
      hasSanitizer: found.size > 0,
    },
  };
}
