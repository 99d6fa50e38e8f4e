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
