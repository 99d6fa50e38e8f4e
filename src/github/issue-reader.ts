// The GraphQL queries that read issues. What to read, and when, is decided in live-tracker.ts.
import { z } from "zod";
import { chunks } from "../support/collections.js";
import { timestamp } from "../support/time.js";
import type { GraphqlProblem } from "./api-problem.js";
import { GitHubError, READ_ISSUES, halved, type GitHubClient, type Purpose } from "./client.js";
import {
  issueSchema,
  nodesOf,
  pageInfoSchema,
  threadFragment,
  threadFromGraphql,
  timelineFields,
  timelineSchema,
  type IssueNode,
  type TimelinePage,
} from "./graphql-thread.js";
import type { CachedThread } from "./thread-cache.js";
import { commentsOf, sameName } from "./thread.js";

const LARGEST_PAGE = 50;
const IDS_PER_FIELD = 100;
const FIELDS_PER_QUERY = 10;
// Where GitHub counts items that it never shows, reading every such issue alone would spend the allowance.
const MOST_FALSE_ALARMS = 20;
// More in a row are a fault of GitHub's or of the token, and not of the issues.
const MOST_UNREADABLE_IN_A_ROW = 3;

type Timeline = Pick<TimelinePage, "nodes" | "length">;

export type IssueState = "OPEN" | "CLOSED";

export interface IssuePage {
  threads: CachedThread[];
  /** When each issue of the page was updated, whether it could be read or not. */
  times: string[];
  /** Null on the last page. */
  next: string | null;
  pointsLeft: number;
}

export function inRepository(selection: string, variables = "", rest = ""): string {
  return `query($owner: String!, $name: String!${variables}) { repository(owner: $owner, name: $name) { ${selection} } ${rest} }`;
}

/** Yields a connection of the repository a page at a time. `filter` holds its arguments, and `fields` those of a node. */
export async function* pagesOf<T>(
  client: GitHubClient,
  { purpose, connection, filter }: { purpose: Purpose; connection: string; filter: string },
  fields: string,
  node: z.ZodType<T>,
): AsyncGenerator<T[]> {
  const query = inRepository(
    `page: ${connection}(first: $first, after: $after, ${filter}) { pageInfo { hasNextPage endCursor } nodes { ${fields} } }`,
    ", $first: Int!, $after: String",
  );
  const page = z.object({ pageInfo: pageInfoSchema, nodes: nodesOf(node) });
  const answer = z.object({ repository: z.object({ page }) }).transform(({ repository }) => repository.page);
  const variables: { first: number; after: string | null } = { first: 100, after: null };
  const onRetry = (): number => (variables.first = halved(variables.first));
  do {
    const { nodes, pageInfo } = await client.query({ purpose, request: () => ({ query, variables }), answer, onRetry });
    yield nodes;
    variables.after = pageInfo.hasNextPage ? pageInfo.endCursor : null;
  } while (variables.after);
}

function listingQuery(fields: string, direction = "ASC"): string {
  return inRepository(
    `issues(first: $first, after: $after, states: $states, filterBy: { since: $since },
        orderBy: { field: UPDATED_AT, direction: ${direction} }) { pageInfo { hasNextPage endCursor } nodes { ${fields} } }`,
    ", $first: Int!, $after: String, $states: [IssueState!], $since: DateTime",
    "rateLimit { remaining }",
  );
}

function listingSchema<T extends { updatedAt: string }>(
  listed: z.ZodType<T[]>,
): z.ZodType<{ nodes: T[]; page: Omit<IssuePage, "threads"> }> {
  return z
    .object({
      repository: z.object({ issues: z.object({ pageInfo: pageInfoSchema, nodes: listed }) }),
      rateLimit: z.object({ remaining: z.number() }).nullable(),
    })
    .transform(({ repository: { issues }, rateLimit }) => ({
      nodes: issues.nodes,
      page: {
        times: issues.nodes.map(({ updatedAt }) => timestamp(updatedAt)),
        next: issues.pageInfo.hasNextPage ? issues.pageInfo.endCursor : null,
        pointsLeft: rateLimit?.remaining ?? Infinity,
      },
    }));
}

/** An issue that was deleted or transferred is reported as an error beside the others' data. */
function isGoneIssue({ type, path = [] }: GraphqlProblem): boolean {
  return type === "NOT_FOUND" && path.length === 2;
}

/** A spent allowance, a bad token or a wrong address is never the fault of one issue. */
function mayBeOneIssue(error: unknown): error is GitHubError {
  return error instanceof GitHubError && !["limited", "unauthorized", "no-graphql"].includes(error.problem.kind);
}

export class IssueReader {
  /** The issues that were skipped, each with what went wrong. */
  readonly unreadable = new Map<number, GitHubError>();
  /** Timeline items that the token was not allowed to see. */
  hiddenItems = 0;
  private pageSize = LARGEST_PAGE;
  private falseAlarms = 0;
  private unreadableInARow = 0;

  constructor(
    private readonly client: GitHubClient,
    /** The repository's present name, which differs from the client's after a rename. */
    private readonly repository: string,
    private readonly cached: (number: number) => CachedThread | undefined = () => undefined,
    /** That these fail again says nothing about GitHub's health. */
    private readonly failedBefore: readonly number[] = [],
  ) {}

  /** One page of issues, least recently updated first unless `direction` says otherwise. */
  async updatedSince(
    states: IssueState[],
    since: string | null,
    after: string | null,
    direction: "ASC" | "DESC" = "ASC",
  ): Promise<IssuePage> {
    const variables = { after, states, since };
    const query = listingQuery("...thread", direction) + threadFragment(states.includes("OPEN"));
    const whole = await this.heavyQuery(
      () => ({ query, variables: { ...variables, first: this.pageSize } }),
      listingSchema(z.array(issueSchema)),
    ).catch((error: unknown) => {
      if (mayBeOneIssue(error)) return null;
      throw error;
    });
    if (whole) return { ...whole.page, threads: await this.complete(whole.nodes) };

    // One issue can spoil its page. A bare list gets past it, and tells which issues to ask for.
    const { page, nodes } = await this.client.query({
      purpose: READ_ISSUES,
      request: () => ({
        query: listingQuery("number updatedAt", direction),
        variables: { ...variables, first: LARGEST_PAGE },
      }),
      answer: listingSchema(z.array(z.object({ number: z.number(), updatedAt: z.string() }))),
    });
    const threads: CachedThread[] = [];
    for await (const part of this.byNumber(nodes.map(({ number }) => number))) threads.push(...part.threads);
    return { ...page, threads };
  }

  /** Yields the issues a page at a time, with the numbers that no longer name an issue of this repository. */
  async *byNumber(numbers: readonly number[]): AsyncGenerator<{ threads: CachedThread[]; gone: number[] }> {
    for (let start = 0; start < numbers.length;) {
      let asked: number[] = [];
      const answer = await this.heavyQuery(
        () => {
          asked = numbers.slice(start, start + this.pageSize);
          const fields = asked.map((number) => `i${number}: issue(number: ${number}) { ...thread }`);
          return { query: inRepository(fields.join("\n")) + threadFragment(true) };
        },
        z.object({ repository: z.record(z.string(), issueSchema.nullable()) }),
      ).catch((error: unknown) => {
        if (asked.length === 1) return this.skip(asked[0] as number, error);
        if (!mayBeOneIssue(error)) throw error;
        // The same issues again, in a smaller page, until the one at fault stands alone.
        this.pageSize = halved(asked.length);
        asked = [];
        return null;
      });
      start += asked.length;
      if (!answer) continue;
      const threads = await this.complete(Object.values(answer.repository).filter((issue) => issue !== null));
      const found = new Set(threads.map(({ thread }) => thread.number));
      yield { threads, gone: asked.filter((number) => !found.has(number) && !this.unreadable.has(number)) };
    }
  }

  async openNumbers(): Promise<Set<number>> {
    const listing = { purpose: READ_ISSUES, connection: "issues", filter: "states: OPEN" };
    const numbers = new Set<number>();
    for await (const page of pagesOf(this.client, listing, "number", z.object({ number: z.number() })))
      for (const { number } of page) numbers.add(number);
    return numbers;
  }

  /** Who gave each comment a thumbs-down. A deleted comment is left out. */
  async downvoters(commentIds: readonly string[]): Promise<Map<string, string[]>> {
    const reaction = z.object({ user: z.object({ login: z.string() }).nullable() });
    const comment = z.object({ id: z.string(), reactions: z.object({ nodes: nodesOf(reaction) }) });
    const votes = new Map<string, string[]>();
    for (const groups of chunks(chunks(commentIds, IDS_PER_FIELD), FIELDS_PER_QUERY)) {
      const fields = groups.map(
        (ids, index) => `g${index}: nodes(ids: ${JSON.stringify(ids)}) {
          ... on IssueComment { id reactions(content: THUMBS_DOWN, first: 50) { nodes { user { login } } } } }`,
      );
      const answer = await this.client.query({
        purpose: READ_ISSUES,
        request: () => ({ query: `query { ${fields.join("\n")} }` }),
        answer: z.record(z.string(), nodesOf(comment)),
        tolerates: ({ type }) => type === "NOT_FOUND",
      });
      for (const { id, reactions } of Object.values(answer).flat()) {
        votes.set(
          id,
          reactions.nodes.flatMap(({ user }) => user?.login ?? []),
        );
      }
    }
    return votes;
  }

  /** GitHub cuts a query off after ten seconds, so the page halves on a failure and grows back slowly. */
  private async heavyQuery<T>(request: () => { query: string }, answer: z.ZodType<T>): Promise<T> {
    const result = await this.client.query({
      purpose: READ_ISSUES,
      request,
      answer,
      tolerates: (problem) => isGoneIssue(problem) || this.countsAsHidden(problem),
      onRetry: () => (this.pageSize = halved(this.pageSize)),
    });
    this.pageSize = Math.min(LARGEST_PAGE, Math.ceil(this.pageSize * 1.2));
    return result;
  }

  /** One reference from an organisation that shuts out our token must not stop every run. */
  private countsAsHidden({ type, path = [] }: GraphqlProblem): boolean {
    const timeline = path.indexOf("timelineItems");
    const isHidden = (type === "FORBIDDEN" || type === "NOT_FOUND") && timeline >= 0 && path.length > timeline + 2;
    if (isHidden) this.hiddenItems++;
    return isHidden;
  }

  private async complete(issues: readonly IssueNode[]): Promise<CachedThread[]> {
    const threads: CachedThread[] = [];
    for (const issue of issues) {
      if (!sameName(issue.repository.nameWithOwner, this.repository)) continue;
      const thread = await this.wholeThread(issue).catch((error: unknown) => this.skip(issue.number, error));
      if (!thread) continue;
      threads.push({ thread, fetchedAt: timestamp(Date.now()), timelineLength: issue.timelineItems.totalCount });
      this.unreadable.delete(issue.number);
      this.unreadableInARow = 0;
    }
    return threads;
  }

  /** Gives up on one issue, unless the fault is wider than that. */
  private async skip(number: number, error: unknown): Promise<null> {
    if (!mayBeOneIssue(error)) throw error;
    // Throws if no issue at all can be read.
    await this.client.query({
      purpose: READ_ISSUES,
      request: () => ({ query: inRepository("issues(first: 1) { totalCount }") }),
      answer: z.unknown(),
    });
    const isNews = !this.failedBefore.includes(number) && !this.unreadable.has(number);
    this.unreadable.set(number, error);
    if (isNews && ++this.unreadableInARow > MOST_UNREADABLE_IN_A_ROW) throw error;
    return null;
  }

  private async wholeThread(issue: IssueNode): Promise<CachedThread["thread"] | null> {
    const known = this.cached(issue.number);
    if (issue.timelineItems.pageInfo.hasNextPage && known && isUnchanged(known, issue)) {
      const { events, deletedAuthors } = known.thread;
      return { ...threadFromGraphql(issue, []), events, deletedAuthors };
    }
    let timeline = await this.timelineOf(issue.number, issue.timelineItems);
    if (timeline && this.looksShortened(timeline, issue)) {
      const { length } = timeline;
      timeline = await this.timelineOf(issue.number, null);
      if (timeline?.length === length) this.falseAlarms++;
    }
    return timeline && threadFromGraphql(issue, timeline.nodes);
  }

  /** A query for many issues can leave out timeline items, with no error and no next page. */
  private looksShortened({ nodes, length }: Timeline, { comments, timelineItems }: IssueNode): boolean {
    return (
      nodes.filter(({ __typename }) => __typename === "IssueComment").length < (comments?.totalCount ?? 0) ||
      (length < timelineItems.totalCount && this.falseAlarms < MOST_FALSE_ALARMS)
    );
  }

  /** Reads one issue's timeline alone, on from `start` or from its beginning. Null if the issue is gone. */
  private async timelineOf(number: number, start: TimelinePage | null): Promise<Timeline | null> {
    const query = inRepository(
      `issue(number: $number) { ${timelineFields("first: $first, after: $after")} }`,
      ", $number: Int!, $first: Int!, $after: String",
    );
    const timeline = { nodes: [...(start?.nodes ?? [])], length: start?.length ?? 0 };
    for (let page = start; !page || page.pageInfo.hasNextPage;) {
      const after = page?.pageInfo.endCursor ?? null;
      const { repository } = await this.heavyQuery(
        () => ({ query, variables: { number, first: this.pageSize * 2, after } }),
        z.object({ repository: z.object({ issue: z.object({ timelineItems: timelineSchema }).nullable() }) }),
      );
      if (!repository.issue) return null;
      page = repository.issue.timelineItems;
      timeline.nodes.push(...page.nodes);
      timeline.length += page.length;
    }
    return timeline;
  }
}

/** A pull request can be merged without a trace on the issue, so one that was open is always worth another look. */
function isUnchanged({ thread, timelineLength }: CachedThread, issue: IssueNode): boolean {
  return (
    thread.updatedAt === issue.updatedAt &&
    timelineLength === issue.timelineItems.totalCount &&
    commentsOf(thread).length >= (issue.comments?.totalCount ?? 0) &&
    !thread.events.some((event) => event.type === "pull-request" && event.state === "open")
  );
}
