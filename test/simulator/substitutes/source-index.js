import { loadSourceIndex as load } from "../../../src/git/source-index.js";
import { link } from "./link.js";

export * from "../../../src/git/source-index.js";

/** It serves only to suggest files, which is not checked, so a world's first index does for all its jobs. */
export async function loadSourceIndex(...args) {
  return (link.machine.sourceIndex ??= await load(...args));
}
