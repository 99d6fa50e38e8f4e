// The comments that people wait for: the result of a bisection that they asked for, and the notice of a regression.
import { QUEUED, REGRESSION, isReply, objectionTo } from "../github/comment-policy.js";
import { hasOwnDeleted } from "../github/marker.js";
import type { CommentWrite } from "../github/plan.js";
import { commitOf } from "../history/answer.js";
import { NO_COMMIT, bisectionText, commentWrite } from "../issues/comments/wording.js";
import type { Judgement } from "../issues/judge.js";
import type { Survey } from "../issues/survey.js";
import { daysBetween } from "../support/time.js";
import type { Regression } from "./regressions.js";
import { regressionText } from "./render/regressions.js";

/** Covered by a notice that names its guilty commit, and so needs no more rewriting. */
const CAUSE = "cause";
// The bisect workflow has run four times by then.
const PATIENCE_DAYS = 14;

function bisectionResults({ reading: { thread }, rerun }: Judgement, { issues, now }: Survey): CommentWrite[] {
  const ours = issues.get(thread.number)?.ours ?? [];
  const waiting = ours.filter(({ point }) => point === QUEUED);
  const reproduction = rerun === "pending" ? null : rerun;
  return ours
    .filter(({ point, url }) => isReply(point) && waiting.some((queued) => queued.url === url))
    .filter(
      ({ at }) =>
        commitOf(reproduction?.fixedBy ?? reproduction?.introducedBy) ?? daysBetween(at, now) >= PATIENCE_DAYS,
    )
    .map(({ point }) => {
      const body = (reproduction && bisectionText(reproduction, thread.url)) ?? NO_COMMIT;
      return commentWrite(thread.number, point, { body, onlyUpdate: true });
    });
}

/** Only where a run has shown that it was fixed. The others are left to the report. */
function regressionNotice(regression: Regression, { issues, config, repository, now }: Survey): CommentWrite[] {
  const { thread, rerun, wasClean } = regression;
  if (!wasClean || !config.comments.points.includes(REGRESSION)) return [];
  const ours = issues.get(thread.number)?.ours ?? [];
  const has = (wanted: string): boolean => ours.some(({ point }) => point === wanted);
  const hasCause = commitOf(rerun.introducedBy) !== undefined;
  const isDue = has(REGRESSION)
    ? hasCause && !has(CAUSE)
    : !hasOwnDeleted(thread, repository, config.botLogins) &&
      !objectionTo(REGRESSION, thread, ours, config.comments, now);
  const covers = ["rerun", ...(hasCause ? [CAUSE] : [])];
  return isDue ? [commentWrite(thread.number, REGRESSION, { body: regressionText(regression), covers })] : [];
}

export function followUps(
  judgements: readonly Judgement[],
  regressions: readonly Regression[],
  survey: Survey,
): CommentWrite[] {
  return [
    ...judgements.flatMap((judgement) => bisectionResults(judgement, survey)),
    ...regressions.flatMap((regression) => regressionNotice(regression, survey)),
  ];
}
