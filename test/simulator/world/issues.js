// Issues as their reporters write them, and as a fixture folder holds them.
import { symptomOf } from "./bugs.js";

const HOME = "https://github.com/example/toy";
const dateOf = (time) => new Date(time).toISOString().replace(/\.\d+/, "");

function reportOf({ word, text, bug }) {
  const theirBuild = { hasAssertions: bug.kind === "assertion", hasAsan: bug.kind === "overflow" };
  const { stdout = "", stderr = "", signal } = symptomOf(bug, theirBuild);
  const ending = { SIGSEGV: "Segmentation fault\n", SIGABRT: "Aborted\n" }[signal] ?? "";
  const session = `$ cat ${word}.smt2\n${text}$ toy ${word}.smt2\n${stdout}${stderr}${ending}`;
  return `${bug.kind === "wrong" ? "This should be sat.\n" : ""}\`\`\`\n${session}\`\`\`\n`;
}

export function recordOf({ number, scripts, naming, openedAt, closedAt, closedBy, comments }) {
  const url = `${HOME}/issues/${number}`;
  const events = comments.map(({ body, at }, index) => ({
    event: "commented",
    created_at: dateOf(at),
    user: { login: "github-actions[bot]", type: "Bot" },
    body,
    html_url: `${url}#issuecomment-${number * 1000 + index}`,
  }));
  if (closedAt)
    events.push({
      event: "closed",
      created_at: dateOf(closedAt),
      actor: { login: "maintainer" },
      commit_id: closedBy?.sha,
    });
  const issue = {
    number,
    title: `${scripts[0].bug.kind === "wrong" ? "Wrong answer" : "Failure"} on ${scripts[0].word}`,
    body: [...scripts.map(reportOf), naming].join("\n"),
    state: closedAt ? "closed" : "open",
    state_reason: closedAt && "completed",
    user: { login: "reporter" },
    html_url: url,
    created_at: dateOf(openedAt),
    closed_at: closedAt && dateOf(closedAt),
    updated_at: dateOf(Math.max(openedAt, closedAt ?? 0, ...comments.map(({ at }) => at))),
  };
  return { issue, events: events.sort((a, b) => a.created_at.localeCompare(b.created_at)) };
}
