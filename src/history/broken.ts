// Revisions that do not build, and their like.
import { isCSource, kindOf } from "../git/file-kind.js";
import type { Commit } from "../git/history.js";
import type { Lines } from "./lines.js";
import type { BuildRecord } from "./store.js";

/** A file that does not compile stays so while only other source files change, or if it fails alike further on. */
export function brokenCommits(failures: readonly BuildRecord[], lines: Lines): Set<string> {
  const { points, indexOf } = lines.main;
  const byCommit = new Map(failures.map((failure) => [failure.commit, failure]));
  const broken = new Set(byCommit.keys());
  for (const { commit, file, problem } of failures) {
    const from = indexOf.get(commit);
    if (from === undefined || file === null) continue;
    for (const direction of [1, -1]) {
      const passed: string[] = [];
      let isCertain = true;
      for (let at = from + direction; points[at]; at += direction) {
        const { sha } = points[at] as Commit;
        const crossed = points[direction > 0 ? at : at + 1] as Commit;
        const paths = lines.compiledIn(crossed);
        if (crossed.parents.length > 1 || paths.some((path) => path === file || kindOf(path) === "build")) break;
        isCertain &&= isCSource(file) && paths.every(isCSource);
        passed.push(sha);
        if (isCertain || byCommit.get(sha)?.problem === problem) for (const like of passed.splice(0)) broken.add(like);
      }
    }
  }
  return broken;
}
