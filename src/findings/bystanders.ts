import type { Bystander, Profile } from "../config/profile.js";
import { memoised } from "../support/collections.js";
import type { Frame } from "./failure.js";

const matchersOf = memoised(({ bystanders }: Profile) =>
  bystanders.map((bystander) => {
    const { paths, functions } = bystander;
    const named = new RegExp(`^(?:${functions.join("|") || "(?!)"})`);
    // Some debuggers print a file's name without its folders.
    const fileNames = paths.map((path) => path.slice(path.lastIndexOf("/") + 1)).filter(Boolean);
    const holds = (file: string): boolean =>
      file.includes("/")
        ? paths.some((path) => file.startsWith(path) || file.includes(`/${path}`))
        : fileNames.some((start) => file.startsWith(start));
    return { bystander, matches: (file: string, within: string) => named.test(within) || holds(file) };
  }),
);

/** A function's name without the namespaces that differ between versions. */
export function stableName(name: string, { namespaces }: Profile): string {
  const outer = namespaces.find((namespace) => name.startsWith(`${namespace}::`));
  return outer ? name.slice(outer.length + "::".length) : name;
}

/** What kind of code the frame is in, if bugs are only noticed there; otherwise null. */
export function bystanderOf(frame: Pick<Frame, "function" | "file">, profile: Profile): Bystander | null {
  const name = stableName(frame.function, profile);
  return matchersOf(profile).find((matcher) => matcher.matches(frame.file, name))?.bystander ?? null;
}

export const blaming = memoised((profile: Profile) => ({
  ...profile,
  bystanders: [...profile.unblamed, ...profile.bystanders],
}));

/** Whether a script's bug cannot lie in the file, though the script runs through it. */
export function isNoLead(path: string, profile: Profile): boolean {
  const bindings = profile.components.flatMap(({ binding, paths }) => (binding ? paths : []));
  return (
    [...profile.entryPoints, ...bindings].some((start) => path.startsWith(start)) ||
    bystanderOf({ function: "", file: path }, blaming(profile)) !== null
  );
}
