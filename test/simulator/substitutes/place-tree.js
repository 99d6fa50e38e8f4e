import { onMachine } from "./link.js";

export * from "../../../src/git/place-tree.js";

export async function placeTree(_source, commit, tree) {
  await onMachine((machine) => machine.placeTree(commit, tree));
  return [];
}
