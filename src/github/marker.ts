// The hidden first line of everything that we post. These markers, not the state file, are the record of what was said.
import { commentsOf, sameName, type Actor, type Comment, type Repository, type Thread } from "./thread.js";

export type Marker =
  /** `point` names what the comment says, and `covers` what it says besides. No issue gets the same point twice. */
  | { kind: "comment"; point: string; covers?: readonly string[] }
  /** `digest` names what the report says; an equal one is not posted again. */
  | { kind: "report"; job: string; digest: string }
  /** An issue filed for the finding with this fingerprint. */
  | { kind: "finding"; digest: string };

export const MARKER_WORD = /^[a-z0-9-]{1,64}$/;

// Only at the very start: a marker that is quoted, or sits in text that we quote, is no marker.
const MARKER = /^<!-- solverbot:v1 (comment|report|finding) ([a-z0-9-]{1,64})(?: ([a-z0-9-]{1,64}))? -->\s*/;

export function readMarker(body: string): Marker | null {
  const [, kind, first = "", second] = MARKER.exec(body) ?? [];
  if (kind === "report") return second ? { kind, job: first, digest: second } : null;
  if (kind === "comment") return { kind, point: first, ...(second && { covers: second.split("-") }) };
  return kind === "finding" ? { kind, digest: first } : null;
}

export function withMarker(marker: Marker, body: string): string {
  const words =
    marker.kind === "comment"
      ? `${marker.point} ${marker.covers?.join("-") ?? ""}`.trim()
      : marker.kind === "report"
        ? `${marker.job} ${marker.digest}`
        : marker.digest;
  return `<!-- solverbot:v1 ${marker.kind} ${words} -->\n${body.replace(MARKER, "")}`;
}

export interface Posted {
  body: string;
  actor: Actor | null;
  byViewer: boolean;
}

function mayBeUs(actor: Actor | null, logins: readonly string[]): boolean {
  return actor !== null && (actor.isBot || logins.some((login) => sameName(login, actor.login)));
}

/** Anyone can type a marker, so it counts only from the token's own account, an app, or one of `botLogins`. */
export function ownMarker({ body, actor, byViewer }: Posted, botLogins: readonly string[]): Marker | null {
  const marker = readMarker(body);
  if (!marker) return null;
  return byViewer || mayBeUs(actor, botLogins) ? marker : null;
}

/** GitHub keeps a deleted comment's author and not its marker, so any account whose markers count is taken for us. */
export function hasOwnDeleted(thread: Thread, { viewer }: Repository, botLogins: readonly string[]): boolean {
  const logins = viewer ? [viewer, ...botLogins] : botLogins;
  return (thread.deletedAuthors ?? []).some((author) => mayBeUs(author, logins));
}

export type OwnComment = Comment & { point: string };

/** A comment is listed once for each point that it makes. */
export function ownComments(thread: Thread, botLogins: readonly string[]): OwnComment[] {
  return commentsOf(thread).flatMap((comment) => {
    const marker = ownMarker(comment, botLogins);
    const points = marker?.kind === "comment" ? [marker.point, ...(marker.covers ?? [])] : [];
    return points.map((point) => ({ ...comment, point }));
  });
}

export function isOwnReport({ body, author, byViewer }: Thread, botLogins: readonly string[]): boolean {
  return ownMarker({ body, actor: author, byViewer }, botLogins)?.kind === "report";
}
