// The two builds that a change is judged by.
import type { SolverBuild } from "../builds/build.js";
import type { Workspace } from "../builds/workspace.js";
import type { Sides } from "../evidence/compare.js";
import { readAncestry } from "../git/graph.js";
import { memoised } from "../support/collections.js";
import type { SolverKind } from "./kinds.js";

export async function sidesOf(
  base: SolverBuild,
  changed: SolverBuild,
  { source }: Workspace,
): Promise<Sides<SolverBuild>> {
  return { base, changed, ancestry: await readAncestry([source, changed.source], changed.commit) };
}

/** Builds the work tree and the commit `base` alike, since an optimiser can hide a bug. */
export function sidesBuilder(workspace: Workspace, base: string): (kind: SolverKind) => Promise<Sides<SolverBuild>> {
  // One build at a time: each takes every core.
  let last: Promise<unknown> = Promise.resolve();
  return memoised((kind: SolverKind) => {
    const sides = last.then(async () => {
      const changed = await kind.ofWorkTree(workspace);
      return sidesOf(await kind.of(workspace, base), changed, workspace);
    });
    last = sides.catch(() => undefined);
    return sides;
  });
}
