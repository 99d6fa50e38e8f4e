import type { Rank, Theory } from "./theory.js";

const INTEGERS = "0,1,2,(- 1),3,(- 2),4,5,7,10,(- 7),255,256,2147483647,2147483648,(- 2147483648),18446744073709551616";
const REALS = "0.0,1.0,2.0,(- 1.0),0.5,(- 0.5),3.0,(/ 1.0 3.0),1.5,(- 2.0),0.1,10.0,(/ (- 7.0) 2.0),4294967296.0";

function ordered(sort: string): Rank[] {
  return [
    { names: "+ -", shape: `${sort} ${sort} ... -> ${sort}`, isCommon: true },
    { names: "-", shape: `${sort} -> ${sort}`, isCommon: true },
    { names: "*", shape: `${sort} ${sort} ... -> ${sort}`, linearIn: 0, isCommon: true },
    { names: "< <= > >=", shape: `${sort} ${sort} ... -> Bool`, isCommon: true },
  ];
}

export const arithmetic: Theory = {
  name: "arithmetic",
  signatures: [
    ...ordered("Int"),
    ...ordered("Real"),
    { names: "div mod", shape: "Int Int -> Int", linearIn: 1 },
    { names: "abs", shape: "Int -> Int" },
    { names: "/", shape: "Real Real -> Real", linearIn: 1 },
    { names: "to_real", shape: "Int -> Real" },
    { names: "to_int", shape: "Real -> Int" },
    { names: "is_int", shape: "Real -> Bool" },
  ],
  literals: (sort) => (sort === "Int" ? INTEGERS.split(",") : sort === "Real" ? REALS.split(",") : undefined),
};
