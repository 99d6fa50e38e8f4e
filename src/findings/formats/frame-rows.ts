import type { Frame } from "./format.js";

export interface Stack {
  frames: Frame[];
  /** The offset of its first row. */
  at: number;
}

/** Groups the matches of `row` into stacks. A new one begins where `breaks` matches the text between two rows. */
export function stacksOf(
  text: string,
  row: RegExp,
  breaks: RegExp,
  build: (groups: Partial<Record<string, string>>) => Frame,
): Stack[] {
  const stacks: Stack[] = [];
  let end = 0;
  for (const match of text.matchAll(row)) {
    if (stacks.length === 0 || breaks.test(text.slice(end, match.index))) stacks.push({ frames: [], at: match.index });
    stacks.at(-1)?.frames.push(build(match.groups ?? {}));
    end = match.index + match[0].length;
  }
  return stacks;
}

/** The last match of `heading` in what is printed just above a stack. */
export function headingOf(text: string, { at }: Stack, heading: RegExp): string | undefined {
  return [...text.slice(Math.max(0, at - 1000), at).matchAll(heading)].at(-1)?.[1];
}
