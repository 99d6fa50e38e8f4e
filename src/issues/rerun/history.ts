// Follows the backlog's reproducers through the history, and judges them again by what old builds showed.
import type { SolverBuild } from "../../builds/build.js";
import type { Thread } from "../../github/thread.js";
import { answerOf, changeText, seenText, type BisectResult } from "../../history/answer.js";
import { RELEASE, type Bug } from "../../history/bug.js";
import { DEBUG, kindsFor } from "../../history/kinds.js";
import { lastChanges } from "../../history/last-changes.js";
import type { Lines } from "../../history/lines.js";
import type { Past } from "../../history/past.js";
import { Search, type SearchSettings, type State } from "../../history/search.js";
import { startsOf } from "../../history/start.js";
import type { RevisionRun } from "../../history/store.js";
import { counted } from "../../report/markdown.js";
import { check } from "../../repro/check.js";
import { inViewOf } from "../../repro/fixed.js";
import { OutOfTime, type Run } from "../../repro/reproducer.js";
import { compareText, groupBy, unique } from "../../support/collections.js";
import { JobError } from "../../support/errors.js";
import { inParallel } from "../../support/parallel.js";
import { closingCommit, isClosedAsFixed } from "./closed.js";
import type { Reruns, Subject } from "./index.js";
import type { RerunSettings } from "./script.js";
import { reproductionOf, verdictOn, type DatedRun, type Reproduction, type Rerun } from "./verdict.js";

const ISSUE_NUMBER = /(?:#|\/issues\/)(\d{1,9})\b/g;

/** How to go about new builds. Without it, only what earlier jobs learnt is used. */
export type Bisecting = Pick<SearchSettings<SolverBuild>, "releases"> & {
  shard?: { index: number; count: number };
  /** The current build is our own, of the newest commit. */
  isOwnBuild: boolean;
};

export interface Followed {
  reruns: Reruns;
  notes: string[];
  /** Why the search had to stop. */
  error?: JobError;
}

function commitsByIssue({ history }: Lines): Map<number, string[]> {
  const pairs = history.commits.flatMap(({ sha, message }) =>
    [...message.matchAll(ISSUE_NUMBER)].map(([, number]) => ({ sha, number: Number(number) })),
  );
  return new Map(
    [...groupBy(pairs, ({ number }) => number)].map(([number, same]) => [number, same.map(({ sha }) => sha)]),
  );
}

/** The fixing commit if it is on the main line, else that line as it stood when the issue was closed. */
function pointOfClosing(thread: Thread, lines: Lines): string | undefined {
  const fix = closingCommit(thread, lines.history);
  const point = fix && lines.pointOf(fix.sha).sha;
  return point && lines.main.indexOf.has(point) ? point : lines.asOf(thread.closedAt ?? thread.updatedAt)?.sha;
}

export function bugsOf(
  subjects: readonly Subject[],
  reruns: Reruns,
  { lines, workspace }: Past,
): Map<Rerun, Bug<SolverBuild>> {
  const naming = commitsByIssue(lines);
  const bugs = subjects.flatMap(({ reading, isSoundness, isQueued }) => {
    const { thread, opening, replies } = reading;
    const reproduction = reruns.get(thread.number);
    return (typeof reproduction === "object" ? reproduction.reruns : []).flatMap(
      (rerun): [Rerun, Bug<SolverBuild>][] => {
        const { input, reproducer } = rerun;
        if (!input || !reproducer?.symptom) return [];
        const post = replies.find(({ url }) => url === rerun.url) ?? opening;
        const starts = startsOf(
          post === opening ? `${thread.title}\n${post.text}` : post.text,
          post.at,
          lines,
          workspace.profile,
        );
        const suspects = new Set(naming.get(thread.number));
        const fixedAt = isClosedAsFixed(thread) ? pointOfClosing(thread, lines) : undefined;
        const kinds = kindsFor(reproducer);
        return [[rerun, { input, reproducer, starts, isSoundness, isQueued, fixedAt, suspects, kinds }]];
      },
    );
  });
  return new Map(bugs);
}

/** Reports of about the same age fall to one shard, since they share builds. */
function inShard(
  bugs: readonly Bug<SolverBuild>[],
  lines: Lines,
  { index, count } = { index: 1, count: 1 },
): Set<Bug<SolverBuild>> {
  const keyOf = ({ starts, input }: Bug<SolverBuild>): string =>
    `${starts[0] ? lines.pointOf(starts[0].commit).committedAt : ""} ${input}`;
  const byAge = bugs.toSorted((a, b) => compareText(keyOf(a), keyOf(b)));
  return new Set(byAge.filter((_, rank) => Math.floor((rank * count) / bugs.length) === index - 1));
}

async function judged(
  rerun: Rerun,
  state: State<SolverBuild>,
  answer: BisectResult,
  settings: RerunSettings,
): Promise<Rerun> {
  const { reproducer } = state.bug;
  const { seen, head, fixedBy, introducedBy } = answer;
  const dated = ({ run, ranAt }: RevisionRun): DatedRun => ({ ...run, ranAt });
  const { attempts = 0, shown = 0 } = state.bad ?? {};
  const isAtHead = seen !== undefined && seen.commit === head?.commit;
  const earlier = seen && !isAtHead ? { ...dated(seen), attempts, shown } : rerun.earlier;
  const sought = { ...reproducer, bad: earlier ?? undefined };
  let current = rerun.current as DatedRun;
  const isBlind = (): boolean => inViewOf(current, sought).reason === "blind";
  // Our own build of the newest commit may have the detector, or the optimisation, that the current build lacks.
  const isUntimed = reproducer.symptom?.kind === "slow" && current.reason === "unclear";
  if (head && head.kind !== RELEASE && (isBlind() || isUntimed)) current = dated(head);
  // More attempts may settle it, or the coverage build, which is as unoptimised as the old ones.
  for (const build of unique([settings.current, settings.coverage ?? settings.current])) {
    if (!isBlind() || settings.isOutOfTime()) break;
    const known = current.build.id === build.id ? current : undefined;
    const run = await check(sought, build, { known }).catch(keepIfLate(current));
    if (known || run.result === "clean") current = { ...run, ranAt: current.ranAt };
  }

  const { verdict, reason } = verdictOn(reproducer.symptom, current, earlier ?? undefined);
  const again = { ...rerun, verdict, reason, current, earlier };
  if (verdict === "fixed" && seen && !isAtHead) {
    const story = [
      `${seenText(seen)}: ${seen.run.detail}`,
      fixedBy && changeText("Fixed", fixedBy),
      `Clean on today's build: ${current.detail}`,
    ];
    return { ...again, seen, fixedBy, reason: story.filter(Boolean).join(". ") };
  }
  if (verdict !== "reproduces" || !introducedBy) return again;
  return { ...again, introducedBy, reason: `Still fails: ${reason}. ${changeText("Introduced", introducedBy)}` };
}

function keepIfLate(run: Run): (error: unknown) => Run {
  return (error) => {
    if (error instanceof OutOfTime) return run;
    throw error;
  };
}

export async function followHistory(
  subjects: readonly Subject[],
  reruns: Reruns,
  settings: RerunSettings,
  past: Past,
  bisecting: Bisecting | undefined,
): Promise<Followed> {
  const { lines, workspace } = past;
  const bugs = bugsOf(subjects, reruns, past);
  // Two issues may hold the same script.
  const distinct = [
    ...new Map(
      [...bugs.values()].map((bug) => [bug.input, { ...bug, secondsAllowed: settings.limits.seconds }]),
    ).values(),
  ];
  const search = new Search(distinct, past);
  const followed: Followed = { reruns, notes: [] };
  if (bisecting) {
    const own = inShard(distinct, lines, bisecting.shard);
    const runs = new Map([...bugs].map(([{ current }, { input }]) => [input, current ?? undefined]));
    const ready = {
      commit: lines.pointOf(lines.history.head).sha,
      kind: DEBUG.name,
      build: settings.current,
      runOf: ({ input }: Bug<SolverBuild>) => runs.get(input),
    };
    const isDone = await search
      .run({
        isOwn: (bug) => own.has(bug),
        releases: bisecting.releases,
        ready: bisecting.isOwnBuild ? ready : undefined,
      })
      .catch((error: unknown) => {
        if (!(error instanceof JobError)) throw error;
        followed.error = error;
        return true;
      });
    const open = distinct.filter((bug) => search.stateOf(bug).bisection.phase !== "done").length;
    if (!isDone && open > 0)
      followed.notes.push(
        `The time budget ended after ${counted(search.builds, "old build")}, with ${counted(open, "reproducer")} still to bisect. The next run goes on with them.`,
      );
    followed.notes.push(...search.notes);
  }

  const changesSoFar = lastChanges(past);
  const results = new Map(reruns);
  await inParallel(reruns, workspace.jobs, async ([number, reproduction]) => {
    if (reproduction === "pending") return;
    const again: Rerun[] = [];
    for (const rerun of reproduction.reruns) {
      const bug = bugs.get(rerun);
      const state = bug && search.stateOf(bug);
      const answer = state && (await answerOf(state, lines, workspace.source));
      if (state && answer && !answer.head) Object.assign(answer, await changesSoFar(state));
      again.push(state && answer ? await judged(rerun, state, answer, settings) : rerun);
    }
    results.set(number, reproductionOf(again, reproduction.hasProgram) as Reproduction);
  });
  return { ...followed, reruns: results };
}
