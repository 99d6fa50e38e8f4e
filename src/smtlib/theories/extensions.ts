// Operators that some solvers add to the standard's theories.
import { bitVec, type Rank, type Theory } from "./theory.js";

const BV = bitVec("?m");
const SEQ = "(Seq ?E)";
const SET = "(Array ?E Bool)";

const BY_THEORY: Record<string, Rank[]> = {
  cardinality: [
    {
      names: "at-most at-least",
      indices: ["?k"],
      shape: "Bool Bool Bool Bool ... -> Bool",
      derive: ({ k = 0 }) => (k <= 3 ? {} : null),
    },
  ],
  arithmetic: [
    // Zero to the zero, the sign of a remainder, and values that cannot be written down.
    { names: "^", shape: "Real Real -> Real", linearIn: 1, isOpen: true },
    { names: "rem", shape: "Int Int -> Int", linearIn: 1, isOpen: true },
    { names: "sin cos tan asin acos atan", shape: "Real -> Real", isOpen: true },
  ],
  "bit-vectors": [
    { names: "bvuaddo bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo", shape: `${BV} ${BV} -> Bool` },
    { names: "bvumul_noovfl bvsmul_noovfl bvsmul_noudfl", shape: `${BV} ${BV} -> Bool` },
    { names: "bvnego", shape: `${BV} -> Bool` },
    { names: "bvredor bvredand", shape: `${BV} -> ${bitVec(1)}` },
    { names: "ext_rotate_left ext_rotate_right", shape: `${BV} ${BV} -> ${BV}` },
    { names: "sbv_to_int", shape: `${BV} -> Int` },
  ],
  arrays: [
    { names: "union intersection setminus", shape: `${SET} ${SET} -> ${SET}` },
    { names: "complement", shape: `${SET} -> ${SET}` },
    { names: "subset", shape: `${SET} ${SET} -> Bool` },
    { names: "default", shape: "(Array ?I ?E) -> ?E", isOpen: true },
  ],
  strings: [
    { names: "re.reverse", shape: "RegLan -> RegLan" },
    { names: "str.from_ubv str.from_sbv", shape: `${BV} -> String` },
  ],
  sequences: [
    { names: "seq.last_indexof", shape: `${SEQ} ${SEQ} -> Int`, isOpen: true },
    { names: "seq.map", shape: `(Array ?E ?F) ${SEQ} -> (Seq ?F)`, isOpen: true },
  ],
};

export const extensions: Theory[] = Object.entries(BY_THEORY).map(([name, signatures]) => ({
  name,
  signatures,
  isExtension: true,
}));
