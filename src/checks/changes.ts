// `--changed-since`: which changes can be followed through the build's dependencies, and which touch everything.
import { relative } from "node:path";
import { isInside, type Workspace } from "../builds/workspace.js";
import { isCFile, isProse } from "../git/file-kind.js";

/**
 * The changed files that a compiler reads, or null if the change cannot be narrowed: a build script, a template or
 * test data may bear on anything.
 */
export function traceableChanges(
  changed: ReadonlySet<string> | undefined,
  { source, buildRoot, logs }: Workspace,
): Set<string> | null {
  if (!changed) return null;
  const ours = [buildRoot, `${logs}/..`].filter((folder) => !isInside(folder, source));
  const paths = [...changed].filter(
    (path) => !isProse(relative(source, path)) && !ours.some((folder) => isInside(folder, path)),
  );
  return paths.every(isCFile) ? new Set(paths) : null;
}
