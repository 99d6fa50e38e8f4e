import { assumptions } from "./assumptions.js";
import { commands } from "./commands.js";
import { crossTheory } from "./cross-theory.js";
import { differences } from "./differences.js";
import { differential } from "./differential.js";
import { horn } from "./horn.js";
import { incremental } from "./incremental.js";
import { metamorphic } from "./metamorphic.js";
import { mutation } from "./mutation.js";
import { optimisation } from "./optimisation.js";
import { parser } from "./parser.js";
import { random } from "./random.js";
import { recursion } from "./recursion.js";
import type { Strategy } from "./strategy.js";

export const STRATEGIES: readonly Strategy[] = [
  random,
  metamorphic,
  crossTheory,
  incremental,
  differential,
  differences,
  assumptions,
  optimisation,
  recursion,
  horn,
  commands,
  mutation,
  parser,
];
