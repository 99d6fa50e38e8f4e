import { UsageError } from "../support/errors.js";
import type { Profile } from "./profile.js";
import { BUILT_IN_PROFILES, detectProfile, type ProfileClues } from "./profiles/index.js";
import type { Config } from "./schema.js";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

// The config's entries must win. In most lists the first does, and in these the last.
const LAST_WINS = ["cmakeArguments", "testCmakeArguments", "sanitizerOptions"];

function extended(base: unknown, addition: unknown, name = ""): unknown {
  if (Array.isArray(base) && Array.isArray(addition))
    return (LAST_WINS.includes(name) ? [base, addition] : [addition, base]).flat();
  if (!isRecord(base) || !isRecord(addition)) return addition ?? base;
  return {
    ...base,
    ...Object.fromEntries(Object.keys(addition).map((key) => [key, extended(base[key], addition[key], key)])),
  };
}

function withBindings(profile: Profile): Profile {
  const { bindings, cmakeArguments = [], solverTargets = [], unused = [] } = profile.build;
  if (!bindings) return profile;
  const build = {
    ...profile.build,
    cmakeArguments: [...cmakeArguments, ...bindings.cmakeArguments],
    solverTargets: [...solverTargets, ...bindings.solverTargets],
    unused: unused.filter((path) => !bindings.paths.includes(path)),
  };
  return { ...profile, build };
}

/** The profile that the flag names, else the one that the config names, else the detected one; with the config's additions. */
export function resolveProfile(flag: string | undefined, config: Config, clues: ProfileClues): Profile {
  const name = (flag ?? config.profile)?.toLowerCase();
  const base = name === undefined ? detectProfile(clues) : BUILT_IN_PROFILES.find((profile) => profile.name === name);
  const profile = base && (extended(base, config.extend) as Profile);
  if (profile) return config.reproducers.python ? withBindings(profile) : profile;
  throw new UsageError(
    `There is no profile "${flag ?? ""}"`,
    `Give one of: ${BUILT_IN_PROFILES.map((profile) => profile.name).join(", ")}.`,
  );
}
