// Puts the judgements together for one issue. Plain data and a clock value in, plain data out.
import { withStack, type Failure } from "../findings/failure.js";
import type { Nature } from "../threads/nature/index.js";
import { missingInformation, type Missing } from "../threads/nature/missing.js";
import type { Post, Reading } from "../threads/reading.js";
import type { ClosureJudgement } from "./closure/index.js";
import { dismissals, type Dismissal, type Point } from "./dismissal.js";
import { createDuplicateFinder, type DuplicateJudgement } from "./duplicates/index.js";
import { createEdgeRanker } from "./duplicates/same-edges.js";
import { createLocator, type FixDirection } from "./locate/index.js";
import { notability, type Notable } from "./notable.js";
import { closureAfterRerun } from "./rerun/closure.js";
import type { Reproduction, Rerun, Reruns } from "./rerun/verdict.js";
import type { Survey } from "./survey.js";

export interface Judgement {
  reading: Reading;
  nature: Nature;
  closure: ClosureJudgement;
  duplicates: DuplicateJudgement;
  direction: FixDirection;
  missing: Missing[];
  notable: Notable | null;
  rerun: Reproduction | "pending" | null;
  dismissed: Dismissal[];
  isByMaintainer: boolean;
  /** A maintainer opened the issue or has replied. */
  hasMaintainer: boolean;
}

function withoutDismissed(judgement: Judgement): Judgement {
  const isDismissed = (point: Point): boolean => judgement.dismissed.some((dismissal) => dismissal.point === point);
  const { closure, duplicates, direction } = judgement;
  return {
    ...judgement,
    ...(isDismissed("close") && { closure: { ...closure, closure: null, nearMiss: null } }),
    ...(isDismissed("duplicate") && {
      duplicates: { ...duplicates, duplicateOf: null, elsewhere: null, related: duplicates.related.map(weakened) },
    }),
    ...(isDismissed("fix") && { direction: { ...direction, suggestion: null, files: direction.files.map(weakened) } }),
    ...(isDismissed("info") && { missing: [] }),
    ...(isDismissed("rerun") && { rerun: null }),
    ...(isDismissed("notable") && { notable: null }),
  };
}

function weakened<T extends { isStrong: boolean }>(item: T): T {
  return { ...item, isStrong: false };
}

const rerunsIn = (rerun: Judgement["rerun"] | undefined): Rerun[] => (rerun && rerun !== "pending" ? rerun.reruns : []);

function freshFailures(rerun: Judgement["rerun"] | undefined): Failure[] {
  return rerunsIn(rerun).flatMap(({ current, footprint }) =>
    (current?.failures ?? []).map((failure, at) =>
      at === 0 && footprint ? withStack(failure, footprint.stack) : failure,
    ),
  );
}

export function dismissalsIn({ thread, opening, replies }: Reading, { issues, maintainers }: Survey): Dismissal[] {
  const maintainerPosts = [opening, ...replies].filter((post) => maintainers.speaksIn(post));
  return dismissals(issues.get(thread.number)?.ours ?? [], maintainerPosts, (login) => maintainers.has(login));
}

/** `lastFailures` stand in for the issues that were not run this time. */
export function createJudge(
  survey: Survey,
  reruns: Reruns,
  lastFailures: ReadonlyMap<number, Failure[]> = new Map(),
): (reading: Reading) => Judgement {
  const { repository, profile, config, source, now, readings, maintainers } = survey;
  const isMaintainer = (post: Post): boolean => maintainers.speaksIn(post);
  const versionPatterns = profile.versionPatterns.map((source) => new RegExp(source, "i"));
  // What the current build prints comes first: its files and lines are today's.
  const failuresOf = (reading: Reading): Failure[] => [
    ...(reruns.has(reading.thread.number)
      ? freshFailures(reruns.get(reading.thread.number))
      : (lastFailures.get(reading.thread.number) ?? [])),
    ...survey.failuresOf(reading),
  ];
  const footprints = new Map(
    [...reruns].flatMap(([number, rerun]) =>
      rerunsIn(rerun)
        .flatMap(({ footprint }) => (footprint ? [[number, footprint] as const] : []))
        .slice(0, 1),
    ),
  );
  const rankByEdges = createEdgeRanker(footprints);
  const findDuplicates = createDuplicateFinder({ repository, profile, maintainers, readings, failuresOf });
  const locate = createLocator({
    history: source?.history ?? null,
    index: source?.index ?? null,
    profile,
    repository,
    readings,
  });

  return (reading) => {
    const { number } = reading.thread;
    const dismissed = dismissalsIn(reading, survey);
    const nature = survey.natureOf(reading);
    const rerun = reruns.get(number) ?? null;
    const found = findDuplicates(reading);
    const duplicates = { ...found, related: rankByEdges(number, found.related) };
    const direction = locate(reading, {
      nature,
      failures: failuresOf(reading),
      similar: duplicates.related,
      footprint: footprints.get(number),
      guilty: rerun === "pending" ? undefined : rerun?.introducedBy,
    });
    const binding = profile.components.find(({ name }) => name === direction.component)?.binding ?? null;
    const isReproduced = rerun !== "pending" && (rerun?.verdict === "reproduces" || rerun?.verdict === "fixed");
    const isAnswered = survey.closureOf(reading).closure?.reason === "answered";
    return withoutDismissed({
      reading,
      nature,
      closure: closureAfterRerun(
        survey.closureOf(reading),
        dismissed.some(({ point }) => point === "rerun") ? null : rerun,
      ),
      duplicates,
      direction,
      missing: isReproduced || isAnswered ? [] : missingInformation(reading, { nature, isMaintainer, versionPatterns }),
      notable: notability(reading, { nature, binding, isMaintainer, longWaitDays: config.backlog.longWaitDays, now }),
      rerun,
      dismissed,
      isByMaintainer: isMaintainer(reading.opening),
      hasMaintainer: [reading.opening, ...reading.replies].some(isMaintainer),
    });
  };
}
