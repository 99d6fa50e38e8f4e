// The options and tactics that a build says it has.
import type { Listing } from "../../config/dialect.js";
import { PROBE_LIMITS } from "../../solver/probe.js";
import { runProcess } from "../../solver/process.js";
import { launchOf, makeWorkFolder, removeWorkFolder } from "../../solver/run.js";
import type { Solver } from "../../solver/solver.js";
import { unique } from "../../support/collections.js";

const SMALL_VALUES = ["2", "5"];
const LARGE_DEFAULT = 10;
const NO_LIMIT = 1e9;

/** Each name with its description. Empty if the build does not list them. */
export async function listed(solver: Solver, listing: Listing | undefined): Promise<Map<string, string>> {
  const entries = new Map<string, string>();
  if (!listing || solver.isEmbedded) return entries;
  const folder = makeWorkFolder();
  const { stdout } = await runProcess(launchOf(solver, listing.arguments, folder), PROBE_LIMITS).finally(() => {
    removeWorkFolder(folder);
  });
  let prefix = "";
  for (const line of stdout.split("\n")) {
    const { module, name, description = "" } = listing.line.exec(line)?.groups ?? {};
    if (module) prefix = `${module}.`;
    else if (name) entries.set(prefix + name, description);
  }
  return entries;
}

/** A switch is flipped, and a choice takes what its description names. A threshold is lowered, so that small inputs pass it. */
export function otherValues(byDefault: string, description: string): string[] {
  if (byDefault === "true" || byDefault === "false") return [String(byDefault === "false")];
  const isNumber = /^\d+$/.test(byDefault);
  const named = (
    description.match(isNumber ? /\b\d(?= ?[-:] )/g : /(?<=')[\w-]+(?=')|(?<=[:,] |\bor )[a-z_]+(?=,| or | \(|$)/g) ??
    []
  ).map(String);
  if (named.includes(byDefault)) return unique(named).filter((value) => value !== byDefault);
  return isNumber && Number(byDefault) >= LARGE_DEFAULT && Number(byDefault) < NO_LIMIT ? SMALL_VALUES : [];
}
