// What a thread's title and each of its posts say. Each is read once, when it is first asked for.
import { programsOfRepository } from "../config/profiles/solver-names.js";
import { termsOf } from "../support/terms.js";
import type { Post, Reading } from "./reading.js";
import { sentencesOf } from "./sentences.js";
import { readSentence, type Speech } from "./statements.js";
import type { IssueContext } from "./subject.js";
import { signsInTitle } from "./titles.js";

function remembered<Key extends object, Value>(known: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

const settings = new WeakMap<Reading, IssueContext>();
const cuts = new WeakMap<Post | Reading, Unread[]>();

function settingOf(reading: Reading): IssueContext {
  return remembered(settings, reading, () => {
    const { url, title } = reading.thread;
    const home = url.split("/").slice(3, 5).join("/");
    const programs = reading.programs.length > 0 ? reading.programs : programsOfRepository(url);
    // Where neither the profile nor the repository's name tells, any solver that the report names may be its own.
    const isOwn = (name: string): boolean =>
      home.toLowerCase().includes(name) ||
      (programs.length > 0 ? programs.includes(name) : `${title} ${reading.opening.text}`.toLowerCase().includes(name));
    const isAboutBuilding = signsInTitle(title).has("self-evident");
    return { home, topic: new Set(termsOf(title)), isAboutBuilding, isOtherSolver: (name) => !isOwn(name) };
  });
}

/** A sentence, which is read when it is first asked for. */
interface Unread {
  text: string;
  offset: number;
  read: () => Speech;
}

function cut(prose: string, setting: IssueContext): Unread[] {
  let length = 0;
  return sentencesOf(prose).map((sentence, place) => {
    const offset = length;
    length += sentence.text.length + 1;
    let speech: Speech | undefined;
    return { text: sentence.text, offset, read: () => (speech ??= readSentence(sentence, place, setting)) };
  });
}

function joined(sentences: readonly Unread[]): Speech {
  const whole: Speech = { statements: [], references: [], sentences: [] };
  for (const speech of sentences.map(({ read }) => read())) {
    whole.statements.push(...speech.statements);
    whole.references.push(...speech.references);
    whole.sentences.push(...speech.sentences);
  }
  return whole;
}

/** For words that are no whole post. */
export function readSpeech(prose: string, setting: IssueContext): Speech {
  return joined(cut(prose, setting));
}

/** `isWanted` spares the reading of sentences that cannot matter, such as most of a pasted log. */
export function speechOf(post: Post, reading: Reading, isWanted?: (text: string, offset: number) => boolean): Speech {
  const sentences = remembered(cuts, post, () => cut(post.prose, settingOf(reading)));
  return joined(isWanted ? sentences.filter(({ text, offset }) => isWanted(text, offset)) : sentences);
}

export function speechOfTitle(reading: Reading): Speech {
  return joined(remembered(cuts, reading, () => cut(reading.thread.title, settingOf(reading))));
}
