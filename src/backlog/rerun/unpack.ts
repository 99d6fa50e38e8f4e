// Turns an attachment into texts. It goes by content, because people rename archives to get them past GitHub.
import { gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { codeOf } from "../../support/errors.js";
import { decodeCode } from "../../support/text-file.js";

const MAX_UNPACKED_BYTES = 50 * 1024 * 1024;
const MAX_FILES = 20;

export type Unpacked = { files: { name: string; text: string }[] } | { problem: string; isRefusal?: boolean };

const TOO_LARGE = {
  problem: `it unpacks to more than ${MAX_UNPACKED_BYTES / 1024 / 1024} MB or ${MAX_FILES} files`,
  isRefusal: true,
};
const MAY_BE_SCRIPT = /(?:^|\/)[^./][^/]*\.(?:smt2?|txt)$|(?:^|\/)[^./]+$/i;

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

export function unpack(name: string, bytes: Buffer): Unpacked {
  try {
    if (bytes.toString("latin1", 0, 4) === "PK\x03\x04") return unzip(bytes);
    const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
    const content = isGzip ? gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES }) : bytes;
    if (content.toString("latin1", 257, 262) === "ustar") return { problem: "tar archives are not read" };
    return { files: [{ name: isGzip ? name.replace(/\.gz(?:\.txt)?$/i, "") : name, text: decodeCode(content) }] };
  } catch (error) {
    return codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? TOO_LARGE : { problem: "the archive is damaged" };
  }
}
