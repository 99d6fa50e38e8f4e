// The default branch moves on between a bisection and the job that reports it. What was found for an older head still holds.
import type { Commit } from "../git/history.js";
import { memoised } from "../support/collections.js";
import { answerOf, type BisectResult } from "./answer.js";
import { Lines } from "./lines.js";
import type { Past } from "./past.js";
import { Search, type State } from "./search.js";

type Changes = Pick<BisectResult, "fixedBy" | "introducedBy">;

/**
 * For a bug that was not run on the newest commit: the changes as of the last commit that it was run on. The caller
 * must see for itself whether the bug shows today.
 */
export function lastChanges(past: Past): (state: State) => Promise<Changes> {
  const {
    lines,
    workspace: { profile, source },
  } = past;
  const upTo = memoised((head: string) => {
    const older = new Lines({ ...lines.history, head }, profile);
    return { older, search: new Search([], { ...past, lines: older }) };
  }, 20);

  function isInHistoryOf(head: string, commit: string): boolean {
    const { indexOf } = lines.through(commit);
    return (indexOf.get(commit) ?? Infinity) <= (indexOf.get(head) ?? -1);
  }

  return async ({ bug, records, seen }) => {
    const isTelling = ({ sha }: Commit): boolean => ["good", "bad"].includes(records.get(sha)?.mark ?? "");
    const head = seen && lines.main.points.findLast(isTelling)?.sha;
    if (!head) return {};
    const { older, search } = upTo(head);
    const starts = bug.starts.every(({ commit }) => isInHistoryOf(head, commit)) ? bug.starts : [];
    const { fixedBy, introducedBy } = await answerOf(search.stateOf({ ...bug, starts }), older, source);
    return { fixedBy, introducedBy };
  };
}
