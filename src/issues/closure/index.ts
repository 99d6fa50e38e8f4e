// Whether an open issue can be closed. See docs/closure.md.
import type { Profile } from "../../config/profile.js";
import type { History } from "../../git/history.js";
import type { Repository } from "../../github/thread.js";
import { conversationOf } from "../../threads/conversation.js";
import type { Maintainers } from "../../threads/maintainers.js";
import type { Nature } from "../../threads/nature/index.js";
import type { Reading } from "../../threads/reading.js";
import { indexChanges } from "./changes.js";
import type { Rule, Sign } from "./rule.js";
import { answered } from "./rules/answered.js";
import { commits } from "./rules/commits.js";
import { discussion } from "./rules/discussion.js";
import { featureGone } from "./rules/feature-gone.js";
import { pullRequests } from "./rules/pull-requests.js";
import { reopenings } from "./rules/reopenings.js";
import { saidClosable } from "./rules/said-closable.js";
import { saidFixed } from "./rules/said-fixed.js";
import { saidUnresolved } from "./rules/said-unresolved.js";
import { weigh, type ClosureJudgement } from "./weigh.js";

export type { Closure, ClosureJudgement } from "./weigh.js";

const RULES: Rule[] = [commits, pullRequests, saidFixed, saidClosable, answered, featureGone];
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
    const subject = { reading, nature, changes, profile, ...conversationOf(reading, maintainers) };
    const signsOf = (rules: Rule[]): Sign[] => rules.flatMap((rule) => [...rule(subject)]);
    const signs = signsOf(RULES);
    const objections = signs.some(({ reason }) => reason) ? signsOf(OBJECTING_RULES) : [];
    return weigh([...signs, ...objections], nature, history);
  };
}
