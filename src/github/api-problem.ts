// Names what went wrong with a request. Octokit's throttling and retry plugins do not serve here: they miss limits
// reported inside a 200 or on an Enterprise path, and repeat a write that may have succeeded.
import { messageOf } from "../support/errors.js";

export interface GraphqlProblem {
  type?: string;
  message: string;
  path?: (string | number)[];
}

export type ApiProblem =
  /** `waitSeconds` is null where GitHub does not say how long. */
  | { kind: "limited"; message: string; waitSeconds: number | null }
  | { kind: "unauthorized" | "forbidden" | "missing" | "no-graphql" | "rejected" | "transient"; message: string };

type Headers = Record<string, string | undefined>;

interface OctokitFailure {
  status?: number;
  errors?: GraphqlProblem[];
  headers?: Headers;
  request?: { body?: { query?: unknown } };
  response?: { headers?: Headers };
}

const KIND_BY_STATUS: Record<number, Exclude<ApiProblem["kind"], "limited">> = {
  401: "unauthorized",
  403: "forbidden",
  404: "missing",
  408: "transient",
  410: "missing",
};

const KIND_BY_TYPE: Record<string, Exclude<ApiProblem["kind"], "limited">> = {
  FORBIDDEN: "forbidden",
  INSUFFICIENT_SCOPES: "forbidden",
  NOT_FOUND: "missing",
  UNPROCESSABLE: "rejected",
};

function announcedWait(headers: Headers): number | null {
  const retryAfter = Number(headers["retry-after"] ?? NaN);
  if (retryAfter >= 0) return retryAfter;
  const reset = Number(headers["x-ratelimit-reset"]);
  if (headers["x-ratelimit-remaining"] === "0" && reset > 0) return Math.max(1, Math.ceil(reset - Date.now() / 1000));
  return null;
}

/** GraphQL reports a missing repository inside a 200, so these statuses are about the address itself. */
function lacksGraphql({ status = 0, request }: OctokitFailure): boolean {
  return [404, 405, 501].includes(status) && request?.body?.query !== undefined;
}

/** A proxy, or GitHub in trouble, answers with a web page, of which only the heading is worth showing. */
function withoutMarkup(text: string, status: number | undefined): string {
  if (!/^\s*<|<(?:html|body)\b/i.test(text)) return text;
  const heading = /<(?:title|h1)\b[^<>]{0,200}>([^<>]{1,200})</i.exec(text)?.[1]?.trim();
  return `the server answered${status ? ` ${status}` : ""} with a web page${heading ? `, "${heading}"` : ""}`;
}

export function problemOf(error: unknown): ApiProblem {
  const { status, errors = [], headers, response } = error as OctokitFailure;
  if (lacksGraphql(error as OctokitFailure))
    return { kind: "no-graphql", message: `the server has no GraphQL endpoint there (HTTP ${status ?? ""})` };
  const message = withoutMarkup(errors[0]?.message ?? messageOf(error), status).slice(0, 300);
  const waitSeconds = announcedWait(headers ?? response?.headers ?? {});
  const isLimited =
    status === 429 ||
    (status === 403 && waitSeconds !== null) ||
    errors.some(({ type }) => type?.startsWith("RATE_LIMIT")) ||
    /rate limit|submitted too quickly|abuse detection/i.test(message);
  if (isLimited) return { kind: "limited", message, waitSeconds };
  if (status && status < 500) return { kind: KIND_BY_STATUS[status] ?? "rejected", message };
  return { kind: errors.map(({ type }) => KIND_BY_TYPE[type ?? ""]).find(Boolean) ?? "transient", message };
}
