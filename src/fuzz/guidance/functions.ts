// The functions of a coverage build that are the project's own, and those among them that a change touched.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../../builds/workspace.js";
import { changedLines } from "../../git/work-tree.js";
import type { EdgeMap } from "../../repro/coverage/edges.js";
import { groupBy, memoised } from "../../support/collections.js";

export interface BuiltFunction {
  /** From the source's root where the file is there, else the end of its path. */
  file: string;
  line: number;
  /** Its edges are numbered on from this one. */
  first: number;
  edges: number;
}

const PARTS_KEPT = 5;
const SYSTEM_FILE = /^\/?usr\//;

export const edgesOf = ({ first, edges }: BuiltFunction): number[] =>
  Array.from({ length: edges }, (_, at) => first + at);

/** A build may have been made from a copy of the source, so a path's start tells nothing. */
export function pathIn(source: string, printed: string): string | undefined {
  const parts = printed.split("/");
  return parts.map((_, from) => parts.slice(from).join("/")).find((path) => path && isFile(join(source, path)));
}

export async function functionsOf(map: EdgeMap, source: string): Promise<BuiltFunction[]> {
  const firsts: number[] = [];
  for (let edge = 0; edge < map.size; edge++) if (map.functionOf[edge] === edge) firsts.push(edge);
  const fileOf = memoised((printed: string) =>
    SYSTEM_FILE.test(printed) ? "" : (pathIn(source, printed) ?? printed.split("/").slice(-PARTS_KEPT).join("/")),
  );
  return (await map.placesOf(firsts)).flatMap(({ file: printed, line }, at) => {
    const [file, first = 0] = [fileOf(printed), firsts[at]];
    return file && line ? { file, line, first, edges: (firsts[at + 1] ?? map.size) - first } : [];
  });
}

/** Statements follow a function's last branch. It ends at the first brace that is indented no deeper than its start. */
function lastLineOf(lines: readonly string[], start: number, lastBranch: number): number {
  const text = lines[start - 1] ?? "";
  if (lastBranch === start && /\}[\s;]*$/.test(text)) return start;
  const closing = new RegExp(`^\\s{0,${text.search(/\S|$/)}}\\}`);
  return lines.findIndex((line, at) => at + 1 >= lastBranch && closing.test(line)) + 1 || lastBranch;
}

/** `changed` holds absolute paths. */
export async function changedFunctions(
  functions: readonly BuiltFunction[],
  map: EdgeMap,
  { source, since, changed }: { source: string; since: string; changed: ReadonlySet<string> },
): Promise<BuiltFunction[]> {
  const touched = [...groupBy(functions, ({ file }) => file)].filter(([file]) => changed.has(join(source, file)));
  const edges = touched.flatMap(([, inFile]) => inFile.flatMap(edgesOf));
  const placeOf = new Map((await map.placesOf(edges)).map((place, at) => [edges[at], place]));
  const found: BuiltFunction[] = [];
  for (const [file, inFile] of touched) {
    const ranges = await changedLines(source, since, join(source, file));
    const lines = readFileSync(join(source, file), "latin1").split(/\r\n?|\n/);
    for (const built of inFile) {
      const places = edgesOf(built).flatMap((edge) => placeOf.get(edge) ?? []);
      const lastBranch = places.reduce(
        (last, place) => (place.file === places[0]?.file ? Math.max(last, place.line ?? 0) : last),
        built.line,
      );
      const end = lastLineOf(lines, built.line, lastBranch);
      if (ranges.some(({ first, last }) => first <= end && last >= built.line)) found.push(built);
    }
  }
  return found;
}
