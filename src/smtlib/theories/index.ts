import { arithmetic } from "./arithmetic.js";
import { arrays } from "./arrays.js";
import { bitVectors } from "./bit-vectors.js";
import { core } from "./core.js";
import { extensions } from "./extensions.js";
import { floatingPoint } from "./floating-point.js";
import { sequences } from "./sequences.js";
import { sets } from "./sets.js";
import { strings } from "./strings.js";
import type { Theory } from "./theory.js";

/** Datatypes and functions have no entry: a script declares their signatures itself. */
export const THEORIES: readonly Theory[] = [
  core,
  arithmetic,
  bitVectors,
  floatingPoint,
  arrays,
  strings,
  sequences,
  sets,
  ...extensions,
];
