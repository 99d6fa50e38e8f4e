import type { Format, Frame, PrintedFailure } from "./format.js";
import { frameOf } from "./frame.js";

export interface Stack {
  frames: Frame[];
  /** The offset of its first row. */
  at: number;
}

/** Groups the matches of `row` into stacks. A new one begins where `breaks` matches the text between two rows. */
export function stacksOf(text: string, row: RegExp, breaks: RegExp, plainName = (name = "") => name): Stack[] {
  const stacks: Stack[] = [];
  let end = 0;
  for (const match of text.matchAll(row)) {
    if (stacks.length === 0 || breaks.test(text.slice(end, match.index))) stacks.push({ frames: [], at: match.index });
    const { within, file, line } = match.groups ?? {};
    stacks.at(-1)?.frames.push(frameOf(plainName(within), file, line));
    end = match.index + match[0].length;
  }
  return stacks;
}

/** A format whose every stack is that of an exception, which `thrown` names just above it. */
export function exceptionTrace(hint: RegExp, row: RegExp, breaks: RegExp, thrown: RegExp): Format {
  const failureOf = (text: string, stack: Stack): PrintedFailure => {
    const condition = [...text.slice(Math.max(0, stack.at - 1000), stack.at).matchAll(thrown)].at(-1)?.[1] ?? "";
    return { kind: "exception", condition, ...stack };
  };
  return { hint, read: (text) => stacksOf(text, row, breaks).map((stack) => failureOf(text, stack)) };
}
