// Pull requests of this repository that refer to the issue.
import { claimAbout, isRevert, matchesAny } from "../../../threads/commit-messages.js";
import type { Evidence } from "../../../threads/evidence.js";
import { ownPullRequests, mergedPullRequest, unlessReverted } from "../merged.js";
import { WEIGHT, against, type Sign, type ClosureSubject } from "../rule.js";

export function* pullRequests(subject: ClosureSubject): Iterable<Sign> {
  const { reading, changes, profile } = subject;
  for (const event of ownPullRequests(subject)) {
    const { source, mentions, closes, state, baseBranch } = event;
    const cite = (predicate: string, quote = source.title): Evidence => ({
      summary: `Pull request ${source.number} ${predicate}`,
      quote,
      url: source.url,
    });
    const merged = mergedPullRequest(event, changes);
    if (isRevert(source.title) && !closes) {
      if (merged) yield against(WEIGHT.shown, merged.at, cite("reverts work on it"));
      continue;
    }
    if (event.actor?.isBot && matchesAny(profile.commits.imports, source.title)) continue;

    const claim = claimAbout(`${source.title}\n\n${mentions}`, reading.thread.number, changes.repository.name);
    // GitHub also takes "partly fixes #7" for a closing keyword, so its word counts only where the text says nothing.
    const kind = claim?.kind ?? (closes ? "fixes" : "mentions");
    if (kind === "mentions") continue;
    if (!merged) {
      // While a fix awaits review, "it works" is said of the patch.
      const isPending = state === "open" && kind === "fixes";
      const fate =
        state === "merged"
          ? `was merged into ${baseBranch ?? "a branch"}, and is not in this history`
          : `is ${state}, not merged`;
      yield against(
        isPending ? WEIGHT.stated : WEIGHT.hint,
        isPending ? reading.thread.updatedAt : event.at,
        cite(fate),
      );
    } else if (kind === "leaves-open" || kind === "partial") {
      yield against(WEIGHT.shown, merged.at, cite("leaves some of it open", claim?.quote));
    } else if (merged.at >= reading.thread.createdAt) {
      const isWhole = kind === "fixes" || closes;
      const evidence = cite(`is merged and ${isWhole ? "fixes" : "addresses"} it`, claim?.quote);
      const weight = isWhole ? WEIGHT.shown : WEIGHT.implied;
      yield* unlessReverted({ reason: "fixed", weight, at: merged.at, evidence }, merged, changes);
    }
  }
}
