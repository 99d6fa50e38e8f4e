// Reads what one post says about other issues being the same.
import { wordsOf } from "../../support/terms.js";
import { findReferences, type NumberReference } from "../references.js";
import { isHearsay, sentencesOf, type Clause } from "../sentences.js";

export interface Likeness {
  /** A `pointer` is a post that only names another issue; a `mention` names one in passing. */
  stance: "same" | "perhaps" | "different" | "pointer" | "mention";
  /** Null for a verdict that names no issue. */
  target: NumberReference | null;
  quote: string;
}

const THING =
  "(?:(?:root|underlying) )?(?:issue|bug|problem|cause|defect|thing|one|report|ticket|crash|(?:assertion )?failure)";
const SAME = [
  `(?:duplicate[sd]?|dupe?s?)(?: ${THING})?(?: (?:of|with|to|by|in))?(?:[.,] see)?`,
  `(?:same|identical)(?: ${THING})? (?:as|to|with)(?: (?:reported )?in)?`,
  "(?:moved?|moving|merged?|merging|fold(?:ed|ing)?|consolidat\\w{1,3})(?: (?:this|it))? (?:to|into|with|under)",
  "(?:filed?|filing)(?: (?:this|it))? under",
  "(?:track(?:ed|ing)?(?: (?:this|it))?|superseded|subsumed|already (?:covered|reported|filed)) (?:in|by|as|at|under)",
  "in favou?r of",
  "covered(?<=\\bclos(?:e|ed|ing)\\b.{0,40}) (?:in|by)",
  "(?:another|an) instance of",
].join("|");
const LEAD_IN = String.raw`(?: (?:the )?(?:issue|bug))?[\s:(*_-]{0,4}$`;
const SAME_BEFORE = new RegExp(String.raw`\b(?:${SAME})${LEAD_IN}`, "i");
const SAME_AFTER = new RegExp(String.raw`^\W{0,2} (?:is|has|reports|describes) the same ${THING}\b`, "i");
const DIFFERENT_BEFORE = new RegExp(
  String.raw`\b(?:unlike|(?:differen\w+|differs|distinct|separate|independent)(?: ${THING})? (?:from|than|to|of)|(?:unrelated|not related) to|nothing (?:to do|in common) with)${LEAD_IN}`,
  "i",
);
const DIFFERENT_AFTER = /^\W{0,2} (?:is|was|has) (?:an? )?(?:different|unrelated|separate|not (?:the same|related))/i;
const DENIAL = /(?:\bnot|n't|\bno(?! doubt)(?: longer)?|\bwrongly|\bmistakenly)(?: [\w']{1,20}){0,6} $/i;
const RESERVE =
  /\b(?:almost|possible|potential|probable|part(?:ly|ially)?|first|second|third|last|latter|former|some|half|was(?! $)|related or|either|check|search|look for)\b/i;
// All that may stand before "same as" or "tracked in" when the whole issue is meant, and not its output or a leftover.
const WHOLE_ISSUE = new Set(
  `this that it s is was be been being has have seems looks appears like to the a an as i we m am ll will can should think believe
  let lets us close closing closed issue bug one report here now already just exactly essentially basically really indeed
  also again actually most certainly definitely yes ok so and please turns turned out since root cause realize
  realized realise realised noticed sorry oops`.split(/\s+/),
);
const RETRACTION = new RegExp(
  String.raw`(?:\bnot|n't)(?: \w{1,12}){0,4} (?:dup(?:e|licates?)?\b(?! [a-z]{5})|the same(?: ${THING}\b| after all|\W*$))` +
    String.raw`|\b(?:different|separate|distinct)(?<!\b(?:open|file|create|make) (?:an? )?\w{1,9}) ${THING}s?\b|^(?:hm+|actually|wait),? no\W*$|\b(?:never ?mind|scratch that|I was wrong|wrong (?:issue|number))\b` +
    String.raw`|\bI (?:disagree|misread|don't think so)\b|\b(?:these|they|two|this|it)(?: are|'re| is|'s) (?:\w+ly )?(?:unrelated|different|not related)\W*$|^no,? it(?: isn't| is not|'s not)\W*$` +
    String.raw`|^re-?opening\b|\bthat (?:issue|one|report) is\b.{0,80}\b(?:mine|this one) is\b`,
  "i",
);
// What mends the other issue and not this one shows that they are two.
const OUTLIVES =
  /\b(?:fix(?:ed)?|resolved|solved)\b.{0,80}(?:\b(?:this(?: one)?|mine|my \w+) still\b|(?:\bnot|n't) (?:help|fix|solve|resolve) (?:here|this|mine|my|me)\b)/i;
// The rest of the sentence takes the one back, or leaves a part out.
const TAKES_BACK =
  /\b(?:but|however|though)\b.{0,60}(?:\b(?:is not|isn't|it's not)\W*$|\b(?:differ\w*|elsewhere|another|unrelated|not (?:quite|exactly|sure))\b)|\b(?:is|are) new\b|\bexcept\b|\bkeep(?:ing)? (?:both|this open)\b|^\W{0,3}or\b/i;
const CHALLENGE = /^are you sure\W{0,3}$/i;
const BARE_VERDICT =
  /(?:^|\b(?:an?|as|is) )dup(?:e|licate)?(?: (?:issue|report|bug))?(?: of (?:an|the)\b.{0,60})?\W{0,3}$/i;
const POINTER =
  /^(?:(?:please )?see|cf\.?|(?:this|it) is(?: just)?|(?:(?:this|it) is an? )?known (?:issue|bug|problem)(?:[,:] see)?)?[\s:]{0,3}$/i;
const THANKS = /^thank(?:s| you)(?: for (?:the report|reporting(?: this)?))?\W{0,3}$/i;
const NAMES_ISSUE = /#\d|GH-\d|\/issues\/\d/i;
const MAY_JUDGE =
  /dup|same|different|separate|distinct|mind|scratch|wrong|disagree|misread|think so|related|reopening|re-opening|mine|this one|you sure|\bno\b/i;

function isUnsure({ isQuestion, isHedged, isConditional }: Clause): boolean {
  return isQuestion || isHedged || isConditional;
}

/** `hasSubject`: another issue is named earlier in the clause, so that one may be what is spoken of. */
function stanceOn(
  reference: NumberReference,
  clause: Clause,
  sentence: string,
  hasSubject: boolean,
): Likeness["stance"] {
  const before = clause.text.slice(Math.max(0, reference.start - 200), reference.start);
  const after = clause.text.slice(reference.end);
  if (hasSubject) return "mention";
  if (DIFFERENT_BEFORE.test(before) || DIFFERENT_AFTER.test(after)) return isUnsure(clause) ? "mention" : "different";
  const lead = before.slice(0, SAME_BEFORE.exec(before)?.index);
  if (lead === before && !SAME_AFTER.test(after)) {
    return !isUnsure(clause) && OUTLIVES.test(sentence) ? "different" : "mention";
  }
  if (isHearsay(lead)) return "mention";
  if (DENIAL.test(lead)) return isUnsure(clause) ? "mention" : "different";
  const rest = sentence.slice(sentence.indexOf(clause.text) + reference.end);
  const isPast = lead.endsWith("was ") && !/^already/i.test(before.slice(lead.length));
  if (isUnsure(clause) || isPast || RESERVE.test(lead) || TAKES_BACK.test(rest)) return "perhaps";
  if (lead === before || /^dup/i.test(before.slice(lead.length))) return "same";
  const subject = lead
    .slice(lead.lastIndexOf(",") + 1)
    .replace(/@[\w-]+/g, "")
    .toLowerCase();
  return wordsOf(subject).every((word) => WHOLE_ISSUE.has(word)) ? "same" : "mention";
}

/** In order. `own` is the number of the issue in which it was said, and `home` the repository. */
export function likenessesIn(prose: string, own: number, home: string, isReply: boolean): Likeness[] {
  if (!NAMES_ISSUE.test(prose) && !(isReply && MAY_JUDGE.test(prose))) return [];
  const sentences = sentencesOf(prose);
  const isOneSentence = sentences.filter(({ text }) => !THANKS.test(text)).length === 1;
  const found = sentences.flatMap(({ text: quote, clauses }) =>
    clauses.flatMap((clause): Likeness[] => {
      const targets = findReferences(clause.text, home)
        .filter((reference) => reference.type === "number")
        .filter(({ isPullUrl, isLocal, number }) => !isPullUrl && !(isLocal && number === own));
      const [first] = targets;
      if (!first) {
        if (isReply && CHALLENGE.test(quote)) return [{ stance: "different", target: null, quote }];
        if (!isReply || isUnsure(clause)) return [];
        if (RETRACTION.test(clause.text)) return [{ stance: "different", target: null, quote }];
        return BARE_VERDICT.test(clause.text) ? [{ stance: "same", target: null, quote }] : [];
      }
      const isAlone = isOneSentence && /^[.!]?$/.test(quote.slice(first.end)) && !first.isPart;
      if (isReply && isAlone && POINTER.test(quote.slice(0, first.start)))
        return [{ stance: "pointer", target: first, quote }];
      return targets.map((target) => ({ stance: stanceOn(target, clause, quote, target !== first), target, quote }));
    }),
  );
  // In "the same assertion as #7, but a different bug", the denial is about #7.
  for (const [index, one] of found.entries()) {
    const previous = found[index - 1];
    const isAboutIt = previous?.stance === "mention" && previous.quote === one.quote;
    if (one.stance === "different" && !one.target && isAboutIt) one.target = previous.target;
  }
  // A post that hands its parts to several issues names no canonical one.
  const verdicts = new Set(found.flatMap(({ stance, target }) => (stance === "same" && target ? target.number : [])));
  return verdicts.size < 2 ? found : found.map((one) => (one.stance === "same" ? { ...one, stance: "perhaps" } : one));
}
