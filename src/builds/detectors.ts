// What a build can notice, and how to tell that from its files.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";

export type Sanitizer = "asan" | "ubsan" | "msan" | "tsan";
export type Detector = "assertions" | Sanitizer | "coverage";

const SYMBOLS: [Detector, string][] = [
  ["asan", "__asan_init"],
  ["msan", "__msan_init"],
  ["tsan", "__tsan_init"],
  ["ubsan", "__ubsan_handle"],
  ["coverage", "__sancov_cntrs"],
];
// Clang's other runtimes hold UBSan's handlers too. Only code that calls them holds its descriptions of types.
const UBSAN_TYPE = /(?:[\0\x01]\0[^]\0|\xff\xff\0\0)'[a-zA-Z_][ -&(-~]{1,200}'\0/; // eslint-disable-line no-control-regex
const OVERLAP = 256;

export interface Scan {
  /** One digest of the files' contents. */
  program: string;
  detectors: Detector[];
  canAbort: boolean;
  canAssert: boolean;
  startsPrograms: boolean;
}

/** What any of the files holds. */
export async function scanPrograms(paths: readonly string[]): Promise<Scan> {
  const hash = createHash("sha256");
  const found = new Set<Detector>();
  let [describesTypes, canAbort, canAssert, startsPrograms] = [false, false, false, false];
  for (const path of paths) {
    let text = "";
    for await (const piece of createReadStream(path, { highWaterMark: 1 << 22 }) as AsyncIterable<Buffer>) {
      hash.update(piece);
      text = text.slice(-OVERLAP) + piece.toString("latin1");
      for (const [detector, symbol] of SYMBOLS) if (!found.has(detector) && text.includes(symbol)) found.add(detector);
      describesTypes ||= UBSAN_TYPE.test(text);
      canAssert ||= text.includes("__assert_fail");
      canAbort ||= canAssert || text.includes("abort\0");
      startsPrograms ||= /\0(?:exec[lv]p?e?|posix_spawnp?)\0/.test(text);
    }
  }
  if (found.size > 1 && !describesTypes) found.delete("ubsan");
  return { program: hash.digest("hex"), detectors: [...found].sort(), canAbort, canAssert, startsPrograms };
}
