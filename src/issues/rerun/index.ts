// Re-runs the reproducers of many issues, in parallel and within a time budget.
import type { Profile } from "../../config/profile.js";
import type { Downloader } from "../../github/attachments.js";
import { OutOfTime } from "../../repro/reproducer.js";
import type { ReportedScript } from "../../repro/script.js";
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
  /** A maintainer has asked for its bisection. */
  isQueued?: boolean;
}

export interface Rerunning {
  settings: RerunSettings;
  store: RerunStore;
  download: Downloader;
  jobs: number;
  log: Log;
  /** Set for a sweep of closed issues: no script without a symptom is run, and no issue is begun after this time. */
  sweepsUntil?: number;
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

/** Without a download or a solver. */
export function mayHaveScripts(reading: Reading, profile: Profile, runsPython: boolean): boolean {
  return (
    attachmentLinks(reading, runsPython).length > 0 ||
    extractReproducers(reading, { profile, attachments: [] }).length > 0 ||
    (runsPython && extractPrograms(reading, [], profile.programs).length > 0)
  );
}

/** The thread's scripts and programs, and those that are not run because they cannot be read or are too many. */
export async function scriptsOf(
  { reading, isWithdrawn }: Pick<Subject, "reading" | "isWithdrawn">,
  rerunning: Rerunning,
): Promise<{ scripts: ReportedScript[]; left: Rerun[]; hasOtherProgram: boolean }> {
  const { profile, pythonOf } = rerunning.settings;
  const { attachments, unread } = await attachmentsOf(reading, rerunning);
  const programs = pythonOf ? extractPrograms(reading, attachments, profile.programs) : [];
  const all = [...extractReproducers(reading, { profile, attachments }), ...programs];
  const excess = notRun("further scripts", reading.thread.url, `only ${MAX_REPRODUCERS} of an issue are run`, true);
  return {
    scripts: all.slice(0, MAX_REPRODUCERS).map((script) => (isWithdrawn ? { ...script, symptom: null } : script)),
    left: [...(all.length > MAX_REPRODUCERS ? [excess] : []), ...unread],
    hasOtherProgram: hasProgram(reading, programs),
  };
}

async function rerunIssue(subject: Subject, rerunning: Rerunning): Promise<Reproduction | null> {
  const { settings, store, sweepsUntil } = rerunning;
  const { number, isOpen } = subject.reading.thread;
  const { scripts, left, hasOtherProgram } = await scriptsOf(subject, rerunning);
  const wanted = sweepsUntil === undefined ? scripts : scripts.filter(({ symptom }) => symptom);
  const reruns: Rerun[] = [];
  if (wanted.length > 0) {
    const stored = await store.runsOf(number);
    for (const script of wanted) reruns.push(await rerunScript(script, settings, stored, !isOpen));
  }
  return reproductionOf([...reruns, ...left], hasOtherProgram);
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
      if (performance.now() > (rerunning.sweepsUntil ?? Infinity)) throw new OutOfTime();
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
