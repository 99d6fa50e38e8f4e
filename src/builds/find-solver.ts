// Which of a build's programs is the solver.
import { basename, join, relative } from "node:path";
import { kindOf } from "../git/file-kind.js";
import { probe } from "../solver/probe.js";
import { solverFromCommand } from "../solver/solver.js";
import { compareText } from "../support/collections.js";
import { AUTOCONF_INPUTS, UnknownLayout } from "./layout.js";
import { programsUnder } from "./products.js";
import { contentIfAny, isFile, type Workspace } from "./workspace.js";

const LIBRARY = /\.(?:so(?:\.\d+)*|dylib)$/;
const DECLARED_NAME = /^\s*(?:project|AC_INIT)\s*\(\s*["'[]?([\w.-]+)/im;
const MOST_TRIED = 12;
const PROBE_SECONDS = 10;

/** Higher for a program that is named more like the project: `minisat` is the start of `minisat2-2.2.1`. */
function likeness(program: string, names: readonly string[]): number {
  const name = basename(program).toLowerCase();
  return names.includes(name)
    ? Infinity
    : names.some((one) => one.startsWith(name)) && name.length > 2
      ? name.length
      : 0;
}

function namesOf({ source, profile, name }: Workspace): string[] {
  const declared = ["CMakeLists.txt", "meson.build", ...AUTOCONF_INPUTS].flatMap(
    (file) => DECLARED_NAME.exec(contentIfAny(join(source, file)))?.[1] ?? [],
  );
  return (profile.programs.length > 0 ? profile.programs : [...declared, name]).map((one) => one.toLowerCase());
}

/** The one that the profile names. Else it must answer a trivial input, and be named like the project or be the only one. */
export async function findSolver(workspace: Workspace, folder: string): Promise<string> {
  const { source, buildRoot, profile, env } = workspace;
  const { solver, commands } = profile.build;
  if (solver) {
    const path = [folder, source].map((base) => join(base, solver)).find(isFile);
    if (path) return path;
    throw new UnknownLayout(`The build left no ${solver} in ${folder}`, "Mend extend.build.solver in the config.");
  }
  const names = namesOf(workspace);
  const candidates = [folder, ...(commands?.length ? [source] : [])]
    .flatMap((base) =>
      programsUnder(base, buildRoot).map((path) => ({ path, way: relative(base, path), rank: likeness(path, names) })),
    )
    // Tests and examples are known by their paths, as their sources are.
    .filter(({ way, rank }) => !LIBRARY.test(way) && (rank === Infinity || kindOf(`${way}.c`) === "code"))
    .sort((a, b) => b.rank - a.rank || a.way.length - b.way.length || compareText(a.way, b.way))
    .slice(0, MOST_TRIED);
  const answering: typeof candidates = [];
  for (const candidate of candidates) {
    const { answers } = await probe(solverFromCommand(candidate.path, env), PROBE_SECONDS);
    if (answers.length === 0) continue;
    if (candidate.rank > 0) return candidate.path;
    answering.push(candidate);
  }
  const [first] = answering;
  if (first && answering.every(({ way }) => basename(way) === basename(first.way))) return first.path;
  throw new UnknownLayout(
    first
      ? `Any of ${answering.map(({ way }) => way).join(", ")} may be the solver`
      : "The build made no program that answers an SMT-LIB or DIMACS file",
    "Name it as extend.build.solver in the config.",
  );
}
