import { extractReproducers as extract } from "../../../src/threads/reproducers/index.js";
import { remembered } from "./link.js";

export * from "../../../src/threads/reproducers/index.js";

/** In these worlds a report is never edited, and no reply holds a script. */
export const extractReproducers = (reading, context) =>
  remembered(`scripts of ${reading.thread.url}`, () => extract(reading, context));
