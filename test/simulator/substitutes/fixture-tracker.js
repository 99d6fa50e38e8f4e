import { openFixture as openWhole } from "../../../src/github/fixture-tracker.js";
import { JobError } from "../../../src/support/errors.js";
import { link } from "./link.js";

/** Reports an issue as the live tracker does when GitHub fails to give it. */
export function openFixture(...args) {
  const tracker = openWhole(...args);
  const { unreadable } = link.machine.job;
  if (unreadable) tracker.unreadable.set(unreadable, new JobError("GitHub answered 502", "Try again."));
  return tracker;
}
