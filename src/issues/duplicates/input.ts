// What a report feeds to the solver.
import { unique } from "../../support/collections.js";
import { withoutComments } from "../../threads/post.js";
import { scriptPrints } from "./script-print.js";

export interface ReportedInput {
  /** It comes with a script or an attachment, however trivial. */
  isGiven: boolean;
  /** Equal for the same script up to renaming, or for the same attachment. */
  prints: string[];
  /** Names only. Those that merely make a bug visible are left out. */
  options: string[];
  theories: string[];
}

/** Inputs and options are compared pairwise. */
const MOST = 30;
const SCRIPT = /\( {0,3}(?:assert|check-sat|declare-(?:fun|const))\b/;
const ATTACHMENT = /\/files\/\d{1,12}\/[^\s)]{1,200}/g;
const OPTION =
  /\( {0,3}set-option {1,4}:([\w.-]{2,80})|(?<=[ `])(?:--([a-z][\w-]{1,80})|([a-z][\w.-]{2,80})=[\w.]{1,20}(?![^\s`]))/g;
const OBSERVES = /^(?:produce|check|dump|print|verbos|quiet$|lang$|version$|model(?:-validate)?$)/;
const THEORIES = Object.entries({
  arithmetic: /\b(?:Int|Real)\b/,
  "bit-vectors": /\bBitVec\b/,
  "floating point": /\bFloat(?:ingPoint|\d)/,
  strings: /\b(?:String|Seq|RegLan)\b/,
  arrays: /\bArray\b/,
  sets: /\((?:Set|Bag)\b/,
  datatypes: /\bdeclare-(?:co)?datatype/,
});

function optionsIn(text: string): string[] {
  const names = [...text.matchAll(OPTION)].map(([, set, long, assigned]) => set ?? long ?? assigned ?? "");
  return unique(names.map((name) => name.toLowerCase().replaceAll("_", "-"))).filter((name) => !OBSERVES.test(name));
}

export function inputOf(text: string): ReportedInput {
  const hasScript = SCRIPT.test(text);
  const attachments = text.match(ATTACHMENT) ?? [];
  const isGiven = hasScript || attachments.length > 0;
  return {
    isGiven,
    prints: unique([...(hasScript ? scriptPrints(text) : []), ...attachments]).slice(0, MOST),
    options: isGiven ? optionsIn(withoutComments(text)).slice(0, MOST) : [],
    theories: hasScript ? THEORIES.filter(([, sort]) => sort.test(text)).map(([name]) => name) : [],
  };
}
