import type { Theory } from "./theory.js";

const SEQ = "(Seq ?E)";

// Not in the standard, but z3 and cvc5 agree on these.
export const sequences: Theory = {
  name: "sequences",
  signatures: [
    { names: "seq.unit", shape: `?E -> ${SEQ}`, isCommon: true },
    { names: "seq.++", shape: `${SEQ} ${SEQ} ... -> ${SEQ}` },
    { names: "seq.len", shape: `${SEQ} -> Int`, isCommon: true },
    { names: "seq.nth", shape: `${SEQ} Int -> ?E` },
    { names: "seq.at", shape: `${SEQ} Int -> ${SEQ}` },
    { names: "seq.extract", shape: `${SEQ} Int Int -> ${SEQ}` },
    { names: "seq.indexof", shape: `${SEQ} ${SEQ} Int -> Int` },
    { names: "seq.replace", shape: `${SEQ} ${SEQ} ${SEQ} -> ${SEQ}` },
    { names: "seq.contains seq.prefixof seq.suffixof", shape: `${SEQ} ${SEQ} -> Bool` },
  ],
  literals: (sort) => (sort.startsWith("(Seq ") ? [`(as seq.empty ${sort})`] : undefined),
};
