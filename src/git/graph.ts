import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { ExpectedError } from "../support/errors.js";
import { Ancestry } from "./ancestry.js";
import { gitLines } from "./run.js";

/** The parents of each commit that `revisions` reach, children first. A shallow clone's oldest commits have none. */
export async function readGraph(folder: string, revisions: readonly string[]): Promise<Map<string, string[]>> {
  const lines = await gitLines(folder, ["rev-list", "--date-order", "--parents", "--stdin"], revisions);
  return new Map(
    lines.map((line) => {
      const [sha = "", ...parents] = line.split(" ");
      return [sha, parents];
    }),
  );
}

/** The commits whose parents a shallow clone lacks. */
export async function readBoundary(folder: string): Promise<string[]> {
  const file = resolve(folder, (await gitLines(folder, ["rev-parse", "--git-path", "shallow"])).join(""));
  return existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
}

/** The history of a commit, from the first of these folders that has it. Empty if none has. */
export async function readAncestry(folders: readonly (string | undefined)[], commit?: string): Promise<Ancestry> {
  for (const folder of folders) {
    if (!folder || !commit) continue;
    try {
      const graph = await readGraph(folder, [commit]);
      const isWhole = !(await readBoundary(folder)).some((sha) => graph.has(sha));
      return new Ancestry(
        [...graph].map(([sha, parents]) => ({ sha, parents })),
        isWhole,
      );
    } catch (error) {
      if (!(error instanceof ExpectedError)) throw error;
    }
  }
  return new Ancestry();
}
