// "Yes, same cause" and "Confirmed" take their subject from the post that they answer.
import { sameName } from "../github/thread.js";
import type { Reference } from "./references.js";
import { asserting, raising, type Statement, type What } from "./statements.js";
import type { Turn } from "./turn.js";

/** A reply answers one of this many posts before it. */
const REACH = 10;
/** Between longer posts, "yes" may be for anything, unless a question was asked. */
const BRIEF = 200;
const QUOTED_START = 30;
/** What one can say yes or no to. */
const PROPOSITIONS: readonly What[] = [
  "duplicate",
  "fixed",
  "forecast",
  "works",
  "fails",
  "bug",
  "by-design",
  "closable",
];
const DISCONTENT: readonly What[] = [
  "fails",
  "works",
  "complains",
  "reserves",
  "asks",
  "promised",
  "unchanged",
  "work-left",
  "corrects",
];

const quotedIn = ({ post }: Turn): string =>
  post.text
    .split("\n")
    .filter((line) => line.startsWith(">"))
    .join("\n");
const holds = (quoted: string, sentence: string): boolean => quoted.includes(sentence.slice(0, QUOTED_START));

/** The post that it quotes, or whose author it addresses, or else the last one by somebody else. */
export function answeredBy(turn: Turn, earlier: readonly Turn[]): Turn | null {
  const recent = earlier.slice(-REACH);
  const quoted = quotedIn(turn);
  const isBy = ({ post }: Turn, login: string | undefined): boolean => sameName(post.actor?.login ?? "?", login ?? "");
  const addressee = /^@([\w-]+)/.exec(turn.post.prose)?.[1];
  // "Wait, no" corrects the speaker's own last post.
  const mayBeOwn = asserting(turn, "no", "hesitates") !== undefined;
  return (
    recent.findLast(({ sentences }) => quoted !== "" && sentences.slice(0, REACH).some((one) => holds(quoted, one))) ??
    // "Same cause" passes over a "me too" in between.
    recent.slice(-3).findLast((other) => raising(turn, "same") && raising(other, "duplicate")) ??
    recent.findLast((other) => isBy(other, addressee)) ??
    recent.findLast((other) => mayBeOwn || !isBy(other, turn.post.actor?.login)) ??
    recent.at(-1) ??
    null
  );
}

/** What the answered post says, or only the part of it that the reply quotes. */
function answeredStatements(turn: Turn): Statement[] {
  const all = turn.answers?.statements ?? [];
  const quoted = quotedIn(turn).slice(0, 10 * BRIEF);
  const some = quoted === "" ? [] : all.filter(({ quote }) => holds(quoted, quote));
  return some.length > 0 ? some : all;
}

function onlyIssue(references: readonly Reference[]): Reference | null {
  const issues = references.filter((one) => one.type === "number").filter(({ isPullUrl }) => !isPullUrl);
  return new Set(issues.map(({ number }) => number)).size === 1 ? (issues[0] ?? null) : null;
}

/** The one thing that a yes or a no can be for. */
function propositionIn(said: readonly Statement[]): Statement | undefined {
  const questions = said.filter(({ what }) => what === "asks").length;
  const open = said.filter(
    ({ what, stance, about, target, when }) =>
      PROPOSITIONS.includes(what) &&
      about !== "other" &&
      about !== "part" &&
      (questions === 1 ? stance === "asked" : stance !== "supposed" && stance !== "mentioned") &&
      (what !== "duplicate" || target !== null) &&
      (what !== "works" || stance !== "asserted") &&
      (what !== "fails" || (stance === "asked" && when === "still")),
  );
  return questions > 1 ? undefined : PROPOSITIONS.flatMap((kind) => open.filter(({ what }) => what === kind))[0];
}

function adopted(proposition: Statement, word: Statement): Statement {
  const { sentence, quote } = word;
  // "Isn't it the same?" suggests that it is.
  const isNegated = (proposition.isNegated && proposition.stance !== "asked") !== (word.what === "no");
  const stance = word.stance !== "asserted" ? word.stance : isNegated ? "denied" : "asserted";
  const taken: Statement = { ...proposition, sentence, quote, isNegated, stance, isContrast: false };
  const asserted = { ...taken, isNegated: false, stance: word.stance };
  if (taken.what === "forecast") taken.what = "fixed";
  if (!isNegated) return taken;
  if (taken.what === "works") return { ...asserted, what: "fails", when: "still" };
  if (taken.what === "bug") return { ...asserted, what: "by-design" };
  return taken.what === "fails" ? { ...taken, when: "now" } : taken;
}

function agreement(turn: Turn, own: readonly Statement[], said: readonly Statement[]): Statement[] {
  const word = own.find(
    ({ what, stance, sentence }) =>
      (what === "yes" || what === "no") && sentence <= 1 && (stance === "asserted" || stance === "doubted"),
  );
  const proposition = word && propositionIn(said);
  if (!word || !proposition) return [];
  const isYes = word.what === "yes";
  // Whoever explains why `unknown` is to be expected has to speak of it.
  const explains = isYes && proposition.what === "by-design" && !raising({ statements: own }, "confirms", "also");
  const points = own.filter(({ what, symptom }) => !(explains && what === "fails" && symptom === "gives-up"));
  const hasOwnPoint = points.some(
    ({ what, stance, target, about }) =>
      (isYes && (what === "reserves" || what === "asks-for")) ||
      (PROPOSITIONS.includes(what) &&
        what !== "closable" &&
        (what !== "works" || about !== "thing") &&
        stance !== "mentioned" &&
        (what !== "duplicate" || target)),
  );
  const isBrief = [turn, turn.answers].every((one) => (one?.post.prose.length ?? 0) <= BRIEF);
  if (hasOwnPoint || (proposition.stance !== "asked" && !isBrief)) return [];
  // Agreeing to a plan does not carry it out. Confirming it does.
  const isPlan = proposition.stance === "future" || (proposition.what === "forecast" && proposition.stance !== "asked");
  if (isPlan && isYes && !(turn.isReporter && asserting(turn, "confirms"))) return [];
  return [adopted(proposition, word)];
}

/** What mends the other issue and not this one shows that they are two. */
function outlived(own: readonly Statement[]): Statement[] {
  const mended = own.find(({ what, about, stance }) => what === "fixed" && about === "other" && stance === "asserted");
  const lasts = own.some(
    ({ what, when, stance, sentence }) =>
      sentence === mended?.sentence &&
      ((what === "fails" && when === "still" && stance === "asserted") || (what === "helped" && stance === "denied")),
  );
  return mended && lasts ? [{ ...mended, what: "duplicate", about: "issue", stance: "denied", isNegated: true }] : [];
}

/**
 * The reporter was pointed to a newer build, has tried it, and is content. There is no end to the ways of saying
 * that it works, so it is enough that they say nothing else.
 */
function contentment(turn: Turn, said: readonly Statement[]): Statement[] {
  if (!turn.isReporter || turn.post.code.length > 0 || turn.post.prose.length > BRIEF) return [];
  const answered = { statements: said };
  const wasPointed =
    turn.answers?.isInsider === true &&
    raising(answered, "fixed", "forecast", "asks-to-retry", "names-build") !== undefined &&
    !asserting(answered, "fails", "bug", "confirms", "workaround") &&
    !(raising(answered, "asks") && !raising(answered, "fixed", "forecast", "asks-to-retry"));
  const word =
    wasPointed && (asserting(turn, "confirms") ?? (asserting(turn, "retested") && asserting(turn, "yes", "pleased")));
  const hasMore = turn.statements.some(
    ({ what, isNegated }) => DISCONTENT.includes(what) && !(isNegated && what === "fails"),
  );
  return word && !hasMore ? [{ ...word, what: "works", about: "issue", when: "now" }] : [];
}

export function withSubjects(turn: Turn): Statement[] {
  const said = answeredStatements(turn);
  const guessed = onlyIssue(said.flatMap(({ what, target }) => (what === "duplicate" && target ? target : [])));
  const named = onlyIssue(turn.references);
  const other = turn.references.length > 0 ? named : (guessed ?? onlyIssue(turn.answers?.references ?? []));
  const hasVerdict = turn.statements.some(({ what, target }) => what === "duplicate" && target !== null);
  const isMeToo = asserting(turn, "fails") !== undefined && guessed === null;
  const wasTold = turn.answers !== null && raising(turn.answers, "fixed", "forecast", "asks-to-retry") !== undefined;

  const own = turn.statements.flatMap((statement): Statement | Statement[] => {
    const { what, target, isNegated, when, about } = statement;
    if (what === "same" || (what === "duplicate" && target === null)) {
      if (isNegated) return { ...statement, what: "duplicate", target: named };
      // A user's "same problem" is "me too", unless somebody has just named an issue.
      const isMeant =
        about === "issue" && !hasVerdict && !isMeToo && (what === "duplicate" || turn.isInsider || guessed !== null);
      if (isMeant && other) return { ...statement, what: "duplicate", target: other };
      return what === "same" || hasVerdict ? [] : statement;
    }
    // Told of a fix, "it works" and "that helped" are news.
    if (what === "helped" && !isNegated && wasTold && turn.isReporter)
      return { ...statement, what: "works", when: "now" };
    const isGood = (what === "works" && !isNegated) || (what === "fails" && isNegated);
    return isGood && wasTold && turn.isReporter && when === null ? { ...statement, when: "now" } : statement;
  });
  return [...own, ...agreement(turn, own, said), ...contentment(turn, said), ...outlived(own)];
}
