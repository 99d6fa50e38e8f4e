// Turns an attachment into texts. It goes by content, because people rename archives to get them past GitHub.
import { gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { Parser } from "tar/parse";
import { codeOf } from "../../support/errors.js";
import { decodeCode } from "../../support/text-file.js";

const MAX_UNPACKED_BYTES = 50 * 1024 * 1024;
const MAX_FILES = 20;

export type Unpacked = { files: { name: string; text: string }[] } | { problem: string; isRefusal?: boolean };

const TOO_LARGE = {
  problem: `it unpacks to more than ${MAX_UNPACKED_BYTES / 1024 / 1024} MB or ${MAX_FILES} files`,
  isRefusal: true,
};
const DAMAGED = { problem: "the archive is damaged" };
// How gzip and zstd begin.
const COMPRESSED = ["1f8b", "28b52ffd"];
const MAY_BE_SCRIPT = /(?:^|\/)[^./][^/]*\.(?:smt2?|sy|sl|cnf|dimacs|py|txt)$|(?:^|\/)[^./]+$/i;

function unzip(bytes: Buffer): Unpacked {
  let size = 0;
  let count = 0;
  const isWithinLimits = (): boolean => size <= MAX_UNPACKED_BYTES && count <= MAX_FILES;
  // An entry is inflated into a buffer of its declared size, so a false declaration cannot pass the limit.
  const entries = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (!MAY_BE_SCRIPT.test(name.slice(-300))) return false;
      size += originalSize;
      count++;
      return isWithinLimits();
    },
  });
  return isWithinLimits()
    ? { files: Object.entries(entries).map(([name, content]) => ({ name, text: decodeCode(content) })) }
    : TOO_LARGE;
}

/** Nothing is written to disk, and links are passed over. */
function untar(bytes: Buffer): Unpacked {
  const entries: { name: string; pieces: Buffer[] }[] = [];
  const parser = new Parser({
    strict: true,
    filter: (name, entry) => "type" in entry && entry.type === "File" && MAY_BE_SCRIPT.test(name.slice(-300)),
    onReadEntry(entry) {
      const pieces: Buffer[] = [];
      entries.push({ name: entry.path, pieces });
      entry.on("data", (piece) => pieces.push(piece));
    },
  });
  const errors: unknown[] = [];
  parser.on("error", (error) => errors.push(error));
  parser.end(bytes);
  if (errors.length > 0) throw errors[0];
  if (entries.length > MAX_FILES) return TOO_LARGE;
  return { files: entries.map(({ name, pieces }) => ({ name, text: decodeCode(Buffer.concat(pieces)) })) };
}

export function unpack(name: string, bytes: Buffer): Unpacked {
  try {
    if (bytes.toString("latin1", 0, 4) === "PK\x03\x04") return unzip(bytes);
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    const content = isGzip ? gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES }) : bytes;
    // The parser would inflate, without our limit, what begins like a compressed stream.
    if (content.toString("latin1", 257, 262) === "ustar")
      return COMPRESSED.some((start) => content.toString("hex", 0, 4).startsWith(start)) ? DAMAGED : untar(content);
    return { files: [{ name: isGzip ? name.replace(/\.gz(?:\.txt)?$/i, "") : name, text: decodeCode(content) }] };
  } catch (error) {
    return codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? TOO_LARGE : DAMAGED;
  }
}
