// Evidence from what the failing run executed.
import type { Profile } from "../../config/profile.js";
import { isNoLead } from "../../findings/bystanders.js";
import type { SourceFile } from "../../git/source-index.js";
import { leadText, type Footprint, type Lead } from "../../repro/coverage/leads.js";
import type { Signal } from "./signal.js";
import type { Tree } from "./tree.js";

export interface Executed {
  signal: Signal;
  /** False for a file that the run never entered, and for one in which no such bug lies. */
  mayHold(file: SourceFile): boolean;
}

export function readFootprint({ leads, poolSize }: Footprint, profile: Profile, tree: Tree): Executed {
  const entered = new Map<SourceFile, Lead>();
  for (const lead of leads) {
    const [file, namesake] = tree.resolve(lead.file);
    if (file && !namesake && !entered.has(file) && !isNoLead(file.path, profile)) entered.set(file, lead);
  }
  const best = Math.max(...[...entered.values()].map(({ score }) => score));
  const signal: Signal = {
    strength: (file) => Math.log1p(entered.get(file)?.score ?? 0) / Math.log1p(Math.max(best, 1)),
    explain(file) {
      const lead = entered.get(file) as Lead;
      return { reason: leadText(lead, poolSize), line: lead.lines?.[0] };
    },
  };
  return { signal, mayHold: (file) => entered.size === 0 || entered.has(file) };
}
