// What can be read from the tracker and the history alone, before any reproducer is run. Each part is worked out once.
import type { Profile } from "../config/profile.js";
import type { Config } from "../config/schema.js";
import { readFailures, type Failure } from "../findings/failure.js";
import type { History } from "../git/history.js";
import type { SourceIndex } from "../git/source-index.js";
import type { Repository } from "../github/thread.js";
import { memoised } from "../support/collections.js";
import { conversationOf } from "../threads/conversation.js";
import { inferMaintainers, type Maintainers } from "../threads/maintainers.js";
import { natureOf, type Nature } from "../threads/nature/index.js";
import { readThread, type Post, type Reading } from "../threads/reading.js";
import { createClosureJudge, type ClosureJudgement } from "./closure/index.js";
import type { Issue } from "./issue.js";
import { withdrawalOf } from "./withdrawal.js";

export interface Knowledge {
  repository: Repository;
  profile: Profile;
  config: Config;
  /** Every known issue, open or closed. */
  issues: ReadonlyMap<number, Issue>;
  source: { history: History; index: SourceIndex } | null;
  now: string;
}

export interface Survey extends Knowledge {
  readings: ReadonlyMap<number, Reading>;
  maintainers: Maintainers;
  failuresOf: (reading: Reading) => Failure[];
  natureOf: (reading: Reading) => Nature;
  closureOf: (reading: Reading) => ClosureJudgement;
}

export function survey(knowledge: Knowledge): Survey {
  const { config, issues, source } = knowledge;
  const threads = [...issues.values()].map(({ thread }) => thread);
  const readings = new Map(threads.map((thread) => [thread.number, readThread(thread, knowledge.profile.programs)]));
  const maintainers = inferMaintainers(threads, config.maintainers);
  const judgeClosure = createClosureJudge({ ...knowledge, history: source?.history ?? null, maintainers, readings });

  const failuresIn = memoised(({ text }: Post) => readFailures(text));
  const failuresOf = (reading: Reading): Failure[] => [reading.opening, ...reading.replies].flatMap(failuresIn);
  const nature = memoised((reading: Reading): Nature => {
    const { opening, replies } = reading;
    // Somebody else's crash does not turn a question into a bug report.
    const own = [opening, ...replies.filter(({ actor }) => actor?.login === opening.actor?.login)];
    const reported = natureOf(reading, own.flatMap(failuresIn).length > 0);
    const withdrawal = replies.length > 0 && withdrawalOf(conversationOf(reading, maintainers));
    return withdrawal ? { kind: reported.kind, soundness: false, performance: false, withdrawal } : reported;
  });
  const closureOf = memoised((reading: Reading) => judgeClosure(reading, nature(reading)));
  return { ...knowledge, readings, maintainers, failuresOf, natureOf: nature, closureOf };
}
