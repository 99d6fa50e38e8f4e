// What a re-run means for closing the issue. A run outweighs anything that was said.
import { repositoryUrlOf } from "../../github/thread.js";
import { changeText, commitOf, type Change } from "../../history/answer.js";
import { goesWrongOtherwise } from "../../repro/reproducer.js";
import type { Evidence } from "../../threads/evidence.js";
import type { ClosureJudgement } from "../closure/index.js";
import type { Reproduction, Rerun } from "./verdict.js";

export function changeEvidence(verb: "Fixed" | "Introduced", change: Change, threadUrl: string): Evidence {
  const page = change.size === 1 ? `commit/${change.range[1]}` : `compare/${change.range.join("...")}`;
  return { summary: changeText(verb, change), url: `${repositoryUrlOf(threadUrl)}/${page}` };
}

function evidenceOf({ name, url, verdict, reason, current, failsAt, adoption }: Rerun): Evidence {
  if (failsAt)
    return {
      summary: `${failsAt}. ${adoption ? `${adoption}. ` : ""}\`${name}\` is clean on ${current?.build.name ?? "this build"}`,
      url,
    };
  const verb = verdict === "fixed" ? "is fixed" : verdict === "changed" ? "fails in another way" : "still reproduces";
  return { summary: `\`${name}\` ${verb} on ${current?.build.name ?? "this build"}: ${reason}`, url };
}

export function closureAfterRerun(said: ClosureJudgement, rerun: Reproduction | "pending" | null): ClosureJudgement {
  if (rerun === null) return said;
  if (rerun === "pending") {
    const wait = { summary: "Its reproducer has not been run on this build yet" };
    return {
      ...said,
      closure: null,
      nearMiss: said.closure?.evidence[0] ?? said.nearMiss,
      opposing: [...said.opposing, wait],
    };
  }
  // A timeout, or a solver that gives up, says nothing against a fix.
  const failing = rerun.reruns.filter(
    ({ current }) => current && (current.result === "shows" || goesWrongOtherwise(current)),
  );
  if (failing.length > 0)
    return { ...said, closure: null, nearMiss: null, opposing: [...said.opposing, ...failing.map(evidenceOf)] };
  if (rerun.verdict !== "fixed") return said;

  const evidence = rerun.reruns.filter(({ verdict }) => verdict === rerun.verdict).map(evidenceOf);
  const fix = rerun.fixedBy?.doubt ? undefined : rerun.fixedBy;
  if (fix) evidence.splice(Math.min(evidence.length, 2), 0, changeEvidence("Fixed", fix, rerun.reruns[0]?.url ?? ""));
  const supporting = [...said.supporting, ...evidence];
  if (rerun.reservation !== null && !said.closure) {
    const nearMiss = { summary: `Its scripts are fixed, but ${rerun.reservation}`, url: evidence[0]?.url };
    return { ...said, supporting, nearMiss, opposing: [...said.opposing, nearMiss] };
  }
  const { release = null, fixedBy = null, reporterAgrees = false, evidence: words = [] } = said.closure ?? {};
  return {
    ...said,
    supporting,
    nearMiss: null,
    closure: {
      reason: "fixed",
      evidence: [...evidence.slice(0, 3), ...words],
      release: fix ? (commitOf(fix) ? fix.release : null) : release,
      fixedBy,
      reporterAgrees,
    },
  };
}
