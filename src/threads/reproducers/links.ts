// Links to the files that people upload to GitHub.
import type { Reading } from "../reading.js";
import { baseName } from "./command-line.js";

interface FileLink {
  url: string;
  /** From the address: a link's text may hide the real suffix. */
  name: string;
  label: string;
  start: number;
  end: number;
}

const UPLOAD =
  /https:\/\/github\.com\/(?:user-attachments|[\w.-]{1,100}\/[\w.-]{1,100})\/files\/\d{1,20}\/[\w.%+~-]{0,250}\w/gi;
const MAY_HOLD_SCRIPTS = /\.(?:smt2?|sy|sl|cnf|dimacs|txt|zip|tar|t?gz)$/i;

export function fileLinks(text: string): FileLink[] {
  if (!text.includes("/files/")) return [];
  return [...text.matchAll(UPLOAD)].map(({ 0: url, index }) => {
    const label = /\[([^[\]\n]*)\]\($/.exec(text.slice(Math.max(0, index - 260), index));
    return {
      url,
      name: baseName(url),
      label: label?.[1] ?? "",
      start: index - (label?.[0].length ?? 0),
      end: index + url.length + Number(label !== null),
    };
  });
}

/** Each once, in the thread's order. */
export function attachmentLinks({ opening, replies }: Reading, withPrograms = false): { url: string; name: string }[] {
  const links = [opening.text, ...replies.map(({ prose }) => prose)].flatMap(fileLinks);
  const wanted = links.filter(({ name }) => MAY_HOLD_SCRIPTS.test(name) || (withPrograms && name.endsWith(".py")));
  return [...new Map(wanted.map(({ url, name }) => [url, { url, name }])).values()];
}

/** A file that a post links to, once it is fetched and unpacked. */
export interface Attachment {
  /** The link as it stands in the post. */
  url: string;
  name: string;
  text: string;
}
