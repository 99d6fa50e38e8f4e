// Numbered stacks of sanitizers, gdb and lldb, and the native frames in a JVM's crash log.
import type { Format, Frame, PrintedFailure } from "./format.js";
import { PATH, frameOf } from "./frame.js";

// gdb wraps a long frame onto indented rows.
const NUMBERED =
  /^[ \t*]{0,12}(?<lldb>frame )?#(?<depth>\d{1,6}):? {1,4}(?<address>0x[0-9a-f]{1,16} {1,2}(?:in )?)?(?<rest>.{1,3000}(?:\n {2,8}(?:at |from |\w{1,60}=).{1,1000}){0,8})/gm;
const SITE = new RegExp(String.raw`\s(?:at )?(?<file>${PATH}):(?<line>\d{1,7})(?::\d{1,5})?(?: \[\w{1,20}\])?$`);
const LIBRARY = /(?:\sfrom |\()(?<file>[^\s()]{1,300}?)(?:(?::\w{1,10})?\+0x[0-9a-f]{1,16}\)|(?<=\.so[.\d]{0,12})$)/;
const SYMBOL = /^\S+$|::|\w\(/;
const GDB_CALL = /^[\w:~<(].{0,3000}? \((?:\)|\w{1,60}=)/;
// Such a stack explains the failure above it, and is none itself.
const ASIDE = /(?: here:| in frame| at:|(?:was (?:created|stored)|Indirect leak|Previous \w+ of size|Location is) .*)$/;
const JVM_FRAME = /^(?:# )?C {1,2}\[(?<file>[^\s+\]]{1,100})\+0x[0-9a-f]{1,16}\](?: {1,2}(?<within>.{1,1000}?)\+0x)?/gm;

function numberedFrame({ lldb, address, rest = "" }: Partial<Record<string, string>>): Frame | null {
  const site = SITE.exec(rest);
  // "#12 is fixed" is a sentence.
  if (!address && !lldb && !(site && SYMBOL.test(rest.slice(0, site.index))) && !GDB_CALL.test(rest)) return null;
  const place = site ?? LIBRARY.exec(rest);
  const declaration = rest
    .slice(0, place?.index)
    .replace(/^[^\s`]{1,100}`/, "")
    .replace(/ \+ \d+$/, "");
  return frameOf(declaration, place?.groups?.file, place?.groups?.line);
}

function readNumbered(text: string): PrintedFailure[] {
  const traces: PrintedFailure[] = [];
  let frames: Frame[] = [];
  let previous = Infinity;
  for (const { groups = {}, index } of text.matchAll(NUMBERED)) {
    const frame = numberedFrame(groups);
    if (!frame) continue;
    const depth = Number(groups.depth);
    if (depth <= previous) {
      frames = [];
      const heading = text.slice(Math.max(0, index - 200), index).trimEnd();
      if (!ASIDE.test(heading)) traces.push({ kind: "crash", condition: "", frames, at: index });
    }
    previous = depth;
    if (frame.function || frame.file) frames.push(frame);
  }
  return traces;
}

/** The frames of one stack, whatever it is the stack of. */
export function framesIn(stack: string): Frame[] {
  return readNumbered(stack)[0]?.frames ?? [];
}

function readJvmLog(text: string): PrintedFailure[] {
  const rows = [...text.matchAll(JVM_FRAME)];
  const frames = rows.map(({ groups }) => frameOf(groups?.within, groups?.file));
  return rows[0] ? [{ kind: "crash", condition: "", frames, at: rows[0].index }] : [];
}

export const nativeTraces: Format[] = [
  { hint: /#\d{1,6}:? /, read: readNumbered },
  { hint: /C {1,2}\[/, read: readJvmLog },
];
