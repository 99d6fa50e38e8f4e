// One repository's issues and discussions, and the things that people do to them.
import { createFiles } from "./files.js";
import { isoSeconds } from "./meter.js";
import { account, completeEvent, completeIssue, labelOf } from "./records.js";
import { checkText, Refusal } from "./refusals.js";

/** Events that leave an issue's updated_at as it was. */
const QUIET_EVENTS = ["cross-referenced", "referenced"];

function categoryNamed(name) {
  const slug = name.toLowerCase().replace(/[^a-z0-9]+/g, "-");
  return { id: `DIC_${slug}`, name, slug };
}

export function createWorld(settings, clock) {
  const { repository: name, hasDiscussions, hasIssues, isArchived, isPrivate, defaultBranch } = settings;
  const url = `https://github.com/${name}`;
  const repository = { id: "R_1", name, url, hasDiscussions, hasIssues, isArchived, isPrivate, defaultBranch };
  repository.permissions = { maintainer: "write" };
  const categories = settings.categories.map(categoryNamed);
  const issues = new Map();
  const discussions = [];
  /** Number: "deleted", or the repository that it moved to. */
  const departed = new Map();
  /** Node id: `{ type, value, issue }`. */
  const nodes = new Map([[repository.id, { type: "Repository", value: repository }]]);
  /** Sorted lists of issues, kept until the next change. */
  const listings = new Map();
  // Issues, pull requests and discussions draw on one series of numbers.
  let lastNumber = 0;
  let lastEventId = 0;
  const now = () => isoSeconds(clock.now());

  function existing(number) {
    if (!issues.has(number)) throw new Error(`There is no issue ${number}`);
    return issues.get(number);
  }

  function touch(issue, changes = {}) {
    listings.clear();
    return Object.assign(issue, { updated_at: now() }, changes);
  }

  function append(issue, fields, defaultTime) {
    const event = completeEvent(fields, issue, ++lastEventId, defaultTime);
    issue.events.push(event);
    if (event.event === "commented") nodes.set(event.node_id, { type: "IssueComment", value: event, issue });
    return event;
  }

  /** Takes a fixture record. Without a number it gets the next one, and without dates it is opened now. */
  function addIssue({ issue: fields, events }) {
    const issue = completeIssue({ ...fields, number: fields.number ?? lastNumber + 1 }, name, now());
    if (issues.has(issue.number)) throw new Error(`There is an issue ${issue.number} already`);
    lastNumber = Math.max(lastNumber, issue.number);
    let latest = issue.created_at;
    for (const event of events ?? []) latest = append(issue, event, latest).created_at;
    issues.set(issue.number, issue);
    nodes.set(issue.node_id, { type: issue.pull_request ? "PullRequest" : "Issue", value: issue, issue });
    return touch(issue, { updated_at: issue.updated_at ?? latest });
  }

  /** Takes a REST timeline event. "connected" and "disconnected" name their pull request in `source.issue`. */
  function addEvent(number, fields, changes) {
    const issue = existing(number);
    const event = append(issue, { actor: "maintainer", ...fields }, now());
    if (!QUIET_EVENTS.includes(event.event)) touch(issue, changes);
    return event;
  }

  function remove(number, fate) {
    const issue = existing(number);
    for (const { node_id } of [issue, ...issue.events]) nodes.delete(node_id);
    issues.delete(number);
    departed.set(number, fate);
    listings.clear();
  }

  const files = createFiles(repository);
  const controls = {
    ...files.controls,
    addIssue,
    addEvent,
    issue: (number) => issues.get(number),
    commentsOn: (number) => existing(number).events.filter(({ event }) => event === "commented"),
    /** Takes REST fields, such as `title` and `body`. */
    editIssue: (number, changes) => touch(existing(number), changes),
    comment: (number, body, { login = "reporter", association } = {}) =>
      addEvent(number, { event: "commented", body, user: login, actor: login, author_association: association }),
    deleteComment(comment) {
      const { issue } = nodes.get(comment.node_id);
      nodes.delete(comment.node_id);
      touch(issue, { events: issue.events.filter((event) => event !== comment) });
      addEvent(issue.number, { event: "comment_deleted", deleted_author: comment.user });
    },
    label(number, label) {
      const labels = [...existing(number).labels, labelOf(label)];
      addEvent(number, { event: "labeled", label }, { labels });
    },
    unlabel(number, label) {
      const labels = existing(number).labels.filter(({ name }) => name !== label);
      addEvent(number, { event: "unlabeled", label }, { labels });
    },
    lock: (number) => addEvent(number, { event: "locked" }, { locked: true }),
    closeIssue: (number, { reason = "completed", login = "maintainer", commit } = {}) =>
      addEvent(
        number,
        { event: "closed", actor: login, commit_id: commit, state_reason: reason },
        { state: "closed", state_reason: reason, closed_at: now() },
      ),
    reopenIssue: (number, { login = "maintainer" } = {}) =>
      addEvent(
        number,
        { event: "reopened", actor: login },
        { state: "open", state_reason: "reopened", closed_at: null },
      ),
    transferIssue: (number, to = "example/elsewhere") => remove(number, to),
    deleteIssue: (number) => remove(number, "deleted"),
    /** Shows in every event that points at the pull request, and updates no issue. */
    mergePullRequest(number, { commit, base = repository.defaultBranch } = {}) {
      const merged = [...issues.values()]
        .flatMap((issue) => [issue, ...issue.events.map(({ source }) => source?.issue)])
        .filter((linked) => linked?.pull_request && linked.number === number && linked.repository.full_name === name);
      if (merged.length === 0) throw new Error(`There is no pull request ${number}`);
      const pull_request = { merged_at: now(), merge_commit_sha: commit, base_ref: base };
      for (const linked of merged) Object.assign(linked, { state: "closed", pull_request });
    },
    /** Takes a comment or an issue, and "+1" or "-1". */
    react: (post, content, login = "reporter") => void post.votes.push({ content, login }),
    /** `category` is a name. */
    addDiscussion({ login = "maintainer", ...fields }) {
      const number = ++lastNumber;
      const discussion = {
        id: `D_${number}`,
        number,
        url: `${url}/discussions/${number}`,
        title: "",
        body: "",
        category: categories[0]?.name,
        closed: false,
        stateReason: null,
        user: account(login),
        createdAt: now(),
        updatedAt: now(),
        ...fields,
      };
      discussions.push(discussion);
      nodes.set(discussion.id, { type: "Discussion", value: discussion });
      return discussion;
    },
  };

  function checkWritable() {
    if (repository.isArchived) throw new Refusal(403, "Repository was archived so is read-only.");
  }

  /** A comment that arrives through the API, and so can be refused. */
  function postComment(issue, body, login) {
    checkWritable();
    if (issue.locked) throw new Refusal(403, "Unable to create comment because issue is locked.");
    checkText({ body }, ["body"]);
    return controls.comment(issue.number, body, { login });
  }

  const state = { repository, categories, issues, discussions, departed, nodes, listings, files };
  for (const thread of settings.threads) addIssue(thread);
  return { ...state, controls, now, touch, checkWritable, postComment };
}
