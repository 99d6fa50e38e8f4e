// Re-runs the reproducers of many issues, in parallel and within a time budget.
import type { Profile } from "../../config/profile.js";
import { mayBeAdopted } from "../../evidence/readings.js";
import type { Downloader } from "../../github/attachments.js";
import { factsOf } from "../../history/bug.js";
import { counted } from "../../report/markdown.js";
import { OutOfTime } from "../../repro/reproducer.js";
import { compareText } from "../../support/collections.js";
import type { Log } from "../../support/log.js";
import { inParallel } from "../../support/parallel.js";
import type { Reading } from "../../threads/reading.js";
import { attachmentLinks, extractPrograms, extractReproducers, hasProgram } from "../../threads/reproducers/index.js";
import type { Attachment } from "../../threads/reproducers/links.js";
import { bugOf, type ReportedBug, type Subject } from "./bugs.js";
import { rerunBug, type Running } from "./script.js";
import type { RerunStore } from "./store.js";
import { unpack } from "./unpack.js";
import { notRun, reproductionOf, type Reruns, type Reproduction, type Rerun } from "./verdict.js";

const MAX_ATTACHMENTS = 10;
const MAX_REPRODUCERS = 20;

export interface Fetching extends Pick<Running, "settings" | "past"> {
  store: RerunStore;
  download: Downloader;
}

export interface Rerunning extends Fetching, Running {
  jobs: number;
  log: Log;
  /** Set for a sweep of closed issues: no script without a symptom is run, and no issue is begun after this time. */
  sweepsUntil?: number;
}

async function attachmentsOf(
  reading: Reading,
  { settings, store, download }: Fetching,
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

/** The thread's scripts and programs as bugs, and those that are not run: unreadable, refused or too many. */
export async function bugsOf(
  subject: Subject,
  fetching: Fetching,
): Promise<{ bugs: ReportedBug[]; left: Rerun[]; hasOtherProgram: boolean }> {
  const { reading, isWithdrawn } = subject;
  const { settings, past } = fetching;
  const { profile, pythonOf } = settings;
  const { attachments, unread } = await attachmentsOf(reading, fetching);
  const programs = pythonOf ? extractPrograms(reading, attachments, profile.programs) : [];
  const all = [...extractReproducers(reading, { profile, attachments }), ...programs];
  const bugs: ReportedBug[] = [];
  const left: Rerun[] = [];
  for (const script of all.slice(0, MAX_REPRODUCERS)) {
    const { name, url, isControl } = script;
    const symptom = isWithdrawn ? null : script.symptom;
    const bug = bugOf({ ...script, symptom }, subject, settings, past);
    if ("script" in bug) bugs.push(bug);
    else left.push({ ...notRun(name, url, bug.reason, bug.isDangerous), symptom: symptom?.kind ?? null, isControl });
  }
  if (all.length > MAX_REPRODUCERS)
    left.push(notRun("further scripts", reading.thread.url, `only ${MAX_REPRODUCERS} of an issue are run`, true));
  return { bugs, left: [...left, ...unread], hasOtherProgram: hasProgram(reading, programs) };
}

async function rerunIssue(subject: Subject, rerunning: Rerunning): Promise<Reproduction | null> {
  const { number, isOpen } = subject.reading.thread;
  const { bugs, left, hasOtherProgram } = await bugsOf(subject, rerunning);
  const reruns: Rerun[] = [];
  for (const bug of bugs)
    if (bug.script.symptom ?? rerunning.sweepsUntil === undefined) reruns.push(await rerunBug(bug, rerunning, !isOpen));
  if (reruns.length > 0) await rerunning.store.note(number, reruns);
  return reproductionOf([...reruns, ...left], hasOtherProgram);
}

export async function rerunAll(subjects: readonly Subject[], rerunning: Rerunning): Promise<Reruns> {
  const lastRuns = await rerunning.store.lastRuns();
  const lastRun = ({ reading }: Subject): string => lastRuns.get(reading.thread.number) ?? "";
  // The longest-waiting go first, so that a budget too small for all still gives each its turn.
  const queue = [...subjects].sort(
    (a, b) =>
      Number(b.isUrgent ?? false) - Number(a.isUrgent ?? false) ||
      compareText(lastRun(a), lastRun(b)) ||
      Number(b.isSoundness ?? false) - Number(a.isSoundness ?? false),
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

/** It does, or a build of the reported revision may yet show that its other failure is the reported one. */
export const mayShow = ({ verdict, bug, current }: Rerun): boolean =>
  verdict === "reproduces" || Boolean(bug && current && mayBeAdopted(current, factsOf(bug)));

/**
 * Looks for closed issues that show again. It leaves half of the time that is left to the steps after it.
 * What showed last time is run first. One that `isWatched` has a result even if it does not show.
 */
export async function sweepClosed(
  closed: readonly Subject[],
  rerunning: Rerunning,
  mostSeconds: number,
  isWatched: (number: number) => boolean,
): Promise<{ showing: Reruns; notes: string[] }> {
  if (closed.length === 0) return { showing: new Map(), notes: [] };
  const showed = await rerunning.store.lastShowing();
  const subjects = closed.map((one) => ({ ...one, isUrgent: showed.has(one.reading.thread.number) }));
  const sweepsUntil = performance.now() + Math.min(mostSeconds, rerunning.settings.secondsLeft() / 2) * 1000;
  const results = [...(await rerunAll(subjects, { ...rerunning, sweepsUntil }))];
  const left = results.filter(([, result]) => result === "pending").length;
  return {
    showing: new Map(
      results.filter(([number, result]) => result !== "pending" && (result.reruns.some(mayShow) || isWatched(number))),
    ),
    notes: left > 0 ? [`${counted(left, "closed issue")} will be looked at for regressions in later runs.`] : [],
  };
}
