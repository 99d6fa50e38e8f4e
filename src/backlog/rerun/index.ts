// Re-runs the reproducers of many issues, in parallel and within a time budget.
import type { Downloader } from "../../github/attachments.js";
import { OutOfTime } from "../../repro/reproducer.js";
import { compareText } from "../../support/collections.js";
import type { Log } from "../../support/log.js";
import { inParallel } from "../../support/parallel.js";
import type { Reading } from "../../threads/reading.js";
import { attachmentLinks, extractPrograms, extractReproducers, hasProgram } from "../../threads/reproducers/index.js";
import type { Attachment } from "../../threads/reproducers/links.js";
import { notRun, rerunScript, type RerunSettings } from "./script.js";
import type { RerunStore } from "./store.js";
import { unpack } from "./unpack.js";
import { reproductionOf, type Reproduction, type Rerun } from "./verdict.js";

const MAX_ATTACHMENTS = 10;
const MAX_REPRODUCERS = 20;

/** `pending`: the budget ended before its turn. */
export type Reruns = ReadonlyMap<number, Reproduction | "pending">;

export interface Subject {
  reading: Reading;
  /** A recommendation to close it waits on the result. */
  isUrgent: boolean;
  isSoundness: boolean;
  /** The report was taken back, or describes what is by design, so it claims no symptom. */
  isWithdrawn?: boolean;
}

export interface Rerunning {
  settings: RerunSettings;
  store: RerunStore;
  download: Downloader;
  jobs: number;
  log: Log;
}

async function attachmentsOf(
  reading: Reading,
  { settings, store, download }: Rerunning,
): Promise<{ attachments: Attachment[]; unread: Rerun[] }> {
  const { number, url: threadUrl } = reading.thread;
  const links = attachmentLinks(reading, settings.pythonOf !== undefined);
  const attachments: Attachment[] = [];
  const unread: Rerun[] = [];
  const downloadInTime: Downloader = (url) =>
    settings.isOutOfTime() ? Promise.reject(new OutOfTime()) : download(url);
  for (const { url, name } of links.slice(0, MAX_ATTACHMENTS)) {
    const fetched = await store.attachment(number, url, downloadInTime);
    const unpacked = "bytes" in fetched ? unpack(name, fetched.bytes) : fetched;
    if ("files" in unpacked) attachments.push(...unpacked.files.map((file) => ({ ...file, url })));
    else unread.push(notRun(name, threadUrl, `the attachment was not read: ${unpacked.problem}`, unpacked.isRefusal));
  }
  if (links.length > MAX_ATTACHMENTS)
    unread.push(notRun("further attachments", threadUrl, `only ${MAX_ATTACHMENTS} are read`, true));
  return { attachments, unread };
}

async function rerunIssue({ reading, isWithdrawn }: Subject, rerunning: Rerunning): Promise<Reproduction | null> {
  const { settings, store } = rerunning;
  const { number, url } = reading.thread;
  const { attachments, unread } = await attachmentsOf(reading, rerunning);
  const programs = settings.pythonOf ? extractPrograms(reading, attachments, settings.profile.programs) : [];
  const reproducers = [...extractReproducers(reading, { profile: settings.profile, attachments }), ...programs];
  const reruns: Rerun[] = [];
  if (reproducers.length > 0) {
    const stored = await store.runsOf(number);
    for (const reproducer of reproducers.slice(0, MAX_REPRODUCERS))
      reruns.push(await rerunScript(isWithdrawn ? { ...reproducer, symptom: null } : reproducer, settings, stored));
  }
  if (reproducers.length > MAX_REPRODUCERS)
    reruns.push(notRun("further scripts", url, `only ${MAX_REPRODUCERS} of an issue are run`, true));
  return reproductionOf([...reruns, ...unread], hasProgram(reading, programs));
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
  await inParallel(queue, rerunning.jobs, async (subject) => {
    const { number } = subject.reading.thread;
    try {
      const reproduction = await rerunIssue(subject, rerunning);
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
