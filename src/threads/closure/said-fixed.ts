// Someone says that the problem is fixed or gone, perhaps naming the change, which is then looked up.
import { mergedFixOf, unlessReverted, type MergedFix } from "./merged.js";
import { SOLVER, ageOfVersion, altersTheRun, isAboutOtherSolver, isLimited } from "./limits.js";
import { quoting, type Reply } from "./replies.js";
import { WEIGHT, against, type Sign, type ClosureSubject, type Weight } from "./rule.js";
import { affirms, anyOf, type Statement } from "./statements.js";

const PROBLEM =
  "(?:issues?|problems?|bugs?|errors?|crash(?:es)?|segfaults?|warnings?|failures?|regression|leak|hang|abort|assertion|request)";
const IT = String.raw`(?:this(?: one)?|that|it|these|they|both|everything|(?:this|that|these|the|my|our|your) (?!same |other |similar |first )(?:\w+ )?${PROBLEM}|^${PROBLEM})`;
const ADVERBS =
  "(?: (?:now|already|all|indeed|also|finally|since|just|long|actually|recently|definitely|apparently|effectively|fully|completely|meanwhile)){0,4}";
const IS = `(?:'s|'s been| is| are| was| were| got| (?:has|have)${ADVERBS} been| (?:seems?|appears?|looks?)(?: to be| to have been)?)${ADVERBS}`;
const FIXED = String.raw`(?:fixed|resolved|solved|addressed|implemented|corrected|repaired|done|completed|sorted out|taken care of|dealt with)\b(?![- ](?:point|size|width|length|to(?! me))\b)`;
const CURRENT = String.raw`(?:the )?(?:current |latest |newest |recent |new )?(?:${SOLVER}[ -])?(?:master|main|trunk|head|nightly|git|dev|latest|release|version|v?\d+\.\d(?!\d{0,3} ?(?:s|ms|sec\w*)\b))`;
const NEWEST = String.raw`(?:the )?(?:(?:current |latest )?(?:master|main|trunk|nightly)(?: build| branch)?|(?:current|latest|newest|new) (?:release|version|build))\b`;
const CHANGE = String.raw`(?:the )?(?:merge of |merging |commit |pr |pull request |rev(?:ision)? )?\(?§`;
const NOW = String.raw`(?:now|already|(?:in|on|with|as of|since) (?:${CURRENT}|${CHANGE})|(?:by|via|through) ${CHANGE}|(?:by|in|with) the (?:above |last |latest )?commit\b)`;
const END = String.raw`(?=\W*$|[,:(])`;

// Most clauses have none of these words, and are spared the long patterns below.
const MAY_TELL =
  /§|fix|solve|address|implement|corrected|repaired|done|completed|sorted|care of|dealt|pushed|fine|closed|added|merged|landed|released|shipped|supported|available|longer|more|gone|away|disappeared|work|now|again|after|repro|latest|new|current|master|main|trunk|nightly/;
const IS_FIXED = anyOf(
  String.raw`\b${IT}${IS} (?:fixed|resolved)\b(?![- ](?:point|size|width|length|to|at|as)\b)`,
  // A formula, too, "is solved", so that word counts only where a bug must be meant.
  String.raw`\b(?:issue|bug|error|crash|regression)${IS} solved\b|\b${IT}${IS} solved (?:by \w+ing|for me)\b`,
  String.raw`\b${IT}${IS} ${FIXED}(?:${END}| (?:\w+ ){1,3}ago\b)`,
  String.raw`^(?:fixed|resolved|solved) (?:it|this|that)${END}|^marking (?:this |it )?as (?:fixed|resolved)|^fix (?:pushed|merged|committed)${END}`,
  String.raw`(?:${IS}|\balready) ${FIXED} ${NOW}`,
  String.raw`\b${IT} (?:has|have)${ADVERBS} been ${FIXED}`,
  String.raw`^(?:(?:ok(?:ay)?|yes|yep|yeah|indeed|great|thanks|confirmed|update|edit)\W{1,3})?(?:${PROBLEM} |now |already |seems |looks |appears |seems to be |appears to be )?${FIXED}(?:${END}| (?:${NOW}|${CHANGE}|(?:for|to) me|by \w+ing\b|here\b|in the\b))`,
  String.raw`, (?:fixed|resolved) now\W*$`,
  String.raw`^(?:(?:this|it) (?:was |has )?(?=landed|shipped))?(?:closed|added|merged|landed|released|shipped) (?:in|by|via|with) (?:${CHANGE}|v?\d+\.\d)`,
  String.raw`\b(?:i|we)(?:'ve| have)?${ADVERBS} (?:fixed|resolved|solved) (?:it|this|that|(?:the|this|my) ${PROBLEM})\b`,
  String.raw`(?:§\)?|\b(?:latest|new) (?:release|version)|\b\d+\.\d+)(?: has)?${ADVERBS} (?:fix(?:e[sd])|(?:re)?solve[sd]|closes|addresse[sd]|implement(?:s|ed)) ${IT}\b`,
  String.raw`\b(?:pushed|merged|committed|landed|released) (?:a|the) fix\b`,
  String.raw`\bfix${IS} (?:merged|pushed|released|committed|(?:in|on) ${CURRENT})`,
  String.raw`\bshould${ADVERBS} (?:be (?:${FIXED}|ok(?:ay)?|fine|good)|work) ${NOW}`,
  String.raw`\b(?:confirm(?:ed)?|verified) (?:that )?the fix\b|\bthe fix (?:works|worked|did it)\b`,
  String.raw`\b(?:upgrad|updat)(?:e|ing)(?: \S+){0,5} (?:fixed|fixes|solved|solves|resolved|resolves) ${IT}\b`,
  String.raw`(?:\b${IT}|\bfeature|\bsupport)${IS} (?:now (?:supported|available|possible)|(?:supported|available|added) (?:now|(?:in|on|as of|since) ${CURRENT}))`,
  String.raw`\bshould now (?:be ${FIXED}|work)`,
  String.raw`\bthanks?(?: you)?(?! in advance)(?: \w+){0,2} for (?:the (?:\w+ )?fix|fixing)\b(?! (?:the|my|a) )`,
);
const IS_GONE = anyOf(
  String.raw`\bno longer (?:happen|occur|reproduc|repro\b|crash|fail|hang|segfault|abort|trigger|appear|an? ${PROBLEM}|(?:see|get|able to reproduce)\b)`,
  String.raw`(?:\bnot|n't|cannot|unable to) (?:\w+ ){0,2}(?:happen|occur|repro|crash|fail|hang|trigger|an? ${PROBLEM}).{0,40}\bany ?(?:more|longer)\b`,
  String.raw`\b${IT}(?:${IS} gone| (?:has )?(?:went away|gone away|disappeared))`,
  String.raw`\b(?:works?|working|loads|builds|compiles|passes|runs)(?: (?:fine|well|great|correctly|properly|perfectly|ok|again|as expected|for me)){0,2} (?:now\b(?! and (?:then|again))|again\b|after (?:upgrad|updat))`,
  String.raw`^(?:\w+\W{1,3})?(?:all|everything's|everything is|it's|it is|looks|seems) (?:good|fine|ok(?:ay)?) (?:now\b|(?:in|on|with) ${NEWEST})`,
  String.raw`^${NEWEST} (?:works(?: fine| well)?|is (?:fine|ok(?:ay)?))${END}|^${NEWEST} (?:solves|handles) (?:this|it)\b`,
  String.raw`\b(?:returns|gives|answers|prints) the (?:right|correct|expected) \w+ now\b|\bnow (?:terminates|(?:returns|gives|prints) the (?:right|correct|expected))\b`,
  String.raw`\b${IT}${IS}? now (?:works?|working|loads|builds|compiles|passes)\b`,
  String.raw`\b(?:upgraded|updated) to \S+ and (?:it|everything|all) works\b`,
  String.raw`\bnow (?:it|this|everything)(?:'s| is)? (?:works|working|loads|builds|compiles|passes)\b`,
  String.raw`\b(?:works?|working)(?: (?:fine|well|correctly|as expected|for me)){0,2} (?:in|on|with) (?:(?:the )?(?:current |latest )?(?:master|main|trunk|latest|nightly)|§)`,
);
const WORKS_WITH = new RegExp(
  String.raw`\b(?:works?|working|fine|gone)(?: (?:fine|well|correctly|as expected|for me)){0,2} (?:in|on|with) (?:version |${SOLVER}[ -])?v?\d+\.\d`,
);
// Only the reporter has seen it fail, so only they can tell this from a failure to reproduce.
const IS_ABSENT = new RegExp(String.raw`(?:\bnot|n't) (?:happen|occur|crash|hang)\w* (?:in|on|with) ${NEWEST}`);
// Counts once the change that it names has landed.
const WILL_BE_FIXED = anyOf(
  String.raw`\b(?:will|should|would) (?:\w+ )?be (?:${FIXED}|closed) (?:by|in|with|via) ${CHANGE}`,
  String.raw`§\)? (?:will|should|would) (?:\w+ )?(?:fix|resolve|solve|close) ${IT}\b`,
  String.raw`^(?:the |a )?fix(?: is)?(?: in| at|:) ${CHANGE}`,
);
const GUESS = /\b(?:was|is|be|been|got) (?:\w+ )?(?:fixed|resolved)\b/;
const NOT_SEEN = new RegExp(String.raw`(?:\bnot|n't|cannot|unable to) repro\w*(?: \w+){0,2} (?:on|with|in) ${CURRENT}`);
const ONLY_DONE = /^(?:\w+\W{1,3})?(?:done|completed|corrected)(?=\W*$|[,:(])/;
const THANKS = /^(?:thanks?|thx)\b/;

function standing(reply: Reply): Weight {
  if (reply.isMaintainer || reply.isReporter) return WEIGHT.stated;
  return reply.isInsider ? WEIGHT.implied : WEIGHT.hint;
}

function isGuess(statement: Statement): boolean {
  const { isHedged, isNegated, isConditional, isFuture } = statement.clause;
  return (
    affirms(statement, NOT_SEEN) ||
    (isHedged && !isNegated && !isConditional && !isFuture && GUESS.test(statement.words))
  );
}

/** "Done" answers whatever was last asked for. It means the issue only from a maintainer who adds nothing but the fix. */
function isErrand(statement: Statement, { isMaintainer, statements }: Reply): boolean {
  if (!ONLY_DONE.test(statement.words)) return false;
  if (!isMaintainer) return true;
  const isAlone = statements.every((other) => other === statement || THANKS.test(other.words));
  return !(isAlone && !statement.words.includes(":")) && statements.every(({ references }) => references.length === 0);
}

function isGone(statement: Statement, { isReporter }: Reply): boolean {
  return affirms(statement, IS_GONE) || (isReporter && affirms(statement, IS_ABSENT));
}

function* signsOf(statement: Statement, reply: Reply, isForSome: boolean, subject: ClosureSubject): Iterable<Sign> {
  const isFixed = affirms(statement, IS_FIXED) && !isErrand(statement, reply);
  const age = ageOfVersion(statement.words, subject.reading);
  const isSaid = isFixed || isGone(statement, reply) || (age === "newer" && affirms(statement, WORKS_WITH));
  const isForetold = statement.references.length > 0 && affirms(statement, WILL_BE_FIXED);
  const { at } = reply.post;
  // A maintainer who "fixed it by disabling the rewrite" changed the solver, not the run.
  const isAvoided = (): boolean =>
    isAboutOtherSolver(statement, subject.changes.repository) ||
    (!(isFixed && reply.isMaintainer) && altersTheRun(statement));
  if (!isSaid && !isForetold) {
    if (reply.isInsider && isGuess(statement)) {
      yield { reason: "resolved", weight: WEIGHT.hint, at, evidence: quoting(reply, "suspects it is gone", statement) };
    }
    return;
  }

  const evidence = quoting(reply, isFixed ? "says it is fixed" : "says it works now", statement);
  const sign: Sign = {
    reason: "resolved",
    weight: standing(reply),
    at,
    evidence,
    byReporter: reply.isReporter && isSaid,
  };
  const lookups = statement.references.map((reference) => mergedFixOf(reference, subject));
  const merged = lookups.findLast((found): found is MergedFix => typeof found !== "string");
  if (merged && (isFixed || isForetold) && merged.at >= subject.reading.thread.createdAt) {
    const weight = reply.isMaintainer && isFixed && !isForetold ? WEIGHT.shown : WEIGHT.stated;
    const evidence = quoting(reply, "names the fix, which has landed", statement);
    const named = { ...sign, reason: "fixed" as const, weight, evidence };
    yield* unlessReverted({ ...named, at: merged.at > at ? merged.at : at }, merged, subject.changes);
  } else if (!merged && lookups.includes("absent")) {
    yield against(WEIGHT.hint, at, quoting(reply, "names a fix that was not found on the default branch", statement));
    if (isSaid)
      yield {
        ...sign,
        weight: WEIGHT.hint,
        evidence: quoting(reply, "names a fix that we could not find merged", statement),
      };
  } else if (isSaid && age === "older" && !reply.isMaintainer) {
    yield against(WEIGHT.hint, at, quoting(reply, "speaks of a version older than the reported one", statement));
  } else if (isSaid && (isForSome || isAvoided())) {
    yield against(WEIGHT.hint, at, quoting(reply, "speaks of a workaround or an unmerged patch", statement));
  } else if (isSaid) {
    yield sign;
  }
}

export function* saidFixed(subject: ClosureSubject): Iterable<Sign> {
  for (const reply of subject.replies) {
    const candidates = reply.statements.filter(({ words }) => MAY_TELL.test(words));
    const isForSome = candidates.length > 0 && isLimited(reply);
    for (const statement of candidates) yield* signsOf(statement, reply, isForSome, subject);
  }
}
