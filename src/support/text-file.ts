import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { JobError, UsageError, messageOf } from "./errors.js";

export function withUnixNewlines(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Every format that we read starts with an ASCII character, so a zero beside it means UTF-16 with no mark.
  if (first && second === 0) return "utf-16le";
  if (first === 0 && second) return "utf-16be";
  return "utf-8";
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. Refuses other bytes rather than guess a code page. */
export function decodeTextFile(bytes: Uint8Array, name: string): string {
  try {
    return withUnixNewlines(new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes));
  } catch {
    throw new UsageError(`Cannot read ${name}: it is not UTF-8 or UTF-16 text`, "Save it as UTF-8.");
  }
}

/** For sources and scripts: outside comments and strings they are ASCII, so any code page reads them well enough. */
export function decodeCode(bytes: Uint8Array): string {
  try {
    return decodeTextFile(bytes, "");
  } catch {
    return withUnixNewlines(Buffer.from(bytes).toString("latin1"));
  }
}

const MOST_UNPACKED_BYTES = 500 * 1024 * 1024;
/** How other archives begin, in hexadecimal, and what unpacks each. */
const UNPACKERS: [RegExp, string][] = [
  [/^fd377a585a00/, "xz -d"],
  [/^425a683.314159/, "bzip2 -d"],
  [/^28b52ffd/, "zstd -d"],
  [/^504b0304/, "unzip"],
];

/** Like `decodeTextFile`, but it may be packed with gzip. Not for strangers' files, which need a smaller limit. */
export function decodeUserFile(bytes: Buffer, name: string): string {
  const start = bytes.subarray(0, 8).toString("hex");
  const unpacker = UNPACKERS.find(([magic]) => magic.test(start))?.[1];
  if (unpacker) throw new UsageError(`Cannot read ${name}: it is packed, and not with gzip`, `Use ${unpacker} first.`);
  if (!start.startsWith("1f8b")) return decodeTextFile(bytes, name);
  let unpacked: Buffer;
  try {
    unpacked = gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED_BYTES });
  } catch (error) {
    throw new UsageError(`Cannot unpack ${name}: ${messageOf(error)}`, "It must be whole, and under 500 MB unpacked.");
  }
  return decodeTextFile(unpacked, name);
}

/** Reads a file that a user handed us. `what` names it in errors, as in "the plan". */
export function readTextFile(path: string, what: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new UsageError(`Cannot read ${what} ${path}: ${messageOf(error)}`, "Check the path.");
  }
  return decodeUserFile(bytes, `${what} ${path}`);
}

export function readJsonFile(path: string, what: string): unknown {
  const text = readTextFile(path, what);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UsageError(`Cannot read ${what} ${path}: ${messageOf(error)}`, "Mend its JSON, or make it again.");
  }
}

/** Writes through a rename, so that a crash or a full disk never leaves half a file. */
export function writeTextFile(path: string, text: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, text);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw new JobError(`Cannot write ${path}: ${messageOf(error)}`, "Check the folder's permissions and free space.");
  }
}

/** Clears an earlier run's files from a folder that may hold the user's too. */
export function removeMatching(folder: string, name: RegExp): void {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  for (const stale of names.filter((entry) => name.test(entry))) rmSync(join(folder, stale), { force: true });
}

export function writeJsonFile(path: string, value: unknown): void {
  writeTextFile(path, `${JSON.stringify(value, null, 2)}\n`);
}
