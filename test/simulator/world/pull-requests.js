// A pull request against today's `main`. It is never merged, but GitHub makes the merge that a workflow checks out.
import { adding, has, removing } from "./bugs.js";
import { PROSE, compileErrorOf } from "./repository.js";

export function inventPullRequest(world, random) {
  const base = world.repository.head;
  const issue = random.pick(world.issues);
  const [script] = issue.scripts;
  const present = issue.scripts.filter(({ bug }) => has(base, bug));
  const isFailing = has(base, script.bug) || has(base, script.successor);
  const purpose = random.weighted({
    tune: 2,
    reword: 0.5,
    fix: present.length > 0 ? 5 : 0,
    turn: has(base, script.bug) ? 1.5 : 0,
    break: isFailing ? 0 : 3,
    crash: isFailing ? 0 : 1,
  });
  const change = {
    tune: () => world.harmlessChange(),
    reword: () => world.harmlessChange(PROSE),
    fix: () => Object.assign({}, ...present.slice(0, random.whole(1, 3)).map(({ bug }) => removing(bug))),
    turn: () => ({ ...removing(script.bug), ...adding(script.successor) }),
    break: () => adding(script.bug),
    crash: () => adding(script.successor),
  }[purpose]();
  if (compileErrorOf(base)) change.error = undefined;
  const claim = !issue.closedAt && random.chance(0.5) ? `\n\nFixes #${issue.number}` : "";
  const commit = world.commit([base], `Improve the search${claim}`, change);
  return { base, merge: world.merge([commit], "Merge the pull request") };
}
