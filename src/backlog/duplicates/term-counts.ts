// Counts the terms of many documents into flat arrays.
import { termsOfWord } from "../../support/terms.js";

export interface TermCounts {
  /** Document `d` has the entries from `starts[d]` up to `starts[d + 1]`. */
  starts: Int32Array;
  terms: Int32Array;
  counts: Float32Array;
  /** For each term, how many documents hold it. */
  frequencies: number[];
}

interface Term {
  id: number;
  frequency: number;
  /** In the document being read. */
  count: number;
}

export class TermCounter {
  private readonly terms = new Map<string, Term>();
  private readonly words = new Map<string, Term[]>();
  private current: Term[] = [];
  private readonly starts = [0];
  private readonly ids: number[] = [];
  private readonly counts: number[] = [];

  private termNamed(name: string): Term {
    let term = this.terms.get(name);
    if (!term) this.terms.set(name, (term = { id: this.terms.size, frequency: 0, count: 0 }));
    return term;
  }

  private count(term: Term, weight: number): void {
    if (term.count === 0) this.current.push(term);
    term.count += weight;
  }

  /** Counts `name` as it stands. */
  addTerm(name: string, weight: number): void {
    this.count(this.termNamed(name), weight);
  }

  /** Counts the stems of the word's parts. */
  addWord(word: string, weight: number): void {
    let terms = this.words.get(word);
    if (!terms) this.words.set(word, (terms = termsOfWord(word).map((name) => this.termNamed(name))));
    for (const term of terms) this.count(term, weight);
  }

  endDocument(): void {
    for (const term of this.current) {
      this.ids.push(term.id);
      this.counts.push(term.count);
      term.frequency++;
      term.count = 0;
    }
    this.current = [];
    this.starts.push(this.ids.length);
  }

  finish(): TermCounts {
    return {
      starts: new Int32Array(this.starts),
      terms: new Int32Array(this.ids),
      counts: new Float32Array(this.counts),
      frequencies: Array.from(this.terms.values(), ({ frequency }) => frequency),
    };
  }
}
