import type { Theory } from "./theory.js";

const STRINGS = ["", "a", "b", "ab", "aa", "0", "1", "A", "ba", "007", "-1", "abc", "\\u{0}", "\\u{ff}"].map(
  (text) => `"${text}"`,
);
const LANGUAGES = [
  "re.none",
  "re.all",
  "re.allchar",
  '(re.range "a" "c")',
  '(re.range "0" "9")',
  '(re.range "b" "a")',
  '(str.to_re "")',
  '(str.to_re "a")',
  '(str.to_re "ab")',
];

export const strings: Theory = {
  name: "strings",
  signatures: [
    { names: "str.++", shape: "String String ... -> String" },
    { names: "str.len", shape: "String -> Int", isCommon: true },
    { names: "str.to_int str.to_code", shape: "String -> Int" },
    { names: "str.from_int str.from_code", shape: "Int -> String" },
    { names: "str.< str.<= str.prefixof str.suffixof str.contains", shape: "String String -> Bool" },
    { names: "str.is_digit", shape: "String -> Bool" },
    { names: "str.at", shape: "String Int -> String" },
    { names: "str.substr", shape: "String Int Int -> String" },
    { names: "str.indexof", shape: "String String Int -> Int" },
    { names: "str.replace str.replace_all", shape: "String String String -> String" },
    { names: "str.replace_re str.replace_re_all", shape: "String RegLan String -> String" },
    { names: "str.in_re", shape: "String RegLan -> Bool", isCommon: true },
    { names: "str.to_re", shape: "String -> RegLan", isCommon: true },
    { names: "re.++ re.union re.inter", shape: "RegLan RegLan ... -> RegLan" },
    { names: "re.diff", shape: "RegLan RegLan -> RegLan" },
    { names: "re.* re.+ re.opt re.comp", shape: "RegLan -> RegLan" },
    { names: "re.^", indices: ["?i"], shape: "RegLan -> RegLan", derive: ({ i = 0 }) => (i <= 4 ? {} : null) },
    {
      names: "re.loop",
      indices: ["?i", "?j"],
      shape: "RegLan -> RegLan",
      derive: ({ i = 0, j = 0 }) => (Math.max(i, j) <= 4 ? {} : null),
    },
  ],
  literals: (sort) => (sort === "String" ? STRINGS : sort === "RegLan" ? LANGUAGES : undefined),
};
