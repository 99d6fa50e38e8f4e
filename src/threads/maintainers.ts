// Who speaks for the project. A maintainer can overrule us, so only what a stranger cannot do counts.
import { TRUSTED_ASSOCIATIONS, sameName, type Actor, type Thread, type ThreadEvent } from "../github/thread.js";

export interface Maintainers {
  has(login: string): boolean;
  /** A maintainer wrote this post. */
  speaksIn(post: { actor: Actor | null; association: string }): boolean;
}

/** Whether GitHub asks for triage rights to do this to someone else's issue. */
function needsRights(event: ThreadEvent): boolean {
  // A closing commit may be an outsider's. Older assignments name the assignee as their actor, who can be anyone.
  if (event.type === "closed") return event.sha === null;
  return ["labeled", "unlabeled", "milestoned", "reopened"].includes(event.type);
}

function provenIn({ author, association, events }: Thread): (Actor | null)[] {
  const proofs = events.filter((event) => {
    if (event.type === "comment") return TRUSTED_ASSOCIATIONS.has(event.association);
    // Reporters close and reopen their own issues, and templates label in their name.
    return needsRights(event) && author !== null && !sameName(event.actor?.login ?? "", author.login);
  });
  return [TRUSTED_ASSOCIATIONS.has(association) ? author : null, ...proofs.map(({ actor }) => actor)];
}

export function inferMaintainers(threads: readonly Thread[], configured: readonly string[]): Maintainers {
  const inferred = threads.flatMap(provenIn).flatMap((actor) => (actor && !actor.isBot ? actor.login : []));
  const logins = new Set([...configured, ...inferred].map((login) => login.replace(/^@/, "").toLowerCase()));
  const has = (login: string): boolean => logins.has(login.toLowerCase());
  return {
    has,
    speaksIn: ({ actor, association }) =>
      !actor?.isBot && (TRUSTED_ASSOCIATIONS.has(association) || (actor !== null && has(actor.login))),
  };
}
