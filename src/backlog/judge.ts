// Puts the judgements together for one issue. Plain data and a clock value in, plain data out.
import type { Profile } from "../config/profile.js";
import type { Config } from "../config/schema.js";
import { readFailures, type Failure } from "../findings/failure.js";
import type { History } from "../git/history.js";
import type { SourceIndex } from "../git/source-index.js";
import type { OwnComment } from "../github/marker.js";
import type { Repository, Thread } from "../github/thread.js";
import { createClosureJudge, type ClosureJudgement } from "./closure/index.js";
import { dismissals, type Dismissal, type Point } from "./dismissal.js";
import { createDuplicateFinder, type DuplicateJudgement } from "./duplicates/index.js";
import type { Issue } from "./issue.js";
import { createLocator, type FixDirection } from "./locate/index.js";
import { missingInformation, type Missing } from "./missing.js";
import { notability, type Notable } from "./notable.js";
import { inferMaintainers } from "./reading/maintainers.js";
import { natureOf, type Nature } from "./reading/nature.js";
import { readThread, type Post, type Reading } from "./reading/reading.js";

export interface Knowledge {
  repository: Repository;
  profile: Profile;
  config: Config;
  /** Every known issue, open or closed. */
  issues: ReadonlyMap<number, Issue>;
  source: { history: History; index: SourceIndex } | null;
  now: string;
}

export interface Judgement {
  reading: Reading;
  ours: OwnComment[];
  nature: Nature;
  closure: ClosureJudgement;
  duplicates: DuplicateJudgement;
  direction: FixDirection;
  missing: Missing[];
  notable: Notable | null;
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
    ...(isDismissed("notable") && { notable: null }),
  };
}

function weakened<T extends { isStrong: boolean }>(item: T): T {
  return { ...item, isStrong: false };
}

export function createJudge({
  repository,
  profile,
  config,
  issues,
  source,
  now,
}: Knowledge): (issue: Issue) => Judgement {
  const threads: Thread[] = [...issues.values()].map(({ thread }) => thread);
  const readings = new Map(threads.map((thread) => [thread.number, readThread(thread)]));
  const maintainers = inferMaintainers(threads, config.maintainers);
  const isMaintainer = (post: Post): boolean => maintainers.speaksIn(post);

  const failures = new Map<Reading, Failure[]>();
  const failuresOf = (reading: Reading): Failure[] => {
    const found =
      failures.get(reading) ?? [reading.opening, ...reading.replies].flatMap(({ text }) => readFailures(text));
    failures.set(reading, found);
    return found;
  };
  const showsFailure = (text: string): boolean => readFailures(text).length > 0;

  const history = source?.history ?? null;
  const judgeClosure = createClosureJudge({ repository, history, maintainers, readings });
  const findDuplicates = createDuplicateFinder({ repository, profile, maintainers, readings, failuresOf });
  const locate = createLocator({ history, index: source?.index ?? null, profile, repository, readings });

  return ({ thread, ours }) => {
    const reading = readings.get(thread.number) ?? readThread(thread);
    const nature = natureOf(reading, failuresOf(reading).length > 0);
    const closure = judgeClosure(reading, nature);
    const duplicates = findDuplicates(reading);
    const direction = locate(reading, { nature, failures: failuresOf(reading), similar: duplicates.related });
    const binding = profile.components.find(({ name }) => name === direction.component)?.binding ?? null;
    const maintainerPosts = [reading.opening, ...reading.replies].filter(isMaintainer);
    return withoutDismissed({
      reading,
      ours,
      nature,
      closure,
      duplicates,
      direction,
      missing: missingInformation(reading, { nature, isMaintainer, showsFailure }),
      notable: notability(reading, { nature, binding, isMaintainer, longWaitDays: config.backlog.longWaitDays, now }),
      dismissed: dismissals(ours, maintainerPosts, (login) => maintainers.has(login)),
      isByMaintainer: isMaintainer(reading.opening),
      hasMaintainer: maintainerPosts.length > 0,
    });
  };
}
