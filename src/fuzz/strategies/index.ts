import { crossTheory } from "./cross-theory.js";
import { differential } from "./differential.js";
import { incremental } from "./incremental.js";
import { metamorphic } from "./metamorphic.js";
import { mutation } from "./mutation.js";
import { parser } from "./parser.js";
import { random } from "./random.js";
import type { Strategy } from "./strategy.js";

export const STRATEGIES: readonly Strategy[] = [
  random,
  metamorphic,
  crossTheory,
  incremental,
  differential,
  mutation,
  parser,
];
