// Whether an open issue can be closed. See docs/closure.md.
import type { History } from "../../git/history.js";
import type { Repository } from "../../github/thread.js";
import type { Maintainers } from "../reading/maintainers.js";
import type { Nature } from "../reading/nature.js";
import type { Reading } from "../reading/reading.js";
import { indexChanges } from "./changes.js";
import { remarksOf } from "./remarks.js";
import type { Rule } from "./rule.js";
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

const RULES: Rule[] = [
  commits,
  pullRequests,
  saidFixed,
  saidClosable,
  answered,
  featureGone,
  saidUnresolved,
  reopenings,
  discussion,
];

interface Tracker {
  repository: Repository;
  history: History | null;
  maintainers: Maintainers;
  /** Every known issue, open or closed. */
  readings: ReadonlyMap<number, Reading>;
}

export function createClosureJudge({
  repository,
  history,
  maintainers,
  readings,
}: Tracker): (reading: Reading, nature: Nature) => ClosureJudgement {
  const changes = indexChanges(repository, history, readings);
  return (reading, nature) => {
    const subject = { reading, nature, changes, remarks: remarksOf(reading, maintainers, repository.name) };
    return weigh(
      RULES.flatMap((rule) => [...rule(subject)]),
      nature,
      history,
    );
  };
}
