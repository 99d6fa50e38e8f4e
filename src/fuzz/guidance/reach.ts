// How much of the solver a run reached: by component, and in what changed.
import { basename, dirname } from "node:path";
import type { Profile } from "../../config/profile.js";
import type { CheckResult } from "../../findings/finding.js";
import type { EdgeMap } from "../../repro/coverage/edges.js";
import { groupBy } from "../../support/collections.js";
import type { BuiltFunction } from "./functions.js";

const PARTS_LISTED = 15;
const CHANGED_LISTED = 200;

type Reached = NonNullable<CheckResult["reached"]>;

/** The component with the longest path that fits, or else the file's folder. */
function componentOf(file: string, { components }: Profile): string {
  const fitting = components.flatMap(({ name, paths }) =>
    paths.filter((path) => `/${file}`.includes(`/${path}`)).map(({ length }) => ({ name, length })),
  );
  return (
    fitting.sort((a, b) => b.length - a.length)[0]?.name ??
    (components.length > 0 ? "other" : basename(dirname(file)).replace(/^\.$/, file))
  );
}

const countIn = (functions: readonly BuiltFunction[], hits: Uint32Array): { edges: number; reached: number } => ({
  edges: functions.reduce((sum, { edges }) => sum + edges, 0),
  reached: functions.reduce(
    (sum, { first, edges }) => sum + hits.subarray(first, first + edges).filter(Boolean).length,
    0,
  ),
});

/** `hits`: how many runs took each edge. */
export function reachedParts(functions: readonly BuiltFunction[], hits: Uint32Array, profile: Profile): Reached {
  const files = [...groupBy(functions, ({ file }) => file)];
  const components = [...groupBy(files, ([file]) => componentOf(file, profile))].map(([name, same]) => ({
    name,
    ...countIn(
      same.flatMap(([, inFile]) => inFile),
      hits,
    ),
  }));
  // No script leads into the API.
  const unentered = files
    .filter(([file]) => !profile.entryPoints.some((path) => `/${file}`.includes(`/${path}`)))
    .map(([file, inFile]) => ({
      file,
      edges: countIn(inFile, hits).edges,
      unentered: countIn(
        inFile.filter(({ first }) => !hits[first]),
        hits,
      ).edges,
    }));
  return {
    ...countIn(functions, hits),
    components: components.sort((a, b) => b.edges - a.edges),
    unreached: unentered
      .filter((part) => part.unentered > 0)
      .sort((a, b) => b.unentered - a.unentered)
      .slice(0, PARTS_LISTED),
  };
}

/** The instances of a template count as one function. */
export async function reachedChanges(
  changed: readonly BuiltFunction[],
  hits: Uint32Array,
  map: EdgeMap,
  since: string,
): Promise<Reached["changed"]> {
  const distinct = [...groupBy(changed, ({ file, line }) => `${file}:${line}`).values()];
  const missed = distinct.filter((same) => countIn(same, hits).reached === 0).flatMap((same) => same.slice(0, 1));
  const listed = missed.slice(0, CHANGED_LISTED);
  const places = await map.placesOf(
    listed.map(({ first }) => first),
    { withNames: true },
  );
  return {
    since,
    functions: distinct.length,
    entered: distinct.length - missed.length,
    unreached: listed.map(({ file, line }, at) => ({ file, line, function: places[at]?.function ?? "" })),
  };
}
