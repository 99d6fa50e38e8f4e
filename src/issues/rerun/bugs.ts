// A thread's script as a bug, with its place in the history.
import type { SolverBuild } from "../../builds/build.js";
import type { Thread } from "../../github/thread.js";
import type { Bug } from "../../history/bug.js";
import { kindsFor } from "../../history/kinds.js";
import type { Lines } from "../../history/lines.js";
import type { Past } from "../../history/past.js";
import { startsOf } from "../../history/start.js";
import { digestOfScript, scriptReproducer, type ReportedScript } from "../../repro/script.js";
import type { Objection } from "../../solver/screen.js";
import { groupBy, memoised } from "../../support/collections.js";
import type { Reading } from "../../threads/reading.js";
import { closingCommit, isClosedAsFixed } from "./closed.js";
import type { RerunSettings } from "./setup.js";

const ISSUE_NUMBER = /(?:#|\/issues\/)(\d{1,9})\b/g;

export interface ReportedBug extends Bug<SolverBuild> {
  script: ReportedScript;
}

export interface Subject {
  reading: Reading;
  /** A recommendation to close it waits on the result. */
  isUrgent?: boolean;
  isSoundness?: boolean;
  /** The report was taken back, or describes what is by design, so it claims no symptom. */
  isWithdrawn?: boolean;
  /** A maintainer has asked for its bisection. */
  isQueued?: boolean;
}

const commitsByIssue = memoised(
  ({ history }: Lines) =>
    groupBy(
      history.commits.flatMap(({ sha, message }) =>
        [...message.matchAll(ISSUE_NUMBER)].map(([, number]) => ({ sha, number: Number(number) })),
      ),
      ({ number }) => number,
    ),
  1,
);

/** The main line's first commit that holds the fixing commit, else that line as it stood when the issue was closed. */
function pointOfClosing(thread: Thread, lines: Lines): string | undefined {
  const fix = closingCommit(thread, lines.history);
  if (!fix) return lines.asOf(thread.closedAt ?? thread.updatedAt)[0]?.sha;
  const holdsFix = lines.ancestry.from([fix.sha]);
  return lines.upTo(lines.history.head).find(({ sha }) => holdsFix(sha))?.sha;
}

export function bugOf(
  script: ReportedScript,
  { reading: { thread, opening, replies }, isSoundness = false, isQueued }: Subject,
  settings: RerunSettings,
  past: Past | undefined,
): ReportedBug | Objection {
  const reproducer = scriptReproducer(script, settings);
  if ("reason" in reproducer) return reproducer;
  const { limits, judge, profile } = settings;
  const bug = {
    ...{ script, input: digestOfScript(script), reproducer, kinds: kindsFor(reproducer), starts: [] },
    ...{ isSoundness, isQueued, judge, secondsAllowed: limits.seconds },
  };
  if (!past || !reproducer.symptom) return bug;
  const { lines } = past;
  const post = [opening, ...replies].find(({ url }) => url === script.url) ?? opening;
  return {
    ...bug,
    starts: startsOf(post === opening ? `${thread.title}\n${post.text}` : post.text, post.at, lines, profile),
    suspects: new Set(
      commitsByIssue(lines)
        .get(thread.number)
        ?.map(({ sha }) => sha),
    ),
    fixedAt: isClosedAsFixed(thread) ? pointOfClosing(thread, lines) : undefined,
  };
}
