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

const FIRST_CAPACITY = 1024;

export class TermCounter {
  private readonly terms = new Map<string, Term>();
  private readonly words = new Map<string, Term[]>();
  private current: Term[] = [];
  private readonly starts = [0];
  // Typed from the start: ordinary arrays of millions of entries leave hundreds of megabytes of garbage as they grow.
  private ids = new Int32Array(FIRST_CAPACITY);
  private counts = new Float32Array(FIRST_CAPACITY);
  private size = 0;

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

  private grow(capacity: number): void {
    const { ids, counts } = this;
    (this.ids = new Int32Array(capacity)).set(ids);
    (this.counts = new Float32Array(capacity)).set(counts);
  }

  endDocument(): void {
    const needed = this.size + this.current.length;
    if (needed > this.ids.length) this.grow(2 * needed);
    for (const term of this.current) {
      this.ids[this.size] = term.id;
      this.counts[this.size++] = term.count;
      term.frequency++;
      term.count = 0;
    }
    this.current = [];
    this.starts.push(this.size);
  }

  finish(): TermCounts {
    return {
      starts: new Int32Array(this.starts),
      terms: this.ids.subarray(0, this.size),
      counts: this.counts.subarray(0, this.size),
      frequencies: Array.from(this.terms.values(), ({ frequency }) => frequency),
    };
  }
}
