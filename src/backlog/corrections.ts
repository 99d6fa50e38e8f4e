// Rewrites a comment of ours that a later run contradicts. What it claimed is read from its text, which outlives any state.
import type { Build } from "../builds/build.js";
import { Ancestry } from "../git/ancestry.js";
import type { History } from "../git/history.js";
import { WITHDRAWN } from "../github/comment-policy.js";
import type { OwnComment } from "../github/marker.js";
import type { CommentWrite } from "../github/plan.js";
import { commitOf, shortHash } from "../history/answer.js";
import {
  bisectionText,
  commentFor,
  commentWrite,
  correctionText,
  renderContextOf,
} from "../issues/comments/wording.js";
import type { Flag } from "../issues/flags.js";
import type { Judgement } from "../issues/judge.js";
import type { Reproduction, Rerun } from "../issues/rerun/verdict.js";
import type { Survey } from "../issues/survey.js";
import { memoised } from "../support/collections.js";

// Transcripts and scripts stand in fences, and strangers choose their words.
const FENCED = /^(`{3,}).*\n[^]*?^\1$/gm;
const SAYS_FIXED = /^(?:\*\*)?This looks fixed|^(?:- )?\[Fixed by |^- `[^`]+`: fixed;/m;
// An answer gives a line to each script but the first.
const OTHER_INPUT = /^- `([^`]+)`: [a-z ]+;.*/gm;
const NAMES_COMMIT = /(?:^(?:- )?\[|\. )(Fixed|Introduced) by `([0-9a-f]{7,64})` \(/m;

// The commit that was named as the fix, or else the one that was clean.
const FIXED_AT = [/Fixed by `([0-9a-f]{7,64})` \(/, /(?:^Now, on|looks fixed\*\* on) .* at ([0-9a-f]{7,64})\b/m];

const ancestryOf = memoised((history: History) => new Ancestry(history.commits), 1);

/** Older code, or another branch, contradicts no fix. A build with no commit stands for the checkout's. */
function holds({ commit }: Pick<Build, "commit">, hash: string | undefined, source: Survey["source"]): boolean {
  if (hash === undefined || !source) return true;
  const { history } = source;
  return ancestryOf(history).holds(commit ?? history.head, history.find(hash)?.sha ?? "") ?? false;
}

/** What `text` said of these scripts that no longer holds, in words. */
function contradicted(
  text: string,
  { reruns, fixedBy }: Pick<Reproduction, "reruns" | "fixedBy">,
  { source }: Survey,
): string | undefined {
  const [, fixedAt] = FIXED_AT.map((pattern) => pattern.exec(text)).find(Boolean) ?? [];
  const fails = ({ current, isOutdated }: Rerun): boolean =>
    (current?.result === "shows" || current?.reason === "other-failure") &&
    !isOutdated &&
    holds(current.build, fixedAt, source);
  if (SAYS_FIXED.test(text) && reruns.some(fails)) return "that this was fixed";

  const [, verb, hash = ""] = NAMES_COMMIT.exec(text) ?? [];
  const named = source?.history.find(hash);
  if (!named) return undefined;
  // A bug that was fixed and came back has a second cause, and the first stands. An earlier cause refutes it.
  const isOverruled = ({ introducedBy, showedSince, showedAt }: Rerun): boolean => {
    if (verb === "Fixed") return showedSince?.(named.sha) ?? false;
    const cause = commitOf(introducedBy) ?? named.sha;
    return (
      Boolean(showedAt?.(named.parents[0] ?? "")) ||
      (cause !== named.sha && holds({ commit: named.sha }, cause, source))
    );
  };
  const isStillNamed = verb === "Introduced" && reruns.some(({ introducedBy }) => commitOf(introducedBy) === named.sha);
  const isReplaced = verb === "Fixed" && (commitOf(fixedBy) ?? named.sha) !== named.sha;
  return isReplaced || (!isStillNamed && reruns.some(isOverruled))
    ? `that ${shortHash(named.sha)} ${verb === "Fixed" ? "fixed" : "introduced"} this`
    : undefined;
}

function contradictedIn(body: string, reproduction: Reproduction, survey: Survey): string | undefined {
  const text = body.replaceAll("\r\n", "\n").replace(FENCED, "");
  const ofOneScript = [...text.matchAll(OTHER_INPUT)].map(([line, name]) => {
    const reruns = reproduction.reruns.filter((rerun) => rerun.name === name).slice(0, 1);
    const claim = contradicted(line, { reruns, fixedBy: reruns[0]?.fixedBy }, survey);
    return claim && `${claim} for \`${name ?? ""}\``;
  });
  return contradicted(text.replace(OTHER_INPUT, ""), reproduction, survey) ?? ofOneScript.find(Boolean);
}

/** A withdrawn "looks fixed" is made again, in the same comment, once it is proven anew. */
function renewal({ point }: OwnComment, number: number, flags: readonly Flag[], survey: Survey): CommentWrite[] {
  const flag = flags.find((one) => one.number === number && one.point === "close");
  const rerun = flag?.judgement.rerun;
  const isProven = point === "close" && flag?.point === "close" && rerun !== "pending" && rerun?.verdict === "fixed";
  return isProven ? [{ ...commentFor(flag, renderContextOf(survey)), onlyUpdate: true }] : [];
}

export function corrections(judgements: readonly Judgement[], flags: readonly Flag[], survey: Survey): CommentWrite[] {
  return judgements.flatMap(({ reading: { thread }, rerun }) => {
    if (!rerun || rerun === "pending") return [];
    const ours = survey.issues.get(thread.number)?.ours ?? [];
    // A comment is listed first under its own point, and then under each that it covers.
    const comments = ours.filter(({ url }, at) => ours[at - 1]?.url !== url);
    const coveredBy = (comment: OwnComment): string[] =>
      ours.flatMap(({ url, point }) => (url === comment.url && point !== comment.point ? point : []));
    // A run writes once on an issue, so taking back a false claim comes before renewing a true one.
    for (const comment of comments) {
      const claim = contradictedIn(comment.body, rerun, survey);
      if (!claim) continue;
      const body = correctionText(claim, rerun, bisectionText(rerun, thread.url));
      const others = coveredBy(comment).filter((point) => point !== "close" && point !== WITHDRAWN);
      const covers = [...others.slice(0, 4), WITHDRAWN];
      return [commentWrite(thread.number, comment.point, { body, covers, onlyUpdate: true })];
    }
    return comments
      .filter((comment) => coveredBy(comment).includes(WITHDRAWN))
      .flatMap((comment) => renewal(comment, thread.number, flags, survey))
      .slice(0, 1);
  });
}
