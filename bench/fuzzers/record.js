// Reads what side.js and recorder.c leave.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

export function edgesIn(path) {
  const flags = readFileSync(path);
  let count = 0;
  for (let edge = 0; edge < flags.length; edge++) count += flags[edge];
  return count;
}

/** The processes that began within the budget and took an edge that none before them had. The others add nothing. */
export function* runsIn(folder) {
  const endedAt = Number(readFileSync(join(folder, "ended-at"), "utf8"));
  for (const name of readdirSync(join(folder, "runs")).sort()) {
    if (parseInt(name, 10) > endedAt) return;
    const [, args, script, milliseconds] =
      /^(.*?)\0\0(.*)\0(\d+)$/s.exec(readFileSync(join(folder, "runs", name), "latin1")) ?? [];
    if (args)
      yield { args: args.split("\0"), script: Buffer.from(script, "latin1"), milliseconds: Number(milliseconds) };
  }
}
