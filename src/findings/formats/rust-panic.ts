// A panic's message stands before its place up to Rust 1.72, and after it since.
import { formatOf, type Format } from "./format.js";
import { stacksOf } from "./frame-rows.js";
import { PATH, frameOf } from "./frame.js";

const PLACE = String.raw`(?<file>${PATH}):(?<line>\d{1,7})(?::\d{1,5})?`;
const PANIC = new RegExp(
  String.raw`panicked at (?:'(?<before>.{0,500}?)(?:\n.{0,500}?){0,3}', )?${PLACE}(?::\n(?<after>.{0,500}))?`,
  "g",
);
const ROW = new RegExp(
  String.raw`^ {0,8}\d{1,4}: {1,8}(?:0x[0-9a-f]{1,16} - )?(?<within>[\w<].{0,1000})(?:\n {1,40}at ${PLACE})?`,
  "gm",
);

/** `<Type as Trait>::method` is the type's method. */
function plainName(name = ""): string {
  return name.replace(/^<&?([\w:]+).*>(?=::)/, "$1").replaceAll("::{{closure}}", "");
}

export const rustPanics: Format[] = [
  formatOf(/panicked at /, PANIC, ({ before, after, file, line }) => {
    const message = before ?? after ?? "";
    const frames = [frameOf("", file, line)];
    if (message.includes("entered unreachable code")) return { kind: "unreachable", condition: "", frames };
    const condition = message.replace(/^assertion failed: /, "");
    return { kind: condition === message ? "exception" : "assertion", condition, frames };
  }),
  {
    hint: /stack backtrace:/i,
    read: (text) => stacksOf(text, ROW, /\S/, plainName).map((stack) => ({ kind: "crash", condition: "", ...stack })),
  },
];
