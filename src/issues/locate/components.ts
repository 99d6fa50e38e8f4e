// Which part of the project an issue speaks of, by the profile's keywords.
import type { Component } from "../../config/profile.js";
import { groupBy, groupByEach, memoised } from "../../support/collections.js";
import { withoutLinks, type IssueText, type Passage } from "../../threads/issue-text.js";
import { listOfNames, type Signal } from "./signal.js";

const WORTH: Record<Passage["place"], number> = { title: 3, options: 2, prose: 1, code: 1, reply: 0.5 };
// A keyword in the title or in a label is enough, if nothing else comes near.
const SURE_SCORE = WORTH.title;
const SURE_LEAD = 2;
const KEYWORDS_SHOWN = 3;
const TOKEN = /[\w.][\w.#+-]{0,80}/g;

export interface Topics {
  /** Null unless the words leave little doubt. */
  sure: Component | null;
  signal: Signal;
}

export interface Components {
  holding(path: string): Component | null;
  topicsOf(text: IssueText, labels: readonly string[]): Topics;
}

function normal(word: string): string {
  return word.toLowerCase().replaceAll("-", "_");
}

/** The keywords that a token may stand for, the most exact first. */
function readingsOf(token: string): string[] {
  const word = normal(token);
  const prefixes = [...word.matchAll(/\./g)].map(({ index }) => word.slice(0, index + 1));
  return [word, word.replace(/s$/, ""), ...prefixes.reverse()];
}

export function createComponents(components: readonly Component[]): Components {
  const keywords = groupByEach(components, (component) => component.keywords.map(normal));
  const prefixes = components
    .flatMap((component) => component.paths.map((prefix) => ({ component, prefix })))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  const holding = memoised((path: string) => prefixes.find(({ prefix }) => path.startsWith(prefix))?.component ?? null);

  /** Each keyword counts once in a passage. */
  function cuesIn({ text, place }: Passage): { component: Component; word: string; worth: number }[] {
    const found = new Map<string, string>();
    for (const token of new Set(withoutLinks(text).match(TOKEN))) {
      const word = token.replace(/\.{1,3}$/, "");
      const keyword = readingsOf(word).find((reading) => keywords.has(reading));
      if (keyword && !found.has(keyword)) found.set(keyword, word);
    }
    return [...found].flatMap(([keyword, word]) =>
      (keywords.get(keyword) ?? []).map((component) => ({ component, word, worth: WORTH[place] })),
    );
  }

  function topicsOf({ passages }: IssueText, labels: readonly string[]): Topics {
    const read: Passage[] = keywords.size > 0 ? [...passages, { place: "title", text: labels.join(" ") }] : [];
    const cues = groupBy(read.flatMap(cuesIn), ({ component }): Component | null => component);
    const scores = new Map([...cues].map(([key, found]) => [key, found.reduce((sum, { worth }) => sum + worth, 0)]));
    const [[leader, best] = [null, 0], [, second] = [null, 0]] = [...scores].sort((a, b) => b[1] - a[1]);
    return {
      sure: best >= SURE_SCORE && best >= SURE_LEAD * second ? leader : null,
      signal: {
        strength: ({ path }) => (best > 0 ? (scores.get(holding(path)) ?? 0) / (best + 1) : 0),
        explain({ path }) {
          const words = new Set(cues.get(holding(path))?.map(({ word }) => word));
          const shown = listOfNames([...words].slice(0, KEYWORDS_SHOWN));
          return { reason: `In the component that goes with ${shown}` };
        },
      },
    };
  }

  return { holding, topicsOf };
}
