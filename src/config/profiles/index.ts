import type { Profile } from "../profile.js";
import { cvc5 } from "./cvc5/index.js";
import { generic } from "./generic.js";
import { z3 } from "./z3/index.js";

export const BUILT_IN_PROFILES: readonly Profile[] = [z3, cvc5, generic];

export interface ProfileClues {
  /** The checkout's files, if there is a checkout. */
  paths?: Iterable<string>;
  /** OWNER/NAME */
  repository?: string;
}

function coversRepository(profile: Profile, repository: string): boolean {
  return profile.repositories.some((name) => name.toLowerCase() === repository.toLowerCase());
}

/** The files decide before the name, so that a fork is recognised. */
export function detectProfile({ paths = [], repository = "" }: ProfileClues): Profile {
  const present = new Set(paths);
  return (
    BUILT_IN_PROFILES.find(({ markers }) => markers.some((path) => present.has(path))) ??
    BUILT_IN_PROFILES.find((profile) => coversRepository(profile, repository)) ??
    generic
  );
}
