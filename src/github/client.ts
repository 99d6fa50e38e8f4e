import { setTimeout as sleep } from "node:timers/promises";
import { Octokit } from "@octokit/rest";
import type { z } from "zod";
import { JobError, UsageError } from "../support/errors.js";
import type { Log } from "../support/log.js";
import { validate } from "../support/validation.js";
import { problemOf, type ApiProblem, type GraphqlProblem } from "./api-problem.js";
import { followToStorage, readCapped, type FileRequest } from "./download.js";

const REQUEST_TIMEOUT_MS = 60_000;
const DOWNLOAD_SECONDS = 600;
const READ_ATTEMPTS = 6;
const LIMIT_RETRIES = 3;
// A longer wait would only burn runner minutes: the next run goes on from the saved position.
const LONGEST_WAIT_SECONDS = 300;

export interface Connection {
  repository: string;
  env: NodeJS.ProcessEnv;
  log: Log;
}

/** What a request is for, so that a failure can name its cause and remedy. */
export interface Purpose {
  /** Completes "Cannot …". */
  action: string;
  /** As written in a workflow's `permissions`. */
  permission: string;
}

export const READ_ISSUES: Purpose = { action: "read the issues", permission: "issues: read" };

export class GitHubError extends JobError {
  constructor(
    readonly problem: ApiProblem,
    { action, permission }: Purpose,
    repository: string,
  ) {
    const remedies: Record<ApiProblem["kind"], string> = {
      unauthorized: "GitHub rejected the token: set GITHUB_TOKEN to one that is valid and has not expired.",
      forbidden: `Give the token the permission \`${permission}\`.`,
      missing: "Check the repository's name, and that the token may see it.",
      "no-graphql":
        "Set GITHUB_GRAPHQL_URL, or check GITHUB_API_URL. solverbot needs GitHub's GraphQL API; REST alone will not do.",
      limited: "Run again when the rate limit has reset; the work done so far is kept.",
      rejected: "Run with --debug to see the request.",
      transient: "Check GITHUB_API_URL and GitHub's status, then run again; the work done so far is kept.",
    };
    super(`Cannot ${action} of ${repository}: ${problem.message}`, remedies[problem.kind]);
  }
}

export interface GraphqlQuery<T> {
  purpose: Purpose;
  /** Asked for anew on each attempt, so that a page can shrink. `$owner` and `$name` are supplied. */
  request(): { query: string; variables?: Record<string, unknown> };
  answer: z.ZodType<T>;
  /** Errors after which the partial data is still good. */
  tolerates?(problem: GraphqlProblem): boolean;
  onRetry?: () => void;
}

export class GitHubClient {
  /** Its name as REST takes it. */
  readonly slug: { owner: string; repo: string };
  readonly repository: string;
  readonly apiUrl: string;
  readonly log: Log;
  private readonly octokit: Octokit;
  private readonly token: string;
  private readonly graphqlUrl: string | undefined;
  private readonly secondMs: number;
  private hasWritten = false;

  constructor({ repository, env, log }: Connection) {
    const [, owner, name] = /^([\w.-]+)\/([\w.-]+)$/.exec(repository) ?? [];
    if (!owner || !name) throw new UsageError(`"${repository}" is not a repository`, "Write it as OWNER/NAME.");
    const token = [env.GITHUB_TOKEN, env.GH_TOKEN].map((value) => value?.trim()).find(Boolean);
    if (!token) throw new UsageError("No GitHub token was given", "Set GITHUB_TOKEN, or work offline with --fixture.");
    // Checked here because fetch would quote a malformed header, token included, in its error.
    if (/[^!-~]/.test(token)) throw new UsageError("The token holds a space or line break", "Set GITHUB_TOKEN again.");

    this.slug = { owner, repo: name };
    this.repository = repository;
    this.apiUrl = env.GITHUB_API_URL?.replace(/\/$/, "") || "https://api.github.com";
    this.log = log;
    this.token = token;
    this.graphqlUrl = env.GITHUB_GRAPHQL_URL || undefined;
    this.secondMs = Number(env.SOLVERBOT_SECOND_MS ?? 1000);
    const debug = (message: string): void => {
      log.debug(message);
    };
    this.octokit = new Octokit({
      auth: token,
      userAgent: "solverbot",
      baseUrl: this.apiUrl,
      log: { debug: () => undefined, info: debug, warn: debug, error: debug },
      request: {
        fetch: (url: string, init: RequestInit) =>
          // Following a redirect could post to an issue that has moved to another repository.
          fetch(url, { ...init, redirect: "error", signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) }),
      },
    });
  }

  query<T>(query: GraphqlQuery<T>): Promise<T> {
    return this.read(query.purpose, () => this.ask(query), query.onRetry);
  }

  /** Reads, and tries again after a passing fault. */
  async read<T>(purpose: Purpose, send: (octokit: Octokit) => Promise<T>, onRetry?: () => void): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.withinLimits(purpose, () => send(this.octokit));
      } catch (error) {
        if (!isTransient(error) || attempt === READ_ATTEMPTS) throw error;
        this.log.debug(`Trying again: ${error.problem.message}`);
        onRetry?.();
        await this.wait(2 ** (attempt - 1));
      }
    }
  }

  /** Null if the file is too large. The time limit is for all attempts together. */
  download(purpose: Purpose, { path, accept, mostBytes, seconds = Infinity }: FileRequest): Promise<Buffer | null> {
    const address = new URL(`${this.apiUrl}/repos/${this.repository}/${path}`);
    const headers = { accept, authorization: `token ${this.token}`, "user-agent": "solverbot" };
    const signal = AbortSignal.timeout(Math.ceil(Math.max(0, Math.min(seconds, DOWNLOAD_SECONDS)) * 1000));
    return this.read(purpose, async () => readCapped(await followToStorage(address, headers, signal), mostBytes));
  }

  /** Writes once. After a transient error the write may have happened, so the caller must look before it repeats. */
  async write<T>(purpose: Purpose, send: (octokit: Octokit) => Promise<T>): Promise<T> {
    if (this.hasWritten) await this.wait(1);
    this.hasWritten = true;
    return this.withinLimits(purpose, () => send(this.octokit));
  }

  mutate<T>(purpose: Purpose, mutation: string, input: object, answer: z.ZodType<T>): Promise<T> {
    return this.write(purpose, async () => understand(answer, await this.graphql(mutation, { input })));
  }

  wait(seconds: number): Promise<void> {
    return sleep(seconds * this.secondMs);
  }

  private graphql(query: string, variables: Record<string, unknown>): Promise<unknown> {
    const endpoint = this.graphqlUrl ? { url: this.graphqlUrl } : {};
    // `url` is reserved in the two-argument form.
    return this.octokit.graphql({ query, ...variables, ...endpoint });
  }

  private async ask<T>(query: GraphqlQuery<T>): Promise<T> {
    const { query: text, variables } = query.request();
    const { owner, repo: name } = this.slug;
    const data = await this.graphql(text, { owner, name, ...variables }).catch((error: unknown) => {
      const { errors, data: partial } = error as { errors?: GraphqlProblem[]; data?: unknown };
      if (partial && errors?.every((problem) => query.tolerates?.(problem))) return partial;
      throw error;
    });
    return understand(query.answer, data);
  }

  private async withinLimits<T>(purpose: Purpose, send: () => Promise<T>): Promise<T> {
    for (let retry = 0; ; retry++) {
      try {
        return await send();
      } catch (error) {
        const problem = problemOf(error);
        const seconds = problem.kind === "limited" ? (problem.waitSeconds ?? 60 * 2 ** retry) : Infinity;
        if (retry === LIMIT_RETRIES || seconds > LONGEST_WAIT_SECONDS) {
          throw new GitHubError(problem, purpose, this.repository);
        }
        this.log.info(`GitHub's rate limit was reached; waiting ${seconds} s.`);
        await this.wait(seconds);
      }
    }
  }
}

function understand<T>(answer: z.ZodType<T>, data: unknown): T {
  return validate(answer, data, (problem) => new Error(`the answer was incomplete (${problem})`));
}

/** The size of a page after a failure, which may have been a timeout. */
export function halved(pageSize: number): number {
  return Math.max(1, Math.floor(pageSize / 2));
}

/** For `catch`, where it is no fault that something does not exist. */
export function nullIfMissing(error: unknown): null {
  if (error instanceof GitHubError && error.problem.kind === "missing") return null;
  throw error;
}

export function isTransient(error: unknown): error is GitHubError {
  return error instanceof GitHubError && error.problem.kind === "transient";
}
