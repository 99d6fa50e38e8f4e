// Where a report's bug was seen.
import type { Profile } from "../config/profile.js";
import type { Start } from "../evidence/readings.js";
import type { Commit } from "../git/history.js";
import { daysBetween } from "../support/time.js";
import type { Lines } from "./lines.js";

const HASH = /(?<![\w#])g?([0-9a-f]{7,40})(?!\w)/gi;
const VERSION = /\d+(?:[._]\d+)+/;
const MOST_NAMES = 50;
/** Equal for two ways to write one version. */
export const numbersOf = (version: string): string =>
  (VERSION.exec(version)?.[0] ?? "").replaceAll("_", ".").replace(/(?:\.0)+$/, "");

export function versionsIn(text: string, { versionPatterns }: Profile): { phrase: string; version: string }[] {
  return versionPatterns.flatMap((pattern) =>
    [...text.matchAll(new RegExp(pattern, "gi"))].slice(0, MOST_NAMES).flatMap(([phrase, named = phrase]) => {
      const version = VERSION.exec(named)?.[0];
      return version ? { phrase, version } : [];
    }),
  );
}

/** The likeliest first. Only the history is searched, since a stranger's hash may name a fork's commit. */
export function startsOf(text: string, postedAt: string, lines: Lines, profile: Profile): Start[] {
  const { history } = lines;
  // A development build bears the number of the release to come, and an edit can name the fix.
  const existed = ({ committedAt }: Commit): boolean => daysBetween(postedAt, committedAt) < 1;
  const releases = history.releases.filter(({ commit }) => existed(commit));
  const hashes = [...text.matchAll(HASH)].slice(0, MOST_NAMES).flatMap(([, hash = ""]) => history.find(hash) ?? []);
  const versions = versionsIn(text, profile).map(({ version }) => numbersOf(version));
  // Of a good and a bad revision, the bad one is mostly the later.
  const [commit] = hashes
    .filter(existed)
    .sort((a, b) => lines.ancestry.heightOf(b.sha) - lines.ancestry.heightOf(a.sha));
  const release = releases.findLast(({ name }) => versions.includes(numbersOf(name)));
  const starts = [
    commit && { commit: commit.sha, named: commit.sha, isCertain: true },
    release && { commit: release.commit.sha, named: release.name, isCertain: true },
    // Someone who names a commit did not run another.
    ...(commit ? [] : lines.asOf(postedAt).map(({ sha }, _, all) => ({ commit: sha, isVague: all.length > 1 }))),
    !commit && !release && { commit: releases.at(-1)?.commit.sha },
  ];
  return starts.flatMap((start) => (start && start.commit ? { ...start, commit: start.commit } : []));
}
