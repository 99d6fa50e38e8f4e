// What a commit message or a pull request's description says about an issue.
import { readPost } from "../reading/post.js";
import type { Reference } from "../reading/references.js";
import { moodOf } from "../reading/sentences.js";
import { REF, affirms, anyOf, statementsOf, type Statement } from "./statements.js";

/** From the most telling down. `works-on` is a fix without a closing keyword: "fix the overflow reported in #7". */
const KINDS = ["leaves-open", "fixes", "works-on", "mentions"] as const;

export interface Claim {
  kind: (typeof KINDS)[number];
  quote: string;
}

// In these patterns ¤ is the issue in question, and § any other reference.
const IT = "¤";
const LIST = String.raw`(?:\(?(?:(?:github|gh|the) )?(?:issues?|bugs?|tickets?)?:? ?§[,&/ ]{1,3}(?:and )?){0,40}`;
const FIXES = anyOf(
  String.raw`\b(?:(?:bug ?)?fix(?:e[sd]|ing)?(?: for)?|clos(?:e[sd]?|ing)|(?:re)?solv(?:e[sd]?|ing)) ?[:-]? ?${LIST}\(?(?:(?:github|gh|the) )?(?:issues?|bugs?|tickets?)?:? ?¤(?!'s)`,
  /¤ (?:is (?:now )?(?:fixed|resolved)|can (?:now )?be closed)/,
);
const WORKS_ON = anyOf(
  /\b(?:(?:bug ?)?fix(?:e[sd])?|(?:re)?solve[sd]?|address(?:e[sd])?|implement(?:s|ed)?)\b.{0,120}¤/,
  /¤:? (?:fix|implement)/,
  /\b(?:as )?(?:requested|reported|suggested|proposed) (?:by \S+ )?(?:in|at) (?:issue )?¤/,
);
const ASIDE = anyOf(
  /\b(?:see|refs?|cf|re|relate[sd]|similar|like|found|noticed|while|after|since|follow[- ]?up|introduced|caused|regression (?:from|of))\b.{0,30}¤/,
  /\b(?:tests?|typos?|changelog|changes|comments?|logging|build)\b.{0,20}¤/,
);
const PARTIAL = anyOf(
  /\b(?:part(?:ly|ial(?:ly)?)?|mostly|towards?|step|wip|attempt|try(?:ing)?|tentative|potential|possible|temporar\w+|work[- ]?around|mitigat\w+)\b.{0,60}¤/,
  /\b(?:one|some|two|most|half|first|second|third|another|more|(?:item|input|case|example|repro|point)s? \d)\b.{0,40}\b(?:of|in|from|on|for) (?:issue )?¤/,
  /¤\W{1,3}(?:in )?(?:part(?:ly|ial(?:ly)?)?|again|mostly|only|first|second|third|item|case \d|input \d)\b/,
);
const LEAVES_OPEN = anyOf(
  /\b(?:re-?open(?:s|ed|ing)?|unfix(?:es)?)\b.{0,10}¤/,
  /\brevert(?:s|ed|ing)?\b.{0,30}\bfix\w*.{0,15}¤/,
  /(?:\bnot|n't) (?:\w+ ){0,2}(?:fix|close|resolve|solve)\w* (?:issue )?¤/,
  /¤ (?:is |stays |remains |is left |is still )(?:open|not fixed)/,
);

function kindOf(statement: Statement): Claim["kind"] {
  const { words } = statement;
  if (LEAVES_OPEN.test(words)) return "leaves-open";
  const isPartial = PARTIAL.test(words);
  const keyword = FIXES.exec(words);
  if (keyword) {
    // What comes after "Fix #7:" describes the bug, and is full of "not" and "if".
    const claim = words.slice(0, keyword.index + keyword[0].length);
    const isQualified =
      /\b(?:part(?:ly|ial(?:ly)?)|mostly|attempt(?:s|ed)?|try(?:ing)?|tentative|potential|possible|temporary|wip|helps?|towards?)\W{1,2}(?:\w+ ){0,2}$/;
    const lead = words.slice(0, keyword.index);
    const ownLead = lead.slice(lead.search(/[^,:(]*$/));
    const clause = { ...moodOf(ownLead), text: claim, isQuestion: /¤\)?\?/.test(words) };
    const isSure = affirms(
      { ...statement, clause, words: (ownLead + keyword[0]).replace(/\b(?:should|will) /, "") },
      FIXES,
    );
    if (!isSure || isQualified.test(lead) || PARTIAL.test(words.slice(claim.length - 1))) return "mentions";
    return /\b(?:tests?|changelog|changes|notes?|entry) (?:\w+ ){0,3}$/.test(ownLead) && /^fix for/.test(keyword[0])
      ? "mentions"
      : "fixes";
  }
  return !isPartial && !ASIDE.test(words) && affirms(statement, WORKS_ON) ? "works-on" : "mentions";
}

/** The strongest claim of the text about the issue, or null if it does not name it. */
export function claimAbout(text: string, issue: number, repository: string): Claim | null {
  const isIssue = (reference: Reference | undefined): boolean =>
    reference?.type === "number" && reference.isLocal && reference.number === issue && !reference.isPullUrl;
  const { prose } = readPost(text.replace(/^[ \t]+/gm, "").replace(/\b(issue) (?=\d+\b(?!\.\d))/gi, "$1 #"));
  const claims = statementsOf(prose, repository).flatMap((statement): Claim[] => {
    const { references, quote } = statement;
    const reference = references.find(isIssue);
    if (!reference) return [];
    let seen = 0;
    const words = statement.words.replaceAll(REF, () => (isIssue(references[seen++]) ? IT : REF));
    // A link to one comment means that comment's case, not the whole issue.
    const isPart = reference.type === "number" && reference.isPart;
    return [{ kind: isPart ? "mentions" : kindOf({ ...statement, words }), quote }];
  });
  return claims.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))[0] ?? null;
}
