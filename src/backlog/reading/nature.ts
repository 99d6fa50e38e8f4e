import type { Reading } from "./reading.js";

/** What sort of issue this is. */
export interface Nature {
  kind: "bug" | "question" | "feature" | "other";
  /** It reports a wrong answer or an invalid model. */
  soundness: boolean;
  performance: boolean;
}

export function natureOf(reading: Reading): Nature {
  const words = `${reading.thread.labels.join(" ")} ${reading.thread.title}`;
  return {
    kind: /question|\?$/i.test(words) ? "question" : "other",
    soundness: /sound|wrong answer|invalid model/i.test(words),
    performance: /performance|slow/i.test(words),
  };
}
