import type { Checkout } from "./checkout.js";
import { readGraph } from "./graph.js";
import type { Commit } from "./history.js";
import { gitLines } from "./run.js";

const VERSION_TAG =
  /^(?:(?:[a-z][\w./-]{0,60}[-_/]|[a-z]{1,20}\.?)?v?\d{1,8}(?:[._]\d{1,8}){1,3}(?:\.post\d+)?|v\d+)$/i;
const PRERELEASE = /(?<![a-z])(?:nightly|daily|weekly|snapshot|rc|alpha|beta|dev|pre|preview|canary|test)(?![a-z])/i;

interface Release {
  name: string;
  sha: string;
  time: number;
}

/** Oldest first, by the date of the commit: a tag may be added years later. */
export async function listReleases(folder: string): Promise<Release[]> {
  const fields = "%(refname:strip=2) %(objectname) %(committerdate:unix) %(*objectname) %(*committerdate:unix)";
  const lines = await gitLines(folder, ["for-each-ref", "--sort=version:refname", `--format=${fields}`, "refs/tags"]);
  return lines
    .flatMap((line) => {
      const [name = "", ownSha, ownTime, taggedSha, taggedTime] = line.split(" ");
      const [sha, time] = taggedSha ? [taggedSha, taggedTime] : [ownSha, ownTime];
      return sha && time && VERSION_TAG.test(name) && !PRERELEASE.test(name) ? [{ name, sha, time: Number(time) }] : [];
    })
    .sort((a, b) => a.time - b.time);
}

/** A wrong clock can date a release before one that it holds. */
export function inOrderOfDescent(releases: readonly Release[], commits: readonly Commit[]): Release[] {
  const times = new Map(releases.map(({ sha, time }) => [sha, time]));
  const latest = new Map<string, number>();
  for (const { sha, parents } of commits.toReversed()) {
    const held = Math.max(0, ...parents.map((parent) => latest.get(parent) ?? 0));
    latest.set(sha, times.has(sha) ? Math.max(held + 1, times.get(sha) ?? 0) : held);
  }
  const timeOf = ({ sha, time }: Release): number => latest.get(sha) ?? time;
  return releases.toSorted((a, b) => timeOf(a) - timeOf(b));
}

/** The first release of every released commit, found in one walk. `graph` is the history of the checkout's head. */
export async function readFirstReleases(
  { folder, head }: Checkout,
  releases: readonly Release[],
  graph: ReadonlyMap<string, readonly string[]>,
): Promise<Map<string, string>> {
  // Releases are often tagged on a branch of their own.
  const branches = await readGraph(folder, [...releases.map(({ sha }) => sha), `^${head}`]);
  const firstReleases = new Map<string, string>();
  for (const release of releases) {
    const pending = [release.sha];
    for (let sha = pending.pop(); sha !== undefined; sha = pending.pop()) {
      if (firstReleases.has(sha)) continue;
      firstReleases.set(sha, release.name);
      pending.push(...(graph.get(sha) ?? branches.get(sha) ?? []));
    }
  }
  return firstReleases;
}
