import { compareText, unique } from "../support/collections.js";
import { JobError } from "../support/errors.js";
import { timestamp } from "../support/time.js";
import { countRuns } from "./artifacts.js";
import { liveDownloader, type Downloader } from "./attachments.js";
import { nullIfMissing, type GitHubClient } from "./client.js";
import { REGRESSION } from "./comment-policy.js";
import { IssueReader, type IssuePage, type IssueState } from "./issue-reader.js";
import { ownComments, type OwnComment } from "./marker.js";
import { liveAssets, type AssetLister } from "./release-assets.js";
import { describeRepository, hasWritePermission, type LiveRepository } from "./repository.js";
import type { CachedThread, ThreadCache } from "./thread-cache.js";
import { commentsOf, type Thread } from "./thread.js";
import type { Tracker } from "./tracker.js";

// Every workflow of the repository draws on one allowance, and old closed issues can wait for the next run.
const POINTS_KEPT_IN_RESERVE = 200;
const REFRESHED_PER_RUN = 100;
// An update can take a moment to show in listings.
const OVERLAP_MS = 60_000;

/** How far a walk through the issues in order of update has come. A time survives what a page cursor would not. */
interface Bookmark {
  since: string | null;
  hasReachedEnd: boolean;
}

const START: Bookmark = { since: null, hasReachedEnd: false };

class LiveTracker implements Tracker {
  readonly id: string;
  readonly download: Downloader;
  readonly assetsOf: AssetLister;
  readonly unreadable = new Map<number, JobError>();
  private readonly startedAt = Date.now();
  private readonly readThisRun = new Set<number>();

  constructor(
    private readonly client: GitHubClient,
    readonly repository: LiveRepository,
    private readonly botLogins: readonly string[],
  ) {
    this.id = repository.url.toLowerCase();
    this.download = liveDownloader(client.apiUrl);
    this.assetsOf = liveAssets(client);
  }

  async sync(cache: ThreadCache, { skipsClosed = false } = {}): Promise<string[]> {
    const owed = await cache.progress.get<number[]>("unreadable", []);
    const reader = this.readerFor(cache, owed);
    await this.reread(reader, cache, owed);
    const changes = await cache.progress.get("changes", START);
    const states: IssueState[] = changes.hasReachedEnd ? ["OPEN", "CLOSED"] : ["OPEN"];
    const reached = await this.walk(reader, cache, "changes", changes, states);
    await this.reconcile(reader, cache);

    const notes: string[] = [];
    if (!skipsClosed && !(await this.readClosedHistory(reader, cache, reached))) {
      notes.push(
        "Closed issues are only partly read, to spare the API allowance, so duplicates of them may be missed. " +
          "The next run reads on.",
      );
    }
    await this.noteSkipped(reader, cache);
    if (reader.hiddenItems > 0) {
      notes.push(
        `The token was not allowed to see ${reader.hiddenItems} of the references to issues. ` +
          "If they are this repository's, give it `pull-requests: read` and `contents: read`.",
      );
    }
    return notes;
  }

  async refresh(cache: ThreadCache, numbers: readonly number[]): Promise<void> {
    const reader = this.readerFor(cache, []);
    const fetchedAt = (number: number): string => cache.get(number)?.fetchedAt ?? "";
    const stalest = numbers
      .filter((number) => !this.readThisRun.has(number) && !this.unreadable.has(number))
      .sort((a, b) => compareText(fetchedAt(a), fetchedAt(b)))
      .slice(0, REFRESHED_PER_RUN);
    await this.reread(reader, cache, stalest);
    await this.readDownvotes(reader, cache);
  }

  readOne(cache: ThreadCache, number: number): Promise<void> {
    return this.reread(this.readerFor(cache, []), cache, [number]);
  }

  async readLatest(cache: ThreadCache): Promise<boolean> {
    const { since, hasReachedEnd } = await cache.progress.get("changes", START);
    const reader = this.readerFor(cache, []);
    const page = await reader.updatedSince(["OPEN", "CLOSED"], hasReachedEnd ? since : null, null, "DESC");
    await this.keep(cache, page.threads);
    return page.next === null;
  }

  mayWrite(login: string): Promise<boolean> {
    return hasWritePermission(this.client, login);
  }

  runsSince(workflow: string, time: string): Promise<number | null> {
    return countRuns(this.client, workflow, time);
  }

  async pullRequestText(number: number): Promise<string> {
    const purpose = { action: "read the pull requests", permission: "pull-requests: read" };
    const query = { ...this.repository.slug, issue_number: number };
    const answer = await this.client.read(purpose, ({ rest }) => rest.issues.get(query)).catch(nullIfMissing);
    return answer?.data.pull_request ? `${answer.data.title}\n\n${answer.data.body ?? ""}` : "";
  }

  private readerFor(cache: ThreadCache, failedBefore: readonly number[]): IssueReader {
    return new IssueReader(this.client, this.repository.name, (number) => cache.get(number), failedBefore);
  }

  private async keep(cache: ThreadCache, threads: readonly CachedThread[]): Promise<void> {
    await cache.put(threads);
    for (const { thread } of threads) this.readThisRun.add(thread.number);
  }

  /** A skipped issue is stored as owed, since the walk moves past it and no later listing need show it. */
  private async noteSkipped(reader: IssueReader, cache: ThreadCache, gone: readonly number[] = []): Promise<void> {
    const before = await cache.progress.get<number[]>("unreadable", []);
    for (const [number, error] of reader.unreadable) this.unreadable.set(number, error);
    for (const number of this.unreadable.keys())
      if (this.readThisRun.has(number) && !reader.unreadable.has(number)) this.unreadable.delete(number);
    const untried = before.filter((number) => !this.readThisRun.has(number) && !gone.includes(number));
    const owed = unique([...untried, ...this.unreadable.keys()]);
    if (owed.join() !== before.join()) await cache.progress.set("unreadable", owed);
  }

  /** Reads the issues that were closed before our first run. Returns whether all of them are known now. */
  private async readClosedHistory(reader: IssueReader, cache: ThreadCache, changes: Bookmark): Promise<boolean> {
    const from = await cache.progress.get("closed-history", START);
    if (from.hasReachedEnd) return true;
    const history = await this.walk(reader, cache, "closed-history", from, ["CLOSED"]);
    // Both walks are at their end now, so the next run need not read these again as changes.
    if (history.hasReachedEnd && (history.since ?? "") > (changes.since ?? ""))
      await cache.progress.set("changes", history);
    return history.hasReachedEnd;
  }

  /** Saves its position after each page. A walk through closed issues stops early to spare the allowance. */
  private async walk(
    reader: IssueReader,
    cache: ThreadCache,
    name: string,
    from: Bookmark,
    states: IssueState[],
  ): Promise<Bookmark> {
    let { since } = from;
    let after: string | null = null;
    for (;;) {
      const page: IssuePage = await reader
        .updatedSince(states, since, after)
        .finally(() => this.noteSkipped(reader, cache));
      await this.keep(cache, page.threads);
      const latest = page.times.at(-1);
      if (!page.next) {
        const resumeAt = latest ? timestamp(Math.min(Date.parse(latest) + 1000, this.startedAt - OVERLAP_MS)) : since;
        const end = { since: resumeAt, hasReachedEnd: true };
        await cache.progress.set(name, end);
        return end;
      }
      // Asking again by time skips nothing when issues move between pages. Only a tie needs GitHub's cursor.
      const ties = page.times.filter((time) => time === latest).length;
      [since, after] = latest && latest !== since && ties === 1 ? [latest, null] : [since, page.next];
      const position = { ...from, since: latest ?? since };
      await cache.progress.set(name, position);
      this.client.log.info(`Read ${this.readThisRun.size} issues.`);
      if (!states.includes("OPEN") && page.pointsLeft < POINTS_KEPT_IN_RESERVE) return position;
    }
  }

  /** A deleted or transferred issue shows in no listing of changes, only in the count. */
  private async reconcile(reader: IssueReader, cache: ThreadCache): Promise<void> {
    const believed = new Set(cache.threads().flatMap(({ number, isOpen }) => (isOpen ? number : [])));
    if (believed.size === this.repository.openIssues) return;
    const actual = await reader.openNumbers();
    const differing = [...believed, ...actual].filter(
      (number) => believed.has(number) !== actual.has(number) && !this.unreadable.has(number),
    );
    await this.reread(reader, cache, differing);
  }

  private async reread(reader: IssueReader, cache: ThreadCache, numbers: readonly number[]): Promise<void> {
    const allGone: number[] = [];
    try {
      for await (const { threads, gone } of reader.byNumber(numbers)) {
        await this.keep(cache, threads);
        await cache.remove(gone);
        allGone.push(...gone);
      }
    } finally {
      await this.noteSkipped(reader, cache, allGone);
    }
  }

  private async readDownvotes(reader: IssueReader, cache: ThreadCache): Promise<void> {
    const oursOn = (thread: Thread): OwnComment[] =>
      ownComments(thread, this.botLogins).filter(({ point }) => thread.isOpen || point === REGRESSION);
    const threads = cache.threads().filter((thread) => oursOn(thread).length > 0);
    const votes = await reader.downvoters(unique(threads.flatMap(oursOn).map(({ id }) => id)));
    const changed = new Set<CachedThread>();
    for (const thread of threads) {
      const entry = cache.get(thread.number);
      for (const comment of commentsOf(thread)) {
        const downvoters = votes.get(comment.id);
        if (!entry || !downvoters || downvoters.join() === comment.downvoters.join()) continue;
        comment.downvoters = downvoters;
        changed.add(entry);
      }
    }
    await cache.put([...changed]);
  }
}

export async function openLiveTracker(client: GitHubClient, botLogins: readonly string[]): Promise<Tracker> {
  const repository = await describeRepository(client);
  if (!repository.hasIssues) {
    throw new JobError(`${repository.name} has its issues turned off`, "Turn them on, or name another with --repo.");
  }
  return new LiveTracker(client, repository, botLogins);
}
