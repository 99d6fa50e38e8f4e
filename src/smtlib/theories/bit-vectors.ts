import { bitVec, numeralsIn, type Theory } from "./theory.js";

const BV = bitVec("?m");
const RESULT = bitVec("?w");

export function bits(value: bigint, width: number): string {
  return `#b${BigInt.asUintN(width, value).toString(2).padStart(width, "0")}`;
}

function edges(width: number): string[] {
  const top = 1n << BigInt(width - 1);
  const values = [
    0n,
    1n,
    -1n,
    2n,
    top,
    top - 1n,
    top + 1n,
    -2n,
    3n,
    BigInt(width),
    BigInt(width - 1),
    (top << 1n) / 3n,
  ];
  return [
    ...new Set(
      values.map((value) => (width > 64 ? `(_ bv${BigInt.asUintN(width, value)} ${width})` : bits(value, width))),
    ),
  ];
}

export const bitVectors: Theory = {
  name: "bit-vectors",
  signatures: [
    { names: "bvnot bvneg", shape: `${BV} -> ${BV}` },
    { names: "bvand bvor bvxor bvadd bvmul", shape: `${BV} ${BV} ... -> ${BV}` },
    {
      names: "bvsub bvnand bvnor bvxnor bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr",
      shape: `${BV} ${BV} -> ${BV}`,
    },
    { names: "bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge", shape: `${BV} ${BV} -> Bool`, isCommon: true },
    { names: "bvcomp", shape: `${BV} ${BV} -> ${bitVec(1)}` },
    { names: "concat", shape: `${BV} ${bitVec("?n")} -> ${RESULT}`, derive: ({ m = 0, n = 0 }) => ({ w: m + n }) },
    {
      names: "extract",
      indices: ["?i", "?j"],
      shape: `${BV} -> ${RESULT}`,
      derive: ({ m = 0, i = 0, j = 0 }) => (m > i && i >= j ? { w: i - j + 1 } : null),
    },
    {
      names: "zero_extend sign_extend",
      indices: ["?i"],
      shape: `${BV} -> ${RESULT}`,
      derive: ({ m = 0, i = 0 }) => ({ w: m + i }),
    },
    {
      names: "repeat",
      indices: ["?i"],
      shape: `${BV} -> ${RESULT}`,
      derive: ({ m = 0, i = 0 }) => (i > 0 ? { w: m * i } : null),
    },
    { names: "rotate_left rotate_right", indices: ["?i"], shape: `${BV} -> ${BV}` },
    { names: "bv2nat", shape: `${BV} -> Int` },
    { names: "int2bv", indices: ["?w"], shape: `Int -> ${RESULT}` },
  ],
  literals: (sort) => (sort.startsWith("(_ BitVec ") ? edges(numeralsIn(sort)[0] ?? 1) : undefined),
};
