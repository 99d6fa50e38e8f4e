// Whether the report is about an older or a newer solver than the one that we ran.
import type { Build } from "../builds/build.js";
import { Lines } from "../history/lines.js";
import { numbersOf, startsOf, versionsIn } from "../history/start.js";
import type { Survey } from "../issues/survey.js";
import { compareVersions } from "../support/collections.js";
import { speaksOfNewerBuild } from "../threads/newer-build.js";
import type { Reading } from "../threads/reading.js";

export interface NamedVersion {
  /** A version number, a release's tag or a commit's hash. */
  name: string;
  isOlder: boolean;
}

function byHistory(text: string, { opening }: Reading, build: Build, { source, profile }: Survey): NamedVersion | null {
  if (!source || !build.commit || !source.history.find(build.commit)) return null;
  const lines = new Lines(source.history, profile);
  const start = startsOf(text, opening.at, lines, profile).find(({ named }) => named);
  if (!start?.named) return null;
  const isOlder = lines.ancestry.holds(build.commit, start.commit) ?? false;
  const between = isOlder
    ? lines.ancestry.path(start.commit, build.commit)
    : lines.ancestry.path(build.commit, start.commit);
  return between.every((sha) => lines.isIdle(lines.at(sha))) ? null : { name: start.named, isOlder };
}

function byNumber(text: string, build: Build, { profile }: Survey): NamedVersion | null {
  const ours = numbersOf(build.version ?? "");
  // "Version 3.8" may be that of Python.
  const isTheSolvers = ({ phrase, version }: { phrase: string; version: string }): boolean =>
    profile.programs.some((name) => phrase.toLowerCase().includes(name)) || parseInt(version) === parseInt(ours);
  const name = versionsIn(text, profile)
    .filter(isTheSolvers)
    .map(({ version }) => version)
    .sort(compareVersions)
    .at(-1);
  if (!name || !ours || numbersOf(name) === ours) return null;
  return { name, isOlder: compareVersions(name, ours) < 0 };
}

/** Null if it names none, the one that we ran, or one that may be the last without the bug. */
export function versionNamedIn(reading: Reading, build: Build, survey: Survey): NamedVersion | null {
  const text = `${reading.thread.title}\n${reading.opening.text}`;
  const named = byHistory(text, reading, build, survey) ?? byNumber(text, build, survey);
  return named?.isOlder && speaksOfNewerBuild(reading) ? null : named;
}
