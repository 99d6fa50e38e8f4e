/** One thing that a maintainer can check in ten seconds. Every field is plain text; the renderer escapes it. */
export interface Evidence {
  /** Our words, as a sentence with no final full stop: "The reporter says it works now". */
  summary: string;
  /** Someone else's words, shown as a quotation. */
  quote?: string;
  /** Where to see it: a comment, a commit, a pull request, a file. */
  url?: string;
}

/** What was weighed on the way to a judgement, for `--explain`. */
export interface Weighing {
  supporting: Evidence[];
  opposing: Evidence[];
}
