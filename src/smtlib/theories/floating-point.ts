import { bits } from "./bit-vectors.js";
import { bitVec, float, numeralsIn, type Theory } from "./theory.js";

const FP = float("?e", "?s");
const FORMAT = ["?e", "?s"];

function edges([exponent = 2, significand = 2]: number[]): string[] {
  const bias = (1n << BigInt(exponent - 1)) - 1n;
  const half = 1n << BigInt(significand - 2);
  // Exponent and fraction: one, one and a half, two, a half, the least subnormal, the least normal, the greatest.
  const fields: [bigint, bigint][] = [
    [bias, 0n],
    [bias, half],
    [bias + 1n, 0n],
    [bias - 1n, 0n],
    [0n, 1n],
    [1n, 0n],
    [-2n, -1n],
  ];
  return [
    ...["+zero", "NaN", "-zero", "+oo", "-oo"].map((name) => `(_ ${name} ${exponent} ${significand})`),
    ...fields.flatMap(([power, fraction]) =>
      ["#b0", "#b1"].map((sign) => `(fp ${sign} ${bits(power, exponent)} ${bits(fraction, significand - 1)})`),
    ),
  ];
}

export const floatingPoint: Theory = {
  name: "floating-point",
  signatures: [
    { names: "fp.abs fp.neg", shape: `${FP} -> ${FP}` },
    { names: "fp.add fp.sub fp.mul fp.div", shape: `RoundingMode ${FP} ${FP} -> ${FP}` },
    { names: "fp.fma", shape: `RoundingMode ${FP} ${FP} ${FP} -> ${FP}` },
    { names: "fp.sqrt fp.roundToIntegral", shape: `RoundingMode ${FP} -> ${FP}` },
    { names: "fp.rem fp.min fp.max", shape: `${FP} ${FP} -> ${FP}` },
    { names: "fp.leq fp.lt fp.geq fp.gt fp.eq", shape: `${FP} ${FP} -> Bool`, isCommon: true },
    {
      names: "fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN fp.isNegative fp.isPositive",
      shape: `${FP} -> Bool`,
      isCommon: true,
    },
    {
      names: "fp",
      shape: `${bitVec(1)} ${bitVec("?e")} ${bitVec("?f")} -> ${FP}`,
      derive: ({ f = 0 }) => ({ s: f + 1 }),
      isCommon: true,
    },
    { names: "to_fp", indices: FORMAT, shape: `RoundingMode ${float("?x", "?y")} -> ${FP}` },
    { names: "to_fp to_fp_unsigned", indices: FORMAT, shape: `RoundingMode ${bitVec("?m")} -> ${FP}` },
    { names: "to_fp", indices: FORMAT, shape: `RoundingMode Real -> ${FP}`, linearIn: 1 },
    {
      names: "to_fp",
      indices: FORMAT,
      shape: `${bitVec("?m")} -> ${FP}`,
      derive: ({ m, e = 0, s = 0 }) => (m === e + s ? {} : null),
    },
    { names: "fp.to_ubv fp.to_sbv", indices: ["?w"], shape: `RoundingMode ${FP} -> ${bitVec("?w")}` },
    { names: "fp.to_real", shape: `${FP} -> Real` },
  ],
  literals(sort) {
    if (sort === "RoundingMode") return ["RNE", "RNA", "RTP", "RTN", "RTZ"];
    return sort.startsWith("(_ FloatingPoint ") ? edges(numeralsIn(sort)) : undefined;
  },
};
