import type { Theory } from "./theory.js";

export const core: Theory = {
  name: "core",
  signatures: [
    { names: "not", shape: "Bool -> Bool", isCommon: true },
    { names: "and or xor =>", shape: "Bool Bool ... -> Bool", isCommon: true },
    { names: "= distinct", shape: "?T ?T ... -> Bool", isCommon: true },
    { names: "ite", shape: "Bool ?T ?T -> ?T", isCommon: true },
  ],
  literals: (sort) => (sort === "Bool" ? ["true", "false"] : undefined),
};
