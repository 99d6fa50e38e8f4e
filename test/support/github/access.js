import { randomBytes } from "node:crypto";
import { Refusal } from "./refusals.js";

export const ACTIONS_BOT = "github-actions[bot]";
export const ALL_PERMISSIONS = {
  actions: "write",
  issues: "write",
  discussions: "write",
  contents: "write",
  "pull-requests": "write",
};

const LEVELS = ["none", "read", "write"];

export function newToken(permissions, login) {
  for (const [scope, level] of Object.entries(permissions)) {
    if (!LEVELS.includes(level)) throw new Error(`The permission ${scope} cannot be "${level}"`);
  }
  return { secret: `ghs_${randomBytes(18).toString("hex")}`, permissions, login };
}

export function demand(token, scope, level = "read") {
  if (LEVELS.indexOf(token.permissions[scope] ?? "none") < LEVELS.indexOf(level)) {
    throw new Refusal(403, "Resource not accessible by integration");
  }
}

/** A recording marks the posts of the token that made it, for which the default login stands here. */
export function didAuthor(token, post) {
  return post.user?.login === token.login || (post.viewer_did_author === true && token.login === ACTIONS_BOT);
}
