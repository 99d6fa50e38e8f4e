// "Fatal failure within FUNCTION at PATH:LINE", a row that says what kind, then the condition. Any row may be wrapped.
import { formatOf, type Format } from "./format.js";
import { PATH, frameOf } from "./frame.js";

const KIND =
  "Check failure|Unreachable code reached|Internal error detected|Unhandled case encountered|Unimplemented code encountered";
const CONDITION = String.raw`\s{0,12}(?<condition>(?!\x60{3}|~~~|Aborted|[$%] |\[\d+\] ).{0,500})`;
const BANNER = new RegExp(
  String.raw`Fatal failure within\s(?<within>(?:(?!Fatal failure)[^]){1,1500}?)\sat\s{1,4}(?<file>(?:[^\s:]{1,300}\n)?${PATH}):\n?(?<line>\d{1,7})` +
    String.raw`(?:\s{0,12}(?<kind>${KIND})?${CONDITION})?`,
  "g",
);
const WITHOUT_BANNER = new RegExp(
  String.raw`^(?<within>[\w:<>*&, ]{1,300}::~?\w{1,100}\(.{0,500})\n(?<file>${PATH}):(?<line>\d{1,7}):\n${CONDITION}`,
  "gm",
);

const build: Parameters<typeof formatOf>[2] = ({ within = "", file = "", line, kind = "", condition = "" }) => {
  const isUnreachable = kind.startsWith("Un");
  return {
    kind: isUnreachable ? "unreachable" : "assertion",
    // What follows an unreachable banner is the offending value, or whatever was printed next.
    condition: isUnreachable ? "" : condition,
    frames: [
      frameOf(
        within.replace(/(?<=\S)\n(?=\S)/g, (_, at: number) => (within.slice(0, at).includes("::") ? "" : " ")),
        file.replace("\n", ""),
        line,
      ),
    ],
  };
};

export const fatalBanners: Format[] = [
  formatOf(/Fatal failure within/, BANNER, build),
  formatOf(/\.\w{1,3}:\d{1,7}:[ \t]*[\r\n]/, WITHOUT_BANNER, build),
];
