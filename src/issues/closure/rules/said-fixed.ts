// Someone says that the problem is fixed or gone, perhaps naming the change, which is then looked up.
import { quoting } from "../../../threads/conversation.js";
import type { Reference } from "../../../threads/references.js";
import { raising } from "../../../threads/statements.js";
import type { Said, Turn } from "../../../threads/turn.js";
import { isKnownIssue, mergedFixOf, offersPatch, unlessReverted, type MergedFix } from "../merged.js";
import { WEIGHT, against, standingOf, type ClosureSubject, type Sign } from "../rule.js";

type News = "fixed" | "gone" | "foretold" | "guessed";

function isOfIssue({ what, about, build, version, target }: Said): boolean {
  if (about === "issue" || about === "topic") return true;
  // "The link is fixed now" is of something else; "the bad rewrite is fixed on main" hardly is.
  if (what === "fixed") return (about === "thing" || about === "input") && (build ?? version ?? target) !== null;
  return about === "input";
}

/** "Done" means the issue only from a maintainer who adds nothing but thanks or the fix. */
function isDoneWithIssue({ isMaintainer, sentences, references, statements }: Turn, { quote }: Said): boolean {
  const thanks = new Set(statements.filter(({ what }) => what === "thanks").map((one) => one.quote));
  const isAlone = !quote.includes(":") && sentences.every((one) => one === quote || thanks.has(one));
  return isMaintainer && (isAlone || references.length > 0);
}

function newsIn(statement: Said, turn: Turn): News | null {
  const { what, stance, isNegated, when, build, target } = statement;
  if (!isOfIssue(statement) && what !== "forecast") return null;
  const isNew = when === "now" || (build === "newest" && when !== "still");
  if (what === "fails" && stance === "denied" && isNew) {
    // Only the reporter has seen it fail, so only they can tell a mend from a failure to reproduce.
    return when === "now" || turn.isReporter ? "gone" : "guessed";
  }
  if (isNegated) return null;
  if (what === "fixed" && stance === "future" && target) return "foretold";
  if (what === "fixed" && stance === "doubted") return "guessed";
  if (stance !== "asserted") return null;
  if (what === "fixed" || (what === "done" && turn.sentences.length < 5 && isDoneWithIssue(turn, statement)))
    return "fixed";
  if (what === "forecast") return target && "foretold";
  return what === "works" && (isNew || (target !== null && when !== "past")) ? "gone" : null;
}

/** The changes that it names. "Fixed, see #7" may point at a sibling issue, which is no change. */
function changesNamed({ target, references }: Said, pointed: Reference[], subject: ClosureSubject): Reference[] {
  return (references.length > 0 ? references : pointed).filter((one) => one === target || !isKnownIssue(one, subject));
}

function* signsOf(
  news: News,
  statement: Said,
  turn: Turn,
  named: Reference[],
  subject: ClosureSubject,
): Iterable<Sign> {
  const { at } = turn.post;
  const cite = (predicate: string): Sign["evidence"] => quoting(turn, predicate, statement);
  const isSaid = news !== "foretold";
  const sign: Sign = {
    reason: "resolved",
    weight: standingOf(turn),
    at,
    evidence: cite(news === "fixed" ? "says it is fixed" : "says it works now"),
    byReporter: turn.isReporter && isSaid,
  };
  const lookups = named.map((reference) => mergedFixOf(reference, subject));
  const merged = lookups.findLast((found): found is MergedFix => typeof found !== "string");
  // A maintainer who "fixed it by disabling the rewrite" changed the solver, not the run.
  const isLimited = statement.limit && !(statement.limit === "altered" && news === "fixed" && turn.isMaintainer);

  if (merged && news !== "gone" && merged.at >= subject.reading.thread.createdAt) {
    const weight = turn.isMaintainer && isSaid ? WEIGHT.shown : WEIGHT.stated;
    const evidence = cite("names the fix, which has landed");
    const later = merged.at > at ? merged.at : at;
    yield* unlessReverted({ ...sign, reason: "fixed", weight, evidence, at: later }, merged, subject.changes);
  } else if (!merged && lookups.includes("absent")) {
    yield against(WEIGHT.hint, at, cite("names a fix that was not found on the default branch"));
    if (isSaid) yield { ...sign, weight: WEIGHT.hint, evidence: cite("names a fix that we could not find merged") };
  } else if (isSaid && statement.build === "older" && !turn.isMaintainer) {
    yield against(WEIGHT.hint, at, cite("speaks of a version older than the reported one"));
  } else if (isSaid && isLimited) {
    yield against(WEIGHT.hint, at, cite("speaks of a workaround or an unmerged patch"));
  } else if (isSaid) {
    yield sign;
  }
}

export function* saidFixed(subject: ClosureSubject): Iterable<Sign> {
  for (const turn of subject.replies) {
    const pointed = raising(turn, "refers-to", "pointer")?.references ?? [];
    const isOfPatch = !turn.isMaintainer && offersPatch(turn.answers, subject);
    for (const said of turn.statements) {
      const news = newsIn(said, turn);
      const statement: Said = isOfPatch && said.build !== "newest" ? { ...said, limit: "unmerged" } : said;
      if (news === "guessed" && turn.isInsider) {
        const evidence = quoting(turn, "suspects it is gone", statement);
        yield { reason: "resolved", weight: WEIGHT.hint, at: turn.post.at, evidence };
      } else if (news && news !== "guessed") {
        yield* signsOf(news, statement, turn, changesNamed(statement, pointed, subject), subject);
      }
    }
  }
}
