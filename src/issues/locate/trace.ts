// Evidence from assertion sites and stack frames.
import type { Bystander, Profile } from "../../config/profile.js";
import { blaming, bystanderOf } from "../../findings/bystanders.js";
import type { Failure, Frame } from "../../findings/failure.js";
import { assertionLandmark } from "../../git/landmarks.js";
import type { SourceFile, SourceIndex } from "../../git/source-index.js";
import { signalOfClues, type Clue, type Signal } from "./signal.js";
import type { Tree } from "./tree.js";

const MOST_FAILURES = 10;
const MOST_NAMESAKES = 3;
const INNERMOST_STRENGTH = 0.9;
const OUTWARD_DECAY = 0.6;
// A failure further down the thread is often another bug.
const LATER_DECAY = 0.7;
const BINDING_SOURCE = /\.(?:py|java|cs|ml|js|ts|jl)$/;
const NATIVE_FAULT = /access.?violation|SEH|SIG[A-Z]{3}|stack overflow$/i;
const FOREIGN_CALL: Bystander = { name: "a call into the library", paths: [], functions: [] };

/** A file of the tree in which a failure was under way. */
export interface FailureSite extends Clue {
  failure: Failure;
  /** Short; empty if the report does not say. */
  function: string;
  /** Set if the failure showed in, say, a container that this site called. */
  noticedIn: Bystander | null;
  /** It is the failure's first frame in the tree that is no bystander. */
  isInnermost: boolean;
}

export interface TracedFiles {
  sites: FailureSite[];
  /** Files in which the failure was only noticed. */
  bystanders: Set<SourceFile>;
  signal: Signal;
}

interface Place {
  file: SourceFile;
  line?: number;
}

function lastNames(qualified: string, count: number): string[] {
  return qualified.split(/::|\./).slice(-count);
}

function placesOf(frame: Frame, assertion: string, { landmarks }: SourceIndex, tree: Tree): Place[] {
  const keys = [assertionLandmark(assertion), ...[2, 1].map((count) => lastNames(frame.function, count).join("::"))];
  const [asserted = [], qualified = [], plain = []] = keys.map((key) => landmarks.get(key));
  const files = tree.resolve(frame.file);
  const known = [...asserted, ...qualified, ...plain];
  const confirmed = files.flatMap((file) => known.find((place) => place.file === file) ?? []);
  if (files.length > 0) return confirmed.length > 0 ? confirmed : files.map((file) => ({ file }));
  // The trace has no file names, or the code has moved since.
  if (asserted.length === 1) return [...asserted];
  return frame.function.includes("::") || !/\.\w{1,4}$/.test(frame.file) ? [...qualified] : [];
}

function reasonFor({ kind }: Failure, depth: number, name: string): string {
  if (depth === 0 && kind === "assertion") return "Holds the assertion that fails";
  if (depth === 0 && kind === "unreachable") return "Holds the code that should not be reached";
  return name ? `\`${name}\` is in the stack trace` : "Is in the stack trace";
}

/** It checks finished results, so it is not where a bad one came from, even if the report names it. */
export function isChecker({ path }: { path: string }, profile: Profile): boolean {
  return bystanderOf({ function: "", file: path }, blaming(profile))?.checksResults === true;
}

/** For each frame, the kind of code it is if the bug does not lie there. */
function bystandersIn({ kind, condition, frames }: Failure, files: string[], profile: Profile): (Bystander | null)[] {
  const named = frames.map(
    (frame, depth) => bystanderOf(frame, profile) ?? bystanderOf({ ...frame, file: files[depth] ?? "" }, profile),
  );
  const handler = named.findLastIndex((bystander) => bystander?.handlesSignals);
  // A binding cannot fault by itself: its frames only show which call went into the library.
  const isNative = kind === "crash" || NATIVE_FAULT.test(condition);
  return named.map((bystander, depth) => {
    if (depth < handler) return named[handler] ?? null;
    return bystander ?? (isNative && BINDING_SOURCE.test(files[depth] ?? "") ? FOREIGN_CALL : null);
  });
}

export function readTrace(failures: readonly Failure[], profile: Profile, index: SourceIndex, tree: Tree): TracedFiles {
  const sites: FailureSite[] = [];
  const bystanders = new Set<SourceFile>();
  failures.slice(0, MOST_FAILURES).forEach((failure, order) => {
    const seen = new Set<SourceFile>();
    let noticedIn: Bystander | null = null;
    const assertion = failure.kind === "assertion" ? failure.condition : "";
    const found = failure.frames.map((frame, depth) => placesOf(frame, depth === 0 ? assertion : "", index, tree));
    const paths = found.map((places) => places[0]?.file.path ?? "");
    const kinds = bystandersIn(failure, paths, blaming(profile));
    failure.frames.forEach((frame, depth) => {
      const places = found[depth]?.filter(({ file }) => !seen.has(file)) ?? [];
      const bystander = kinds[depth] ?? null;
      if (bystander && seen.size === 0 && !noticedIn?.checksResults) {
        noticedIn = bystander.checksResults ? bystander : (noticedIn ?? bystander);
      }
      if (bystander ?? noticedIn?.checksResults) for (const { file } of places) bystanders.add(file);
      else if (places.length <= MOST_NAMESAKES) {
        const name = lastNames(frame.function, 2).join(frame.function.includes("::") ? "::" : ".");
        const strength = (INNERMOST_STRENGTH * OUTWARD_DECAY ** seen.size * LATER_DECAY ** order) / places.length;
        const site = { failure, function: name, noticedIn, isInnermost: seen.size === 0, strength };
        for (const place of places) {
          sites.push({ ...place, ...site, reason: reasonFor(failure, depth, name) });
          seen.add(place.file);
        }
      }
    });
  });
  for (const { file } of sites) bystanders.delete(file);
  return { sites, bystanders, signal: signalOfClues(sites) };
}
