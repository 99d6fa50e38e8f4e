// The files that implement the options and tactics that a reproducer uses.
import type { SourceIndex } from "../../git/source-index.js";
import type { TermIndex } from "../../git/term-index.js";
import { termsOfWord } from "../../support/terms.js";
import { signalOfClues, type Clue, type Signal } from "./signal.js";

const MOST_HOLDERS = 10;

export function optionSignal(options: readonly string[], { files, terms }: SourceIndex, paths: TermIndex): Signal {
  const clues = options.flatMap((option): Clue[] => {
    const parts = termsOfWord(option.slice(option.lastIndexOf(".") + 1).replaceAll("-", "_"));
    const words = parts.filter((part) => !part.includes("_")).map((word) => paths.holders(word));
    const namesakes = words[0]?.filter((id) => words.every((holders) => holders.includes(id))) ?? [];
    const groups = [
      { ids: namesakes, reason: `Named after \`${option}\`, which the report uses` },
      { ids: terms.holders(parts.at(-1) ?? ""), reason: `Refers to \`${option}\`, which the report uses` },
    ];
    return groups
      .filter(({ ids }) => ids.length <= MOST_HOLDERS)
      .flatMap(({ ids, reason }) => {
        const strength = 0.9 / Math.sqrt(ids.length * options.length);
        return ids.flatMap((id) => files[id] ?? []).map((file) => ({ file, strength, reason }));
      });
  });
  return signalOfClues(clues);
}
