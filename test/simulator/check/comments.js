// What a comment's words claim, what `publish` would do with it, and whether a claim that was posted is corrected.
import { holds } from "../world/repository.js";

const CHANGE =
  /(Fixed|Introduced) by (?:`(\w+)`|one of \d+ commits after `(\w+)`, up to `(\w+)`)(?:.*?first released in (v[\d.]*\d))?(?:.*?(v[\d.]*\d) is from before it)?/g;
const CORRECTION = /^(?:<!--.*-->\s*)?\*\*Correction/;

/** A correction may quote what it takes back, struck through, quoted or folded. */
export function statementsIn(body) {
  const text = body.replace(/~~[^]*?~~|^>.*|<details>[^]*<\/details>|\\/gm, "");
  const changes = [...text.matchAll(CHANGE)].map(([, verb, commit, before, after, release, releaseBefore]) => ({
    [verb === "Fixed" ? "fixedBy" : "introducedBy"]: commit ? { commit } : { range: [before, after] },
    release,
    releaseBefore,
  }));
  const verdict = text.includes("This looks fixed") ? "fixed" : text.includes("This reproduces") && "reproduces";
  return { verdict, isBack: text.includes("This shows again"), changes };
}

const commentsOf = ({ plan }) => (plan?.writes ?? []).filter(({ kind, issue }) => kind === "comment" && issue);

export function publish(job, world, now) {
  for (const { issue, point, body, onlyUpdate } of commentsOf(job)) {
    const { comments } = world.issues[issue - 1];
    const earlier = comments.find((comment) => comment.point === point);
    const isEdit = earlier && (onlyUpdate || point === "answer" || point === "regression");
    if (isEdit) earlier.body = body;
    else if (!earlier && !onlyUpdate) comments.push({ point, body, at: now });
    else continue;
    world.story.push(`    ${isEdit ? "edits" : "posts"} ${point} on ${issue}: ${body.split("\n")[1].slice(0, 150)}`);
  }
}

function contradiction(body, { verdict, ...found }, { repository }) {
  // What is said of a further script is not about the whole issue.
  const said = statementsIn(body.replace(/^- `[^`]+`: .*/gm, ""));
  const saysFixed = said.verdict === "fixed" || said.changes.some(({ fixedBy }) => fixedBy);
  // What was said of another branch is not contradicted by this one.
  const [, hash] = /Fixed by `(\w+)`/.exec(body) ?? /^Now, on .* at (\w+):/m.exec(body) ?? [];
  if (hash && !holds(repository.head, repository.find(hash))) return undefined;
  if (saysFixed && verdict === "reproduces") return "it says fixed, and the bug reproduces";
  const differs = (kind) =>
    found[kind]?.commit &&
    said.changes.some((one) => {
      const [then, now] = [one, found].map((claimed) => claimed[kind]?.commit && repository.find(claimed[kind].commit));
      // A bug that came back has a second cause, and the first stands.
      return then && then !== now && (kind === "fixedBy" || holds(then, now));
    });
  const kind = ["fixedBy", "introducedBy"].find(differs);
  return kind && `its ${kind} is now ${found[kind].commit.slice(0, 7)}`;
}

/** Of a backlog run on the default branch. One run writes once on an issue, so one correction there is enough. */
export function correctionClaims(job, world) {
  if (job.command !== "backlog" || !job.result || job.result.shard || job.commit !== world.repository.head) return [];
  return job.result.issues.flatMap(({ number, reproduction }) => {
    const { comments } = world.issues[number - 1];
    const due = reproduction ? comments.filter(({ body }) => contradiction(body, reproduction, world)) : [];
    if (due.length === 0) return [];
    const isCorrected = commentsOf(job).some(
      ({ issue, point, body, onlyUpdate }) =>
        issue === number && onlyUpdate && due.some((comment) => comment.point === point) && CORRECTION.test(body),
    );
    const falseBecause = !isCorrected && `it stands, but ${contradiction(due[0].body, reproduction, world)}`;
    return { kind: "correction", about: `issue ${number}`, scripts: [], says: due[0].point, falseBecause };
  });
}
