// Re-runs the reproducers of many issues, in parallel and within a time budget.
import type { Downloader } from "../../github/attachments.js";
import { compareText } from "../../support/collections.js";
import type { Log } from "../../support/log.js";
import { inParallel } from "../../support/parallel.js";
import { attachmentLinks, extractReproducers, hasProgram } from "../../threads/reproducers/index.js";
import type { Attachment } from "../../repro/reproducer.js";
import type { Reading } from "../../threads/reading.js";
import type { RerunStore } from "./store.js";
import { OutOfTime, tryReproducer, type Bench } from "./trial.js";
import { unpack } from "./unpack.js";
import { reproductionOf, type Reproduction, type Trial } from "./verdict.js";

const MAX_ATTACHMENTS = 10;
const MAX_REPRODUCERS = 20;

/** `pending`: the budget ended before its turn. */
export type Reruns = ReadonlyMap<number, Reproduction | "pending">;

export interface Subject {
  reading: Reading;
  /** A recommendation to close it waits on the result. */
  isUrgent: boolean;
  isSoundness: boolean;
}

export interface Rerunning {
  bench: Bench;
  store: RerunStore;
  download: Downloader;
  jobs: number;
  log: Log;
}

function notRun(name: string, url: string, { problem, isRefusal }: { problem: string; isRefusal?: boolean }): Trial {
  const verdict = isRefusal ? "refused" : "could-not-run";
  return { name, url, symptom: null, isControl: false, verdict, reason: problem, current: null, earlier: null };
}

async function attachmentsOf(
  reading: Reading,
  { bench, store, download }: Rerunning,
): Promise<{ attachments: Attachment[]; unread: Trial[] }> {
  const { number, url: threadUrl } = reading.thread;
  const links = attachmentLinks(reading);
  const attachments: Attachment[] = [];
  const unread: Trial[] = [];
  const downloadInTime: Downloader = (url) => (bench.isOutOfTime() ? Promise.reject(new OutOfTime()) : download(url));
  for (const { url, name } of links.slice(0, MAX_ATTACHMENTS)) {
    const fetched = await store.attachment(number, url, downloadInTime);
    const unpacked = "bytes" in fetched ? unpack(name, fetched.bytes) : fetched;
    if ("files" in unpacked) attachments.push(...unpacked.files.map((file) => ({ ...file, url })));
    else
      unread.push(
        notRun(name, threadUrl, { ...unpacked, problem: `the attachment was not read: ${unpacked.problem}` }),
      );
  }
  if (links.length > MAX_ATTACHMENTS) {
    unread.push(
      notRun("further attachments", threadUrl, { problem: `only ${MAX_ATTACHMENTS} are read`, isRefusal: true }),
    );
  }
  return { attachments, unread };
}

async function rerunIssue(reading: Reading, rerunning: Rerunning): Promise<Reproduction | null> {
  const { bench, store } = rerunning;
  const { number, url } = reading.thread;
  const { attachments, unread } = await attachmentsOf(reading, rerunning);
  const reproducers = extractReproducers(reading, { profile: bench.profile, attachments });
  const trials: Trial[] = [];
  if (reproducers.length > 0) {
    const memory = await store.memoryOf(number);
    for (const reproducer of reproducers.slice(0, MAX_REPRODUCERS))
      trials.push(await tryReproducer(reproducer, bench, memory));
  }
  if (reproducers.length > MAX_REPRODUCERS) {
    trials.push(
      notRun("further scripts", url, { problem: `only ${MAX_REPRODUCERS} of an issue are run`, isRefusal: true }),
    );
  }
  return reproductionOf([...trials, ...unread], hasProgram(reading));
}

export async function rerunAll(subjects: readonly Subject[], rerunning: Rerunning): Promise<Reruns> {
  const lastRuns = await rerunning.store.lastRuns();
  const lastRun = ({ reading }: Subject): string => lastRuns.get(reading.thread.number) ?? "";
  // The longest-waiting go first, so that a budget too small for all still gives each its turn.
  const queue = [...subjects].sort(
    (a, b) =>
      Number(b.isUrgent) - Number(a.isUrgent) ||
      compareText(lastRun(a), lastRun(b)) ||
      Number(b.isSoundness) - Number(a.isSoundness),
  );
  const results = new Map<number, Reproduction | "pending">();
  await inParallel(queue, rerunning.jobs, async ({ reading }) => {
    const { number } = reading.thread;
    try {
      const reproduction = await rerunIssue(reading, rerunning);
      if (!reproduction) return;
      results.set(number, reproduction);
      rerunning.log.debug(`Issue ${number}: ${reproduction.verdict}`);
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      results.set(number, "pending");
    }
  });
  return results;
}
