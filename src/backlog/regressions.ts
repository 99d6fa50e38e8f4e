// Issues that were closed as fixed, and whose reproducer shows on today's build.
import type { Commit } from "../git/history.js";
import type { Thread } from "../github/thread.js";
import { changeField } from "../history/answer.js";
import type { ClosureJudgement } from "../issues/closure/weigh.js";
import { isQueued } from "../issues/issue.js";
import type { Judgement } from "../issues/judge.js";
import { closingCommit, isClosedAsFixed } from "../issues/rerun/closed.js";
import type { Rerun } from "../issues/rerun/verdict.js";
import type { Survey } from "../issues/survey.js";
import type { Reading } from "../threads/reading.js";

export interface Regression {
  thread: Thread;
  /** The run that shows it. */
  rerun: Rerun;
  /** The commit that closed it. */
  fix: Commit | undefined;
  /** We saw it clean after it was reported. Otherwise it may never have been fixed. */
  wasClean: boolean;
  isNew: boolean;
}

/** Those that wait for a bisection are run with the open issues. */
export function closedAsFixed({ issues, readings }: Survey): Reading[] {
  return [...readings.values()]
    .filter(({ thread }) => isClosedAsFixed(thread) && !isQueued(issues.get(thread.number)))
    .reverse();
}

/** Projects close as "completed" what they will not fix, too. */
function wasSetAside({ nature, duplicates }: Judgement, { closure }: ClosureJudgement): boolean {
  const isDuplicate = Boolean(duplicates.duplicateOf?.isStated ?? duplicates.elsewhere);
  return nature.withdrawal !== undefined || isDuplicate || (closure !== null && closure.reason !== "fixed");
}

/** `known` are the numbers that the last run reported. */
export function regressionsAmong(
  judgements: readonly Judgement[],
  survey: Survey,
  known: readonly number[],
): Regression[] {
  return judgements.flatMap((judgement) => {
    const { reading, rerun: result } = judgement;
    const { thread } = reading;
    const showing = (result === "pending" ? [] : (result?.reruns ?? [])).filter(
      ({ verdict }) => verdict === "reproduces",
    );
    const mended = showing.filter(({ lastClean }) => lastClean);
    const rerun = mended.find(({ introducedBy }) => introducedBy) ?? mended[0] ?? showing[0];
    if (!rerun || !isClosedAsFixed(thread)) return [];
    const fix = survey.source ? closingCommit(thread, survey.source.history) : undefined;
    if (!fix && wasSetAside(judgement, survey.closureOf(reading))) return [];
    return {
      thread,
      rerun,
      fix,
      wasClean: mended.length > 0,
      isNew: !known.includes(thread.number),
    };
  });
}

export function regressionRow({ thread, rerun, fix, wasClean, isNew }: Regression): object {
  const { number, title } = thread;
  const { reason, introducedBy } = rerun;
  return {
    number,
    title,
    reason,
    closedBy: fix?.sha ?? null,
    wasClean,
    introducedBy: changeField(introducedBy),
    isNew,
  };
}
