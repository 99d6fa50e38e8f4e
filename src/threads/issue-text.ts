// What an issue says, weighed for searching.
import { phrasesOf } from "../git/phrases.js";
import type { Query } from "../git/term-index.js";
import { unique } from "../support/collections.js";
import { termsOf, termsOfWord, wordsOf } from "../support/terms.js";
import { REPORTING_WORDS } from "./lexicon/reports.js";
import { withoutComments } from "./post.js";
import type { Post, Reading } from "./reading.js";

const WEIGHT = { title: 3, options: 1, prose: 1, code: 0.5, reply: 0.5 };
const LONGEST_PASSAGE = 20_000;
const MOST_REPLIES = 20;
const LINK = /\bhttps?:\/\/[^\s)>\]]{1,2000}/g;
// Every SMT-LIB script and every failure's banner has these, so they would point at the front end and the banner's source.
const BOILERPLATE =
  /\((?:declare-(?:fun|const)|define-fun|assert|check-sat(?:-using)?|set-(?:option|logic|info)|get-model)\b|\.smt2\b|\bQF_\w{1,12}|^\(C\)ontinue.*|^(?:File|Line|Commit|Revision|OS):|assertion (?:violation|failure)|fatal failure|check failure|UN\w+ CODE WAS REACHED|Traceback \(most recent call last\)|core dumped/gim;
const REPORTING_TERMS = new Set(termsOf(REPORTING_WORDS));

const MOST_OPTIONS = 30;
const OPTION =
  /\(\s{0,4}set-option\s{1,4}:([\w.-]{2,80})|(?<![\w-])--(?:no-)?([a-z][\w-]{2,80})|(?<!\S)([a-z]\w{0,30}\.[\w.]{2,60})=\w/g;
const TACTICS = /\(\s{0,4}(?:check-sat-using|apply)\s([^\n]{1,300})|\bTactic\(["']([\w-]{2,60})/gi;
const COMBINATOR = /^(?:then|and-then|or-else|par-or|par-then|repeat|try-for|using-params|with|true|false)$/;
// These ask for output or for a check of it. They show a bug, and do not cause it.
const ONLY_OBSERVES = /^(?:produce|check|print|dump|lang|quiet|verbos)|validate|^model$/;

function optionsIn(text: string): string[] {
  const options = [...text.matchAll(OPTION)].map(([, inScript, flag, assigned]) => inScript ?? flag ?? assigned ?? "");
  const tactics = [...text.matchAll(TACTICS)].flatMap(
    ([, script, called]) => (script ?? called ?? "").match(/[a-z][\w.-]{1,60}/g) ?? [],
  );
  return unique([...options, ...tactics])
    .filter((name) => !COMBINATOR.test(name) && !ONLY_OBSERVES.test(name))
    .slice(0, MOST_OPTIONS);
}

export interface Passage {
  text: string;
  place: keyof typeof WEIGHT;
}

export interface IssueText {
  passages: Passage[];
  /** The options and tactics that the opening post uses. */
  options: string[];
  terms: Query;
  phrases: Query;
  /** The issue's own word for a term. */
  spell(term: string): string;
}

function passagesOf({ thread, opening, replies }: Reading): Passage[] {
  const codeOf = (post: Post): string => post.code.map(({ text }) => withoutComments(text)).join("\n");
  const passages: Passage[] = [
    { place: "title", text: thread.title },
    { place: "prose", text: opening.prose },
    { place: "code", text: codeOf(opening) },
    {
      place: "reply",
      text: replies
        .slice(0, MOST_REPLIES)
        .map((reply) => `${reply.prose}\n${codeOf(reply)}`.slice(0, LONGEST_PASSAGE / 5))
        .join("\n"),
    },
  ];
  return passages.map(({ place, text }) => ({ place, text: text.slice(0, LONGEST_PASSAGE) }));
}

export function withoutLinks(text: string): string {
  return text.replace(LINK, " ");
}

/** Repeats count for less and less, so that a long log does not drown the title. */
function weigh(passages: readonly Passage[], split: (text: string) => string[]): Query {
  const counts = new Map<string, number>();
  for (const { text, place } of passages) {
    const repeats = new Map<string, number>();
    for (const term of split(text)) if (!REPORTING_TERMS.has(term)) repeats.set(term, (repeats.get(term) ?? 0) + 1);
    for (const [term, count] of repeats) {
      counts.set(term, (counts.get(term) ?? 0) + (WEIGHT[place] * 2 * count) / (count + 1));
    }
  }
  return counts;
}

export function readIssueText(reading: Reading): IssueText {
  const options = optionsIn(`${reading.thread.title}\n${withoutComments(reading.opening.text)}`);
  const passages: Passage[] = [...passagesOf(reading), { place: "options", text: options.join("\n") }];
  const unlinked = passages.map(({ place, text }) => ({ place, text: withoutLinks(text).replace(BOILERPLATE, " ") }));
  let words: string[] | undefined;
  return {
    passages,
    options,
    terms: weigh(unlinked, termsOf),
    phrases: weigh(unlinked, phrasesOf),
    spell(term) {
      words ??= unlinked.flatMap(({ text }) => wordsOf(text));
      const holders = words.filter((word) => termsOfWord(word).includes(term));
      return holders.find((word) => termsOfWord(word).length === 1) ?? holders[0] ?? term;
    },
  };
}
