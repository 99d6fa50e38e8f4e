// What a run of the backlog job leaves behind: its result, its report and its plan.
import { withMarker } from "../github/marker.js";
import { PLAN_VERSION } from "../github/plan.js";
import { commitOf } from "../history/answer.js";
import { renderContextOf } from "../issues/comments/wording.js";
import { flagsOf, substanceOf } from "../issues/flags.js";
import { resultFlag, resultRow } from "../issues/result.js";
import type { Knowledge } from "../issues/survey.js";
import { renderFitted, renderWhole } from "../report/document.js";
import type { JobFiles } from "../report/job-files.js";
import type { TrendPoint } from "../report/trend.js";
import { digest } from "../support/digest.js";
import { timestamp } from "../support/time.js";
import type { Examined } from "./examine.js";
import { regressionRow } from "./regressions.js";
import type { Circumstances } from "./render/contents.js";
import { backlogDocument } from "./render/report.js";

export function trendCounts({ coverage, flags }: Examined): TrendPoint["counts"] {
  return {
    open: coverage.open,
    reproduces: flagsOf(flags, "rerun").filter(({ reproduction }) => reproduction.verdict === "reproduces").length,
    "can be closed": flagsOf(flags, "close").length,
    duplicate: flagsOf(flags, "duplicate").length,
    "needs information": flagsOf(flags, "info").length,
  };
}

export function backlogOutputs(knowledge: Knowledge, examined: Examined, circumstances: Circumstances): JobFiles {
  const { repository, profile, config, source, now } = knowledge;
  const { flags, regressions, comments, coverage } = examined;
  const { notes, lastRun, solver } = circumstances;
  const document = backlogDocument({
    ...renderContextOf(knowledge),
    ...examined,
    ...circumstances,
    now,
    commented: comments.length,
    profile: profile.name,
  });

  const body = renderFitted(document, circumstances.runUrl);
  const substance = digest([
    flags.map((flag) => JSON.stringify(substanceOf(flag))).sort(),
    coverage.covered === coverage.open || coverage.covered,
    ...regressions.map(({ thread, wasClean, rerun }) => [thread.number, wasClean, commitOf(rerun.introducedBy)]),
  ]);
  const marked = withMarker({ kind: "report", job: "backlog", digest: substance }, body);
  const noop = coverage.open + regressions.length + comments.length === 0 ? "there are no open issues" : null;
  const summary = `# ${document.title}\n\n${noop ? `No-op: ${noop}.` : body}\n`;
  return {
    summary,
    report: noop ? summary : renderWhole(document),
    plan: {
      version: PLAN_VERSION,
      repository: repository.name,
      job: "backlog",
      madeAt: timestamp(Date.now()),
      noop,
      writes: noop
        ? []
        : [{ kind: config.report.target, title: document.title, digest: substance, body: marked }, ...comments],
    },
    result: {
      repository: repository.name,
      profile: profile.name,
      revision: source?.history.head ?? null,
      solver,
      ranAt: now,
      lastRun,
      noop,
      coverage,
      notes,
      issues: examined.judgements.map(resultRow),
      flags: flags.map(resultFlag),
      regressions: regressions.map(regressionRow),
    },
  };
}
