// The options and tactics that a reproducer uses, and the files that implement them.
import type { SourceIndex } from "../../git/source-index.js";
import type { TermIndex } from "../../git/term-index.js";
import { unique } from "../../support/collections.js";
import { termsOfWord } from "../../support/terms.js";
import { signalOfClues, type Clue, type Signal } from "./signal.js";

const MOST_OPTIONS = 30;
const MOST_HOLDERS = 10;
const OPTION =
  /\(\s{0,4}set-option\s{1,4}:([\w.-]{2,80})|(?<![\w-])--(?:no-)?([a-z][\w-]{2,80})|(?<!\S)([a-z]\w{0,30}\.[\w.]{2,60})=\w/g;
const TACTICS = /\(\s{0,4}(?:check-sat-using|apply)\s([^\n]{1,300})|\bTactic\(["']([\w-]{2,60})/gi;
const COMBINATOR = /^(?:then|and-then|or-else|par-or|par-then|repeat|try-for|using-params|with|true|false)$/;
// These ask for output or for a check of it. They show a bug, and do not cause it.
const ONLY_OBSERVES = /^(?:produce|check|print|dump|lang|quiet|verbos)|validate|^model$/;

export function optionsIn(text: string): string[] {
  const options = [...text.matchAll(OPTION)].map(([, inScript, flag, assigned]) => inScript ?? flag ?? assigned ?? "");
  const tactics = [...text.matchAll(TACTICS)].flatMap(
    ([, script, called]) => (script ?? called ?? "").match(/[a-z][\w.-]{1,60}/g) ?? [],
  );
  return unique([...options, ...tactics])
    .filter((name) => !COMBINATOR.test(name) && !ONLY_OBSERVES.test(name))
    .slice(0, MOST_OPTIONS);
}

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
