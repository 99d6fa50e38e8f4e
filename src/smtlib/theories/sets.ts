import type { Theory } from "./theory.js";

const SET = "(FiniteSet ?E)";

export const sets: Theory = {
  name: "sets",
  isExtension: true,
  signatures: [
    { names: "set.singleton", shape: `?E -> ${SET}`, isCommon: true },
    { names: "set.union set.intersect set.difference", shape: `${SET} ${SET} -> ${SET}` },
    { names: "set.in", shape: `?E ${SET} -> Bool` },
    { names: "set.subset", shape: `${SET} ${SET} -> Bool` },
    { names: "set.size", shape: `${SET} -> Int` },
    { names: "set.range", shape: "Int Int -> (FiniteSet Int)" },
    { names: "set.map", shape: `(Array ?E ?F) ${SET} -> (FiniteSet ?F)` },
    { names: "set.filter", shape: `(Array ?E Bool) ${SET} -> ${SET}` },
  ],
  literals: (sort) => (sort.startsWith("(FiniteSet ") ? [`(as set.empty ${sort})`] : undefined),
};
