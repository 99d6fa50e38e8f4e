import type { Theory } from "./theory.js";

export const arrays: Theory = {
  name: "arrays",
  signatures: [
    { names: "select", shape: "(Array ?I ?E) ?I -> ?E" },
    { names: "store", shape: "(Array ?I ?E) ?I ?E -> (Array ?I ?E)" },
  ],
};
