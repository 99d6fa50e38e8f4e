// The bugs that a pull request is tested against: open issues, those closed as fixed, and the fuzzer's findings.
import { existsSync } from "node:fs";
import type { CheckContext } from "../builds/check-context.js";
import { inputOf } from "../evidence/findings.js";
import type { Effect, Finding } from "../findings/finding.js";
import { findingsUnder } from "../findings/life-cycle.js";
import { openCheckout } from "../git/checkout.js";
import { loadHistory } from "../git/load-history.js";
import { runGit } from "../git/run.js";
import { sameName, type ThreadEvent } from "../github/thread.js";
import type { Tracker } from "../github/tracker.js";
import { openPast } from "../history/past.js";
import { separateOurs } from "../issues/issue.js";
import { isClosedAsFixed } from "../issues/rerun/closed.js";
import { bugsOf, mayHaveScripts, type Fetching } from "../issues/rerun/index.js";
import type { RerunSettings } from "../issues/rerun/setup.js";
import { RerunStore } from "../issues/rerun/store.js";
import { reservationOf } from "../issues/rerun/verdict.js";
import { survey } from "../issues/survey.js";
import { retraceCase } from "../repro/fuzz-finding.js";
import type { Database } from "../store/database.js";
import { withState } from "../store/state-file.js";
import { JobError } from "../support/errors.js";
import { claimsToFix, ownWords } from "../threads/commit-messages.js";
import type { Reading } from "../threads/reading.js";
import type { TestedInput } from "./effect.js";

export interface TrackedBug extends Pick<Effect, "issue" | "fingerprint" | "isClaimed" | "wasFixed"> {
  title: string;
  /** A string tells why one cannot be run. `unchecked`: what else the thread holds, which keeps it from being called fixed. */
  reproducers(settings: RerunSettings): Promise<{ inputs: (TestedInput | string)[]; unchecked?: string | null }>;
}

/** What the pull request says of itself: its title, its description and the messages of its commits. */
async function ownWordsOf(
  { options, workspace }: CheckContext,
  tracker: Tracker,
  base: string | undefined,
): Promise<string[]> {
  const log = base && (await runGit(workspace.source, ["log", "--no-merges", "--format=%B", "-z", `${base}..HEAD`]));
  const messages = (log ?? "")
    .toString()
    .split("\0")
    .map((message) => ownWords(message, workspace.profile.commits));
  return [...messages, options.pullRequest === undefined ? "" : await tracker.pullRequestText(options.pullRequest)];
}

async function reproducersIn(reading: Reading, fetching: Fetching): ReturnType<TrackedBug["reproducers"]> {
  const { bugs, left, hasOtherProgram } = await bugsOf({ reading }, fetching);
  const unclear = bugs.find(({ script }) => !script.symptom && !script.isControl);
  return {
    inputs: [...bugs.filter(({ script }) => script.symptom), ...left.map(({ reason }) => reason)],
    unchecked: reservationOf(unclear?.script.name, hasOtherProgram),
  };
}

export async function bugsOfIssues(context: CheckContext, base: string | undefined): Promise<TrackedBug[]> {
  const { options, config, db, workspace, about } = context;
  const { profile } = workspace;
  const { tracker, threads, notes } = await context.allIssues();
  if (!tracker && notes.length > 0) throw new JobError("The issues could not be read", notes.join(" "));
  if (!tracker) return [];
  const { repository } = tracker;
  const issues = new Map(threads.map((thread) => [thread.number, separateOurs(thread, config.botLogins)]));
  const { readings, natureOf } = survey({ repository, profile, config, issues, source: null, now: about.ranAt });
  const said = await ownWordsOf(context, tracker, base);
  const isLinked = (event: ThreadEvent): boolean =>
    event.type === "pull-request" &&
    event.closes &&
    event.source.number === options.pullRequest &&
    sameName(event.source.repository, repository.name);

  const tip = base && about.revision && (await openCheckout(workspace.source, about.revision));
  const past = tip ? await openPast(workspace, await loadHistory(tip, db), db) : undefined;
  const fetching = { store: new RerunStore(db, tracker.id), download: tracker.download, past };

  return [...readings.values()].reverse().flatMap((reading): TrackedBug[] => {
    const { number, title, isOpen, events } = reading.thread;
    if (!(isOpen || isClosedAsFixed(reading.thread)) || !mayHaveScripts(reading, profile, config.reproducers.python))
      return [];
    if (natureOf(reading).withdrawal) return [];
    const claims = (text: string): boolean => claimsToFix(text, number, repository.name);
    const isClaimed = said.some(claims) || events.some(isLinked);
    return [
      {
        issue: number,
        title,
        wasFixed: !isOpen,
        isClaimed,
        reproducers: (settings) => reproducersIn(reading, { ...fetching, settings }),
      },
    ];
  });
}

export async function bugsOfFindings({ options, db, log, project, config }: CheckContext): Promise<TrackedBug[]> {
  const { fuzzDb } = options;
  const read = (state: Database): Promise<Finding[]> => findingsUnder(state, `${project}:fuzz`);
  const findings = fuzzDb === undefined ? await read(db) : existsSync(fuzzDb) ? await withState(fuzzDb, log, read) : [];
  const isDismissed = ({ fingerprint }: Finding): boolean =>
    config.findings.dismiss.some((one) => sameName(one.fingerprint, fingerprint));
  return findings
    .filter((finding) => finding.case && !isDismissed(finding))
    .map((finding) => ({
      fingerprint: finding.fingerprint,
      title: finding.message,
      wasFixed: finding.state === "fixed",
      isClaimed: false,
      reproducers({ secondOpinion, profile, limits }) {
        const reproducer = retraceCase(finding, secondOpinion, profile, limits.seconds);
        return Promise.resolve({ inputs: reproducer ? [{ input: inputOf(finding), reproducer, starts: [] }] : [] });
      },
    }));
}
