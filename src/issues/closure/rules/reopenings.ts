// Whoever reopened the issue had seen all that came before.
import { WEIGHT, against, type Sign, type ClosureSubject } from "../rule.js";

export function reopenings({ reading: { thread } }: ClosureSubject): Sign[] {
  return thread.events
    .filter(({ type }) => type === "reopened")
    .map(({ at }) => against(WEIGHT.shown, at, { summary: `It was reopened on ${at.slice(0, 10)}`, url: thread.url }));
}
