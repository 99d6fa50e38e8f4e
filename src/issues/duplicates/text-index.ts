// TF-IDF vectors in typed arrays, and the search for an issue's nearest neighbours.
/* eslint-disable @typescript-eslint/no-non-null-assertion -- the hot loops index arrays within bounds they computed */

import type { TermCounts } from "./term-counts.js";

const SEARCHED_TERMS = 24;
/** Of a common term's documents, only this many on either side of the asking one are visited. */
const WINDOW = 40;

/** Documents are known by their position, which must follow their age. */
export class TextIndex {
  private readonly starts: Int32Array;
  private readonly terms: Int32Array;
  private readonly weights: Float32Array;
  /** Where each entry stands in the postings. */
  private readonly slots: Int32Array;
  private readonly postingStarts: Int32Array;
  private readonly postedDocuments: Int32Array;
  private readonly postedWeights: Float32Array;
  /** Scratch space, all zero between calls. */
  private readonly sums: Float32Array;
  private readonly spread: Float32Array;

  constructor({ starts, terms, counts, frequencies }: TermCounts) {
    const size = starts.length - 1;
    this.starts = starts;
    this.terms = terms;
    this.weights = counts;
    this.slots = new Int32Array(terms.length);
    this.postedDocuments = new Int32Array(terms.length);
    this.postedWeights = new Float32Array(terms.length);
    this.postingStarts = new Int32Array(frequencies.length + 1);
    this.sums = new Float32Array(size);
    this.spread = new Float32Array(frequencies.length);
    frequencies.forEach((frequency, term) => (this.postingStarts[term + 1] = this.postingStarts[term]! + frequency));
    const rarities = Float32Array.from(frequencies, (frequency) => Math.log((size + 1) / (frequency - 0.5)));
    const free = this.postingStarts.slice();
    for (let document = 0; document < size; document++) this.post(document, rarities, free);
  }

  private post(document: number, rarities: Float32Array, free: Int32Array): void {
    const { terms, weights } = this;
    const [start, end] = [this.starts[document]!, this.starts[document + 1]!];
    let squares = 0;
    for (let entry = start; entry < end; entry++) {
      weights[entry] = Math.log1p(weights[entry]!) * rarities[terms[entry]!]!;
      squares += weights[entry]! ** 2;
    }
    for (let entry = start; entry < end; entry++) {
      const slot = free[terms[entry]!]!++;
      this.slots[entry] = slot;
      this.postedDocuments[slot] = document;
      this.postedWeights[slot] = weights[entry]! /= Math.sqrt(squares);
    }
  }

  /** Up to `limit` other documents that share the most with this one, by an estimate that `prior` scales. */
  candidates(document: number, limit: number, prior: (other: number) => number): number[] {
    const { terms, postingStarts, postedDocuments, postedWeights, sums, weights } = this;
    const shared: number[] = [];
    for (let entry = this.starts[document]!; entry < this.starts[document + 1]!; entry++) {
      if (postingStarts[terms[entry]! + 1]! - postingStarts[terms[entry]!]! > 1) shared.push(entry);
    }
    const touched: number[] = [];
    for (const entry of highest(shared, weights, SEARCHED_TERMS)) {
      const own = this.slots[entry]!;
      const end = Math.min(postingStarts[terms[entry]! + 1]!, own + WINDOW + 1);
      for (let slot = Math.max(postingStarts[terms[entry]!]!, own - WINDOW); slot < end; slot++) {
        if (slot === own) continue;
        const other = postedDocuments[slot]!;
        if (sums[other] === 0) touched.push(other);
        sums[other]! += weights[entry]! * postedWeights[slot]!;
      }
    }
    for (const other of touched) sums[other]! *= prior(other);
    const best = highest(touched, sums, limit);
    for (const other of touched) sums[other] = 0;
    return best;
  }

  /** The exact cosine of the document with each of the others. */
  cosines(document: number, others: readonly number[]): number[] {
    const { starts, terms, weights, spread } = this;
    for (let entry = starts[document]!; entry < starts[document + 1]!; entry++) spread[terms[entry]!] = weights[entry]!;
    const result = others.map((other) => {
      let sum = 0;
      for (let entry = starts[other]!; entry < starts[other + 1]!; entry++)
        sum += weights[entry]! * spread[terms[entry]!]!;
      return Math.min(1, sum);
    });
    for (let entry = starts[document]!; entry < starts[document + 1]!; entry++) spread[terms[entry]!] = 0;
    return result;
  }
}

/** The `limit` items with the highest values, by insertion, since few get in. */
function highest(items: readonly number[], values: Float32Array, limit: number): number[] {
  const best: number[] = [];
  for (const item of items) {
    const value = values[item]!;
    if (best.length === limit && value <= values[best[limit - 1]!]!) continue;
    let at = Math.min(best.length, limit - 1);
    for (; at > 0 && values[best[at - 1]!]! < value; at--) best[at] = best[at - 1]!;
    best[at] = item;
  }
  return best;
}
