// What a commit message or a pull request's description says about an issue.
import { readPost } from "../post.js";
import type { Reference } from "../references.js";
import { moodOf } from "../sentences.js";
import { REF, affirms, anyOf, quoteOf, statementsOf, type Statement } from "./statements.js";

/** From the most telling down. `works-on` is a fix without a closing keyword: "fix the overflow reported in #7". */
const KINDS = ["leaves-open", "fixes", "partial", "works-on", "mentions"] as const;

export interface FixClaim {
  kind: (typeof KINDS)[number];
  quote: string;
}

// In these patterns ¤ is the issue in question, and § any other reference.
const IT = "¤";
const NOUN = String.raw`\(?(?:(?:github|gh|the) )?(?:issues?|bugs?|tickets?)?:? ?`;
const FIX = String.raw`\b(?:(?:bug ?)?fix(?:e[sd]|ing)?|(?:re)?solv(?:e[sd]?|ing))`;
const FIXES = anyOf(
  String.raw`(?:${FIX}(?: for)?|\bclos(?:e[sd]?|ing))(?: ?[:-])? ?${NOUN}(?:§[,&/ ]{1,3}(?:and )?(?:issue )?){0,40}¤(?!'s)`,
  /¤ (?:is (?:now )?(?:fixed|resolved)|can (?:now )?be closed)/,
);
const ADDRESSES = new RegExp(String.raw`(?:${FIX}|\baddress(?:e[sd]|ing)?|\bimplement(?:s|ed)?)\b.{0,120}¤`);
const WORKS_ON = anyOf(
  ADDRESSES,
  /¤:? (?:fix|implement)/,
  /\b(?:requested|reported|suggested|proposed) (?:by \S+ )?(?:in|at) (?:issue )?¤/,
);
const ASIDE = anyOf(
  /\b(?:see|refs?|cf|re|relate[sd]|similar|like|found|noticed|exposed|uncovered|based|while|after|since|follow[- ]?up|introduced|caused|(?:regression|leftover) (?:from|of))\b.{0,30}¤/,
  /\b(?:tests?|typos?|changelog|changes|comments?|logging|build|review|unblocks)\b.{0,20}¤|¤.{0,20}\b(?:tests?|docs?|comments?|changelog)\b/,
  // "Fix sister-project issue #7" is about another tracker.
  /(?:\w-\w+|upstream) issues? (?:§\W{1,2}(?:and )?){0,9}¤/,
);
const PARTIAL = anyOf(
  /\b(?:part(?:ly|ial(?:ly)?)?|mostly|towards?|step|wip|start|temporar\w+|work[- ]?around|mitigat\w+)\b.{0,60}¤/,
  /\b(?:one|some|two|most|half|first|second|third|last|\d(?:st|nd|rd|th)|another|more|(?:item|input|case|example|repro|point|benchmark)s? \d)\b.{0,40}\b(?:of|in|from|on|for) (?:issue )?¤/,
  /¤\W{1,3}(?:in |the )?(?:part(?:ly|ial(?:ly)?)?|again|mostly|only|first|second|third|item|case \d|input \d|except|for (?:some|most|one))\b/,
);
const LEAVES_OPEN = anyOf(
  /\b(?:re-?open(?:s|ing)?|reintroduc(?:es|ing))\b.{0,10}¤/,
  /\brevert(?:s|ed|ing)?\b.{0,30}\bfix\w*.{0,15}¤/,
  /(?:\bnot|n't) (?:(?:\w+ly|yet|quite) )?(?:fix|close|resolve|solve) (?:issue )?¤/,
  /¤ (?:is |stays |remains |is left |is still )(?:open|not fixed)/,
);
// These are matched against the words just before a closing keyword.
const IN_PART = /\b(?:part(?:ly|ial(?:ly)?)?|mostly|half|temporar\w+|wip|helps?|towards?|step)\W{1,2}(?:\w+ ){0,2}$/;
const IN_DOUBT =
  /(?:\b(?:attempt\w*|tr(?:y|ying|ied)|tentative\w*|potential\w*|possible|needed|required|prepar\w+|not|never|if|until)|n't)\W{1,2}(?:\w+ ){0,2}$|\b(?:tests?|changelog|changes|notes?|entry|mention)(?: \w+)? (?:for|of)(?: the)? $|"$/;

function kindOf(statement: Statement): FixClaim["kind"] {
  const { words } = statement;
  if (LEAVES_OPEN.test(words)) return "leaves-open";
  const keyword = FIXES.exec(words);
  if (!keyword) {
    if (PARTIAL.test(words)) return ADDRESSES.test(words) ? "partial" : "mentions";
    return !ASIDE.test(words) && affirms(statement, WORKS_ON) ? "works-on" : "mentions";
  }
  // The rest of a subject describes the bug, and is full of "not" and "if", so only the keyword's neighbours count.
  const before = words.slice(0, keyword.index).split(/[,(]/).at(-1)?.slice(-40) ?? "";
  const after = words.slice(keyword.index + keyword[0].length - IT.length);
  if (IN_PART.test(before) || PARTIAL.test(after)) return "partial";
  const isUnsure =
    IN_DOUBT.test(before) || moodOf(before).isHedged || /^¤\W{0,2}(?:\?|maybe|hopefully|probably)/.test(after);
  return isUnsure ? "mentions" : "fixes";
}

/** The strongest claim of the text about the issue, or null if it does not name it. */
export function claimAbout(text: string, issue: number, repository: string): FixClaim | null {
  const isIssue = (reference: Reference | undefined): boolean =>
    reference?.type === "number" && reference.isLocal && reference.number === issue && !reference.isPullUrl;
  const { prose } = readPost(text.replace(/^[ \t]+/gm, "").replace(/\b(issue) (?=\d+\b(?!\.\d))/gi, "$1 #"));
  const claims = statementsOf(prose, repository).flatMap((statement): FixClaim[] => {
    const { references } = statement;
    const reference = references.find(isIssue);
    if (!reference) return [];
    let seen = 0;
    const words = statement.words.replaceAll(REF, () => (isIssue(references[seen++]) ? IT : REF));
    // A link to one comment means that comment's case, not the whole issue.
    const isPart = reference.type === "number" && reference.isPart;
    return [{ kind: isPart ? "mentions" : kindOf({ ...statement, words }), quote: quoteOf(statement) }];
  });
  return claims.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))[0] ?? null;
}
