import { generic } from "../../../src/config/profiles/generic.js";
import { createClosureJudge } from "../../../src/issues/closure/index.js";
import { inferMaintainers } from "../../../src/threads/maintainers.js";
import { natureOf } from "../../../src/threads/nature/index.js";
import { REPOSITORY, reading } from "../../support/threads.js";

/** Judges issue 7, a bug unless `nature` says otherwise. `others` are the fields of the tracker's other issues. */
export function judged({ history = null, profile = generic, nature = {}, others = [], ...fields } = {}) {
  const all = [reading({ number: 7, ...fields }), ...others.map(reading)];
  const judge = createClosureJudge({
    repository: REPOSITORY,
    profile,
    history,
    maintainers: inferMaintainers(
      all.map(({ thread }) => thread),
      [],
    ),
    readings: new Map(all.map((each) => [each.thread.number, each])),
  });
  return judge(all[0], { ...natureOf(all[0]), kind: "bug", soundness: false, performance: false, ...nature });
}
