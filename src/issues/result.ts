// result.json. Its fields are a contract: add to them, and never rename one.
import type { StoredRun } from "../evidence/readings.js";
import { changeField } from "../history/answer.js";
import type { Flag } from "./flags.js";
import type { Judgement } from "./judge.js";
import type { Reproduction, Rerun } from "./rerun/verdict.js";

function runOf(run: StoredRun | null): object | null {
  return (
    run && {
      build: run.build.name,
      buildId: run.build.id,
      commit: run.build.commit ?? null,
      transcript: run.transcript,
      runs: run.attempts,
      ranAt: run.ranAt,
    }
  );
}

function changeFields({ fixedBy, introducedBy }: Reproduction | Rerun): object {
  // `merge` holds a change against the other shards' runs by the heights of its ends.
  const heights = (fixedBy ?? introducedBy)?.heights;
  return { fixedBy: changeField(fixedBy), introducedBy: changeField(introducedBy), heights };
}

function reproductionField(reproduction: Reproduction): object {
  const reproducers = reproduction.reruns.map((rerun) => {
    const { name, url, symptom, verdict, reason, current, earlier } = rerun;
    return {
      name,
      url,
      input: rerun.bug?.input,
      symptom,
      verdict,
      reason,
      current: runOf(current),
      earlier: runOf(earlier),
      ...changeFields(rerun),
    };
  });
  return { verdict: reproduction.verdict, flaky: reproduction.isFlaky, ...changeFields(reproduction), reproducers };
}

export function resultRow({
  reading,
  nature,
  closure: { closure },
  duplicates,
  direction,
  missing,
  notable,
  rerun,
  dismissed,
}: Judgement): object {
  return {
    number: reading.thread.number,
    title: reading.thread.title,
    kind: nature.kind,
    closure: closure && { reason: closure.reason, evidence: closure.evidence, release: closure.release },
    duplicateOf: duplicates.duplicateOf?.number ?? null,
    related: duplicates.related.map(({ number }) => number),
    component: direction.component,
    files: direction.files.map(({ path }) => path),
    suggestion: direction.suggestion,
    missing,
    soundness: nature.soundness,
    notable: notable && { priority: notable.priority, topics: notable.topics, binding: notable.binding },
    dismissed: [...new Set(dismissed.map(({ point }) => point))],
    reproduction: rerun && rerun !== "pending" ? reproductionField(rerun) : null,
  };
}

export function resultFlag({ number, point, isNew }: Flag): object {
  return { number, point, isNew };
}
