// Whether an open issue can be closed. See docs/closure.md.
import type { Profile } from "../../config/profile.js";
import type { History } from "../../git/history.js";
import type { Repository } from "../../github/thread.js";
import type { Maintainers } from "../../threads/maintainers.js";
import type { Nature } from "../../threads/nature/index.js";
import type { Reading } from "../../threads/reading.js";
import { indexChanges } from "../../threads/closure/changes.js";
import { repliesOf } from "../../threads/closure/replies.js";
import type { Rule, Sign } from "../../threads/closure/rule.js";
import { answered } from "../../threads/closure/answered.js";
import { commits } from "./rules/commits.js";
import { discussion } from "../../threads/closure/discussion.js";
import { featureGone } from "../../threads/closure/feature-gone.js";
import { pullRequests } from "./rules/pull-requests.js";
import { reopenings } from "./rules/reopenings.js";
import { noLongerAffected, saidClosable } from "../../threads/closure/said-closable.js";
import { saidFixed } from "../../threads/closure/said-fixed.js";
import { saidUnresolved } from "../../threads/closure/said-unresolved.js";
import { weigh, type ClosureJudgement } from "./weigh.js";

export type { Closure, ClosureJudgement } from "./weigh.js";

const RULES: Rule[] = [commits, pullRequests, saidFixed, saidClosable, answered, noLongerAffected, featureGone];
/** These only object, so they are asked only when something speaks for closing. */
const OBJECTING_RULES: Rule[] = [saidUnresolved, reopenings, discussion];

interface ClosureContext {
  repository: Repository;
  profile: Profile;
  history: History | null;
  maintainers: Maintainers;
  /** Every known issue, open or closed. */
  readings: ReadonlyMap<number, Reading>;
}

export function createClosureJudge(context: ClosureContext): (reading: Reading, nature: Nature) => ClosureJudgement {
  const { repository, profile, history, maintainers, readings } = context;
  const changes = indexChanges(repository, history, readings);
  return (reading, nature) => {
    const subject = { reading, nature, changes, profile, replies: repliesOf(reading, maintainers, repository.name) };
    const signsOf = (rules: Rule[]): Sign[] => rules.flatMap((rule) => [...rule(subject)]);
    const signs = signsOf(RULES);
    const objections = signs.some(({ reason }) => reason) ? signsOf(OBJECTING_RULES) : [];
    return weigh([...signs, ...objections], nature, history);
  };
}
