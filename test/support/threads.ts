import { readThread } from "../../src/threads/reading.js";
import { restThreadSchema, threadFromRest } from "../../src/github/rest-thread.js";

export const REPOSITORY = { name: "example/solver", url: "https://github.com/example/solver", defaultBranch: "main" };

/** The given number of days into 2025. */
export const day = (count) => new Date(Date.UTC(2025, 0, 1 + count)).toISOString().replace(".000", "");

/** Ten days ago, as `day` counts. Where the real clock runs, an issue of 2025 is too long quiet for a request. */
export const LATELY = Math.floor((Date.now() - Date.parse(day(0))) / 86_400_000) - 10;

/**
 * A fixture record. A timeline entry is "login: text" or a REST event; entries are a day apart.
 * The login `maintainer` is a member, and `reporter` opened the issue.
 */
export function restThread({ number = 1, title = "A title", body = "", opened = 0, timeline = [], ...rest } = {}) {
  const url = `${REPOSITORY.url}/issues/${number}`;
  const events = timeline.map((entry, index) => {
    const created_at = day(opened + index + 1);
    if (typeof entry !== "string") return { created_at, ...entry };
    const [, login, text] = /^(\S+): (.*)$/s.exec(entry);
    return {
      event: "commented",
      created_at,
      user: { login },
      author_association: login === "maintainer" ? "MEMBER" : "NONE",
      body: text,
      html_url: `${url}#issuecomment-${number * 1000 + index}`,
    };
  });
  const issue = {
    number,
    title,
    body,
    state: "open",
    user: { login: "reporter" },
    html_url: url,
    created_at: day(opened),
    updated_at: day(opened + events.length),
    ...rest,
  };
  return { issue, events };
}

export const thread = (fields) => threadFromRest(restThreadSchema.parse(restThread(fields)), REPOSITORY.url);
export const reading = (fields) => readThread(thread(fields));
