// A loopback GitHub for the real Octokit: GraphQL on the published schema, and the REST routes that we use.
//
//   const github = await startGitHub({ threads });        options: DEFAULTS below
//   github.url, github.env                                the token in env may do anything, as github-actions[bot]
//   github.addToken({ permissions: { issues: "read" }, login })   gives a token; unnamed permissions are none
//   github.requests      [{ method, path, body, query, variables, isWrite, login, status, cost, errors, tookEffect }]
//   github.discussions   [{ number, title, body, url, category, closed, stateReason, user }]
//   github.issues, github.issue(n), github.commentsOn(n)  in REST's shapes
//   github.repository    { isArchived, hasIssues, hasDiscussions, defaultBranch, permissions, ... }, which a test may change
//   github.clock         now(), set(time), advance(ms); real time until it is set
//   github.allowance     { graphql, core }: points and calls an hour, which a test may change
//   addIssue, editIssue, comment, deleteComment, addEvent, label, unlabel, lock, closeIssue, reopenIssue,
//   transferIssue, deleteIssue, mergePullRequest, react, addDiscussion: see world.js
//   addRun, addRelease, github.runs                       see files.js; downloads redirect to /storage/
//   github.intercept((request, proceed) => ...)           return one of `faults` to fail the request, after calling
//                                                         proceed() if it should take effect; gives its own remover
//   await github.close()                                  throws if anything was asked that is not modelled here
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { ACTIONS_BOT, ALL_PERMISSIONS, newToken } from "./access.js";
import { answerStorage } from "./files.js";
import { answerGraphql, isMutation } from "./graphql.js";
import { createClock, createMeter } from "./meter.js";
import { faults, Refusal } from "./refusals.js";
import { answerRest } from "./rest.js";
import { createWorld } from "./world.js";

export { faults };

const DEFAULTS = {
  repository: "example/solver",
  /** Fixture records, `{ issue, events }`. */
  threads: [],
  categories: ["General", "Q&A"],
  hasDiscussions: true,
  hasIssues: true,
  isArchived: false,
  isPrivate: false,
  defaultBranch: "main",
  allowance: {},
  /** Stops the clock at this time. */
  now: undefined,
  /** Serves /api/v3 and /api/graphql, as GitHub Enterprise Server does. */
  enterprise: false,
};

async function readRequest(incoming, origin) {
  const { pathname: path, searchParams: search } = new URL(incoming.url, origin);
  const content = await text(incoming);
  const request = { method: incoming.method, path, search, headers: incoming.headers, body: {} };
  try {
    if (content) request.body = JSON.parse(content);
  } catch {
    request.body = null;
  }
  const { query, variables } = request.body ?? {};
  return { ...request, query, variables, isWrite: query ? isMutation(query) : request.method !== "GET" };
}

function send(outgoing, { dropped, status = 200, headers, body = {} }) {
  if (dropped) return void outgoing.destroy();
  if (Buffer.isBuffer(body)) return void outgoing.writeHead(status, headers).end(body);
  const isPage = typeof body === "string";
  outgoing.writeHead(status, { "content-type": isPage ? "text/html" : "application/json; charset=utf-8", ...headers });
  outgoing.end(isPage ? body : JSON.stringify(body));
}

export async function startGitHub(options = {}) {
  const unknown = Object.keys(options).filter((key) => !(key in DEFAULTS));
  if (unknown.length > 0) throw new Error(`startGitHub has no option ${unknown.join(", ")}`);
  const settings = { ...DEFAULTS, ...options };
  const clock = createClock(settings.now);
  const world = createWorld(settings, clock);
  const allowance = { graphql: 1000, core: 1000, ...settings.allowance };
  const meters = { graphql: createMeter("graphql", allowance, clock), core: createMeter("core", allowance, clock) };
  const tokens = new Map();
  const interceptors = new Set();
  const requests = [];
  const defects = [];

  const server = createServer(serve).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const [restPath, graphqlPath] = settings.enterprise ? ["/api/v3", "/api/graphql"] : ["", "/graphql"];

  function answer(request, token) {
    try {
      if (request.path.startsWith("/storage/")) return answerStorage(request, world);
      if (!token) throw new Refusal(401, request.headers.authorization ? "Bad credentials" : "Requires authentication");
      if (!request.body) throw new Refusal(400, "Problems parsing JSON");
      return request.path === graphqlPath && request.method === "POST"
        ? answerGraphql(request, { world, token, meter: meters.graphql })
        : answerRest(request, { world, token, meter: meters.core, url, restPath });
    } catch (error) {
      if (error instanceof Refusal) return error.response;
      throw error;
    }
  }

  async function intercepted(request, token) {
    let response;
    const proceed = () => {
      response ??= answer(request, token);
      request.tookEffect = (response.status ?? 200) < 300 && !response.body?.errors;
      return response;
    };
    for (const interceptor of interceptors) {
      const replacement = await interceptor(request, proceed);
      if (replacement) return replacement;
    }
    return proceed();
  }

  async function serve(incoming, outgoing) {
    // A client that hangs up halfway has asked nothing.
    const request = await readRequest(incoming, url).catch(() => null);
    if (!request) return void outgoing.destroy();
    const token = tokens.get(request.headers.authorization?.replace(/^(token|bearer) /i, ""));
    requests.push(request);
    request.login = token?.login;
    const response = await intercepted(request, token).catch((error) => {
      defects.push(error);
      // Not a 5xx, which a client would take for a passing fault and retry.
      return { status: 400, body: { message: `The stand-in for GitHub failed: ${error.message}` } };
    });
    Object.assign(request, { status: response.dropped ? 0 : (response.status ?? 200), errors: response.body?.errors });
    send(outgoing, response);
  }

  function addToken({ permissions = ALL_PERMISSIONS, login = ACTIONS_BOT } = {}) {
    const token = newToken(permissions, login);
    tokens.set(token.secret, token);
    return token.secret;
  }

  return {
    ...world.controls,
    url,
    env: { GITHUB_API_URL: url + restPath, GITHUB_GRAPHQL_URL: url + graphqlPath, GITHUB_TOKEN: addToken() },
    repository: world.repository,
    discussions: world.discussions,
    get issues() {
      return [...world.issues.values()];
    },
    requests,
    clock,
    allowance,
    addToken,
    intercept(interceptor) {
      interceptors.add(interceptor);
      return () => void interceptors.delete(interceptor);
    },
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
      if (defects.length > 0) throw defects.splice(0)[0];
    },
  };
}
