// Node as the bundle sees it: the machine's clock and files, and no timers, signals or child processes.
import crypto from "node:crypto";
import { createRequire } from "node:module";
import os from "node:os";
import { ROOT, fileSystemOf } from "./files.js";

const nothing = () => undefined;

/** `current` gives the machine of the world under way. The keys shadow globals of the bundle. */
export function globalsFor(current) {
  const modules = {
    "node:os": { ...os, tmpdir: () => ROOT, availableParallelism: () => 1 },
    "node:crypto": { ...crypto, randomInt: () => 1 },
    "node:child_process": {},
    "node:fs": fileSystemOf(current),
  };
  const real = createRequire(import.meta.url);
  return {
    require: (name) => modules[name] ?? real(name),
    process: Object.create(process, { on: { value: nothing }, off: { value: nothing } }),
    performance: { now: () => current().now },
    setInterval: nothing,
    Date: class extends Date {
      constructor(...args) {
        super(...(args.length > 0 ? args : [current().now]));
      }
      static now = () => current().now;
    },
  };
}
