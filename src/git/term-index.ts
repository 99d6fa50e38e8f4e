// BM25 over documents that are known by their number.

/** Terms with their weights. */
export type Query = ReadonlyMap<string, number>;

const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
// A posting packs a document and a count into one small integer, which keeps a million of them in a few megabytes.
const COUNT_BITS = 8;
const MAX_COUNT = 2 ** COUNT_BITS - 1;

export class TermIndex {
  private readonly postings = new Map<string, number[]>();
  private readonly lengths: number[] = [];
  private totalLength = 0;

  /** Documents are numbered from 0, in the order in which they are added. A term counts once unless `counts` says more. */
  add(distinctTerms: readonly string[], counts: readonly number[] = []): void {
    const document = this.lengths.length;
    let length = 0;
    distinctTerms.forEach((term, at) => {
      const count = counts[at] ?? 1;
      const posting = (document << COUNT_BITS) | Math.min(count, MAX_COUNT);
      const list = this.postings.get(term);
      if (list) list.push(posting);
      else this.postings.set(term, [posting]);
      length += count;
    });
    this.lengths.push(length);
    this.totalLength += length;
  }

  /** Inverse document frequency; 0 for a term that no document holds. */
  rarity(term: string): number {
    const holders = this.postings.get(term)?.length;
    return holders ? Math.log(1 + (this.lengths.length - holders + 0.5) / (holders + 0.5)) : 0;
  }

  /** The documents that hold a term. */
  holders(term: string): number[] {
    return (this.postings.get(term) ?? []).map((posting) => posting >> COUNT_BITS);
  }

  private gain(posting: number): number {
    const count = posting & MAX_COUNT;
    const relativeLength = ((this.lengths[posting >> COUNT_BITS] ?? 0) * this.lengths.length) / this.totalLength;
    return count / (count + SATURATION * (1 - LENGTH_EFFECT + LENGTH_EFFECT * relativeLength));
  }

  /** The score of every document. */
  search(query: Query): Float64Array {
    const scores = new Float64Array(this.lengths.length);
    for (const [term, weight] of query) {
      const worth = weight * this.rarity(term);
      for (const posting of this.postings.get(term) ?? []) {
        const document = posting >> COUNT_BITS;
        scores[document] = (scores[document] ?? 0) + worth * this.gain(posting);
      }
    }
    return scores;
  }

  /** The query's terms that a document holds, the most telling first. */
  matches(query: Query, document: number): string[] {
    const found: [string, number][] = [];
    for (const [term, weight] of query) {
      const posting = this.postings.get(term)?.find((entry) => entry >> COUNT_BITS === document);
      if (posting !== undefined) found.push([term, weight * this.rarity(term) * this.gain(posting)]);
    }
    return found.sort((a, b) => b[1] - a[1]).map(([term]) => term);
  }
}
