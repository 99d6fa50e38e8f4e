import { readFileSync, readdirSync, statSync, type Stats } from "node:fs";
import { join } from "node:path";
import { UsageError, messageOf } from "../support/errors.js";
import { readJsonFile } from "../support/text-file.js";
import { validate } from "../support/validation.js";
import { fixtureDownloader } from "./attachments.js";
import type { ReleaseAsset } from "./release-assets.js";
import { repositoryOf, restThreadSchema, threadFromRest, type RestThread } from "./rest-thread.js";
import type { ThreadCache } from "./thread-cache.js";
import { TRUSTED_ASSOCIATIONS, type Repository, type Thread } from "./thread.js";
import type { Tracker } from "./tracker.js";

const LAYOUT = 'A fixture is a folder of issues/<number>.json, each {"issue": {...}, "events": [...]}.';
const UNNAMED = "example/solver";

function listFiles(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    throw new UsageError(`Cannot read the fixture: ${messageOf(error)}`, LAYOUT);
  }
  // Hidden files include the `._1.json` companions that macOS leaves in archives.
  return names.filter((name) => /^[^.].*\.json$/i.test(name)).map((name) => join(folder, name));
}

function readRecord(path: string): RestThread {
  const wrong = (problem: string): Error => new UsageError(`The fixture file ${path} is wrong at ${problem}`, LAYOUT);
  return validate(restThreadSchema, readJsonFile(path, "the fixture file"), wrong);
}

function repositoryIn({ issue }: RestThread): Repository | undefined {
  const name = repositoryOf(issue);
  const origin = /^https?:\/\/[^/]+/.exec(issue.html_url ?? "")?.[0] ?? "https://github.com";
  return name ? { name, url: `${origin}/${name}`, defaultBranch: null } : undefined;
}

function assetsIn(folder: string): ReleaseAsset[] {
  const statOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });
  return (statOf(folder)?.isDirectory() ? readdirSync(folder) : []).flatMap((name) => {
    const path = join(folder, name);
    const file = statOf(path);
    if (!file?.isFile()) return [];
    return { name, download: (mostBytes) => Promise.resolve(file.size > mostBytes ? null : readFileSync(path)) };
  });
}

/** An event tells how its issue stands now, and may bring a comment that the folder lacks. */
function withEvent(record: RestThread | undefined, { issue, events }: RestThread): RestThread {
  const known = record?.events ?? [];
  const added = (events ?? []).filter(({ body }) => !known.some((event) => event.body === body));
  return { issue: { ...record?.issue, ...issue }, events: [...known, ...added] };
}

export function openFixture(folder: string, event?: RestThread): Tracker {
  const records = new Map<number, { record: RestThread; path: string }>();
  for (const path of listFiles(join(folder, "issues"))) {
    const record = readRecord(path);
    const twin = records.get(record.issue.number);
    if (twin) throw new UsageError(`${twin.path} and ${path} both hold issue ${record.issue.number}`, "Remove one.");
    records.set(record.issue.number, { record, path });
  }
  if (event)
    records.set(event.issue.number, { record: withEvent(records.get(event.issue.number)?.record, event), path: "" });

  // Newest first, since older records may carry a former name of the repository.
  const issues = [...records.values()]
    .flatMap(({ record }) => (record.issue.pull_request ? [] : record))
    .sort((a, b) => b.issue.number - a.issue.number);
  const named = issues.find(repositoryIn);
  const repository = (named && repositoryIn(named)) ?? {
    name: UNNAMED,
    url: `https://github.com/${UNNAMED}`,
    defaultBranch: null,
  };
  const threads = new Map<number, Thread>(
    issues.map((record) => [record.issue.number, threadFromRest(record, repository.url)]),
  );

  async function sync(cache: ThreadCache): Promise<string[]> {
    await cache.remove(cache.threads().flatMap(({ number }) => (threads.has(number) ? [] : number)));
    await cache.put(
      [...threads.values()].map((thread) => ({
        thread,
        fetchedAt: thread.updatedAt,
        timelineLength: thread.events.length,
      })),
    );
    return [];
  }

  return {
    id: `fixture:${repository.name.toLowerCase()}`,
    repository,
    download: fixtureDownloader(folder),
    assetsOf: (tag) => Promise.resolve(assetsIn(join(folder, "releases", tag))),
    unreadable: new Map(),
    sync,
    refresh: () => Promise.resolve(),
    async readOne(cache) {
      await sync(cache);
    },
    readLatest: () => Promise.resolve(true),
    mayWrite: (_, association) => Promise.resolve(TRUSTED_ASSOCIATIONS.has(association)),
    runsSince: () => Promise.resolve(null),
    pullRequestText(number) {
      const { pull_request, title, body } = records.get(number)?.record.issue ?? {};
      return Promise.resolve(pull_request ? `${title ?? ""}\n\n${body ?? ""}` : "");
    },
  };
}
