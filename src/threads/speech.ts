// What a thread's title and each of its posts say. Each is read once, when it is first asked for.
import { programsOfRepository } from "../config/profiles/solver-names.js";
import { termsOf } from "../support/terms.js";
import type { Post, Reading } from "./reading.js";
import { readSpeech, type Speech } from "./statements.js";
import type { Setting } from "./subject.js";

function remembered<Key extends object, Value>(known: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

const settings = new WeakMap<Reading, Setting>();
const speeches = new WeakMap<Post | Reading, Speech>();

export function settingOf(reading: Reading): Setting {
  return remembered(settings, reading, () => {
    const { url, title } = reading.thread;
    const home = url.split("/").slice(3, 5).join("/");
    const programs = programsOfRepository(url);
    // Where the repository's name does not tell, people report on the solver that they name first.
    const isOwn = (name: string): boolean =>
      home.toLowerCase().includes(name) ||
      (programs.length > 0 ? programs.includes(name) : `${title} ${reading.opening.text}`.toLowerCase().includes(name));
    return { home, topic: new Set(termsOf(title)), isOtherSolver: (name) => !isOwn(name) };
  });
}

export function speechOf(post: Post, reading: Reading): Speech {
  return remembered(speeches, post, () => readSpeech(post.prose, settingOf(reading)));
}

export function speechOfTitle(reading: Reading): Speech {
  return remembered(speeches, reading, () => readSpeech(reading.thread.title, settingOf(reading)));
}
