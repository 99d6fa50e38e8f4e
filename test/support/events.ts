import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { job, liveProject } from "./solverbot.js";

const posted = ({ id, body, user, author_association }) => ({ id, body, user, author_association });

/** GitHub's payload for something that has happened on the stand-in. */
export function payloadOf(github, number, { action = "opened", comment } = {}) {
  const { title, user, pull_request } = github.issue(number);
  return {
    action: comment ? "created" : action,
    issue: { ...posted(github.issue(number)), number, title, pull_request },
    comment: comment && posted(comment),
    sender: comment?.user ?? user,
  };
}

export const oursOn = (github, number) => github.commentsOn(number).filter(({ user }) => user.type === "Bot");

/** A loopback GitHub on which `respond` runs with these flags. */
export async function respondingProject(options, ...flags) {
  const project = await liveProject(options);
  const { github, folder, db, env } = project;
  const settings = ["--repo", "example/solver", "--db", db, "--config", join(folder, "solverbot.yml"), ...flags];
  const eventPath = join(folder, "event.json");
  function respond(payload, ...more) {
    writeFileSync(eventPath, JSON.stringify(payload));
    return job(["respond", "--event", eventPath, ...settings, ...more], join(folder, "out"), env);
  }
  async function deliver(payload, ...more) {
    const run = await respond(payload, ...more);
    return { ...run, published: run.plan && (await project.publish("--issue", payload.issue.number)) };
  }
  return {
    ...project,
    eventPath,
    respond,
    deliver,
    opened: (number, ...more) => deliver(payloadOf(github, number), ...more),
    command: (number, text, login, ...more) =>
      deliver(payloadOf(github, number, { comment: github.comment(number, text, { login }) }), ...more),
  };
}
