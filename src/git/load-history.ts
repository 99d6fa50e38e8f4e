import type { Database } from "../store/database.js";
import { groupBy } from "../support/collections.js";
import { withUnixNewlines } from "../support/text-file.js";
import { timestamp } from "../support/time.js";
import { readThrough } from "./cache.js";
import type { Checkout } from "./checkout.js";
import { readBoundary, readGraph } from "./graph.js";
import type { Commit, History } from "./history.js";
import { inOrderOfDescent, listReleases, readFirstReleases } from "./releases.js";
import { runGit } from "./run.js";

type CommitDetails = Omit<Commit, "sha" | "parents">;

const COMMITS_PER_BATCH = 4000;
const SHORTEST_PREFIX = 7;
const LAST_SECOND = Date.UTC(9999, 11, 31) / 1000;
const FIELDS = ["%H", "%at", "%ct", "%an", "%ae", "%B"];
// Everything that a user's git configuration could change is spelled out. Finding renames would need the contents.
const LOG = [
  ...["log", "--stdin", "--no-walk=unsorted", "-z", "--name-status", "--root", "--no-renames", "--no-relative"],
  ...["--no-show-signature", "--no-color", "--encoding=UTF-8", `--format=${FIELDS.join("%x00")}`],
];

/** Git keeps whatever date it was given. */
function timeOf(seconds: string | undefined): string {
  return timestamp(Math.min(Number(seconds) || 0, LAST_SECOND) * 1000);
}

async function readDetails(folder: string, shas: readonly string[]): Promise<Map<string, CommitDetails>> {
  const cells = (await runGit(folder, LOG, shas)).toString().split("\0");
  const commits = new Map<string, CommitDetails>();
  for (let at = 0; at + FIELDS.length <= cells.length;) {
    const [sha = "", authored, committed, authorName = "", authorEmail = "", message = ""] = cells.slice(
      at,
      (at += FIELDS.length),
    );
    const changed: string[] = [];
    const deleted: string[] = [];
    for (; cells[at]?.trim().length === 1; at += 2) {
      (cells[at]?.endsWith("D") ? deleted : changed).push(cells[at + 1] ?? "");
    }
    commits.set(sha, {
      authoredAt: timeOf(authored),
      committedAt: timeOf(committed),
      authorName,
      authorEmail,
      message: withUnixNewlines(message).trim(),
      changed,
      deleted,
    });
  }
  return commits;
}

async function loadCommits(folder: string, graph: ReadonlyMap<string, string[]>, db: Database): Promise<Commit[]> {
  // What a commit changed depends on its parents, which appear when a shallow clone is deepened.
  const keyOf = (sha: string): string => `${sha}/${graph.get(sha)?.length ?? 0}`;
  const shaOf = (key: string): string => key.slice(0, key.indexOf("/"));
  const details = new Map<string, CommitDetails>();
  await readThrough<CommitDetails>(db, {
    table: "commits",
    keys: [...graph.keys()].map(keyOf),
    batchSize: COMMITS_PER_BATCH,
    compute: async (keys) =>
      new Map([...(await readDetails(folder, keys.map(shaOf)))].map(([sha, value]) => [keyOf(sha), value])),
    use: (key, value) => details.set(shaOf(key), value),
  });
  return [...graph].flatMap(([sha, parents]) => {
    const found = details.get(sha);
    return found ? [{ sha, parents, ...found }] : [];
  });
}

/** Reads from git only the commits that the state does not hold. */
export async function loadHistory(checkout: Checkout, db: Database): Promise<History> {
  const { folder, head, paths } = checkout;
  const graph = await readGraph(folder, [head]);
  const commits = await loadCommits(folder, graph, db);
  const tags = inOrderOfDescent(await listReleases(folder), commits);
  const firstReleases = await readFirstReleases(checkout, tags, graph);
  const byPrefix = groupBy(commits, ({ sha }) => sha.slice(0, SHORTEST_PREFIX));

  function find(sha: string): Commit | undefined {
    const prefix = sha.toLowerCase();
    const matches = byPrefix.get(prefix.slice(0, SHORTEST_PREFIX))?.filter((commit) => commit.sha.startsWith(prefix));
    return matches?.length === 1 ? matches[0] : undefined;
  }

  const boundary = (await readBoundary(folder)).flatMap((sha) => find(sha) ?? []);
  // Git shows these as adding every file.
  for (const commit of boundary) commit.changed = [];

  const firstRelease = (sha: string): string | null => firstReleases.get(find(sha)?.sha ?? "") ?? null;
  const releases = tags.flatMap(({ name, sha }) => (graph.has(sha) ? { name, commit: find(sha) as Commit } : []));
  return { head, releases, isShallow: boundary.length > 0, commits, paths, find, firstRelease };
}
