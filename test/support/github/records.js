// Fills in what a fixture record leaves out, so that the rest of the stand-in sees whole REST shapes.
import { isoSeconds } from "./meter.js";

const timeOrNull = (time) => (time ? isoSeconds(time) : null);

/** Takes a login or a REST user. A bot's login ends in [bot], as in REST; a deleted account is null. */
export function account(who) {
  const { login, type } = typeof who === "string" ? { login: who } : (who ?? {});
  if (!login || login === "ghost") return null;
  const isBot = login.endsWith("[bot]") || type?.toLowerCase() === "bot";
  return isBot ? { login: login.replace(/(\[bot\])?$/, "[bot]"), type: "Bot" } : { login, type: "User" };
}

export const labelOf = (label) => ({ name: typeof label === "string" ? label : (label?.name ?? "") });

/** Counts become reactions of unnamed accounts. */
function reactionsOf({ reactions, downvoters }) {
  const unnamed = (content) => Array(reactions?.[content] ?? 0).fill(null);
  return [
    ...unnamed("+1").map((login) => ({ content: "+1", login })),
    ...(downvoters ?? unnamed("-1")).map((login) => ({ content: "-1", login })),
  ];
}

function postOf(post) {
  return {
    body: post.body ?? "",
    user: account(post.user ?? post.actor),
    author_association: post.author_association?.toUpperCase() ?? "NONE",
    votes: reactionsOf(post),
  };
}

/** An issue or pull request that an event points at. */
function linkedOf(linked, home) {
  if (!linked?.number) return null;
  const full_name =
    linked.repository?.full_name ??
    /\/repos\/([^/]+\/[^/]+)$/.exec(linked.repository_url ?? "")?.[1] ??
    /^https?:\/\/[^/]+\/([^/]+\/[^/]+)\//.exec(linked.html_url ?? "")?.[1] ??
    home;
  const { number, pull_request } = linked;
  return {
    number,
    pull_request,
    title: linked.title ?? "",
    body: linked.body ?? "",
    state: linked.state?.toLowerCase() ?? "open",
    repository: { full_name },
    html_url: linked.html_url ?? `https://github.com/${full_name}/${pull_request ? "pull" : "issues"}/${number}`,
  };
}

export function completeEvent(event, issue, id, defaultTime) {
  const kind = event.event?.toLowerCase();
  const created_at = isoSeconds(event.created_at ?? defaultTime);
  const common = { ...event, event: kind, id, created_at, actor: account(event.user ?? event.actor) };
  if (kind === "commented") {
    const html_url = event.html_url ?? `${issue.html_url}#issuecomment-${id}`;
    const updated_at = isoSeconds(event.updated_at ?? created_at);
    return { ...common, ...postOf(event), node_id: event.node_id || `IC_${id}`, html_url, updated_at };
  }
  const home = issue.repository.full_name;
  return {
    ...common,
    source: { issue: linkedOf(event.source?.issue, home) },
    canonical: linkedOf(event.canonical, home),
  };
}

/** Without its events. */
export function completeIssue(issue, home, defaultTime) {
  return {
    ...issue,
    ...linkedOf({ ...issue, repository: { full_name: home } }),
    ...postOf(issue),
    node_id: `${issue.pull_request ? "PR" : "I"}_${issue.number}`,
    labels: (issue.labels ?? []).map(labelOf),
    locked: issue.locked ?? false,
    state_reason: issue.state_reason?.toLowerCase() ?? null,
    created_at: isoSeconds(issue.created_at ?? issue.updated_at ?? defaultTime),
    updated_at: timeOrNull(issue.updated_at),
    closed_at: timeOrNull(issue.closed_at),
    events: [],
  };
}
