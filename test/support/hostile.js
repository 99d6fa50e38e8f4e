const repeated = (unit) => (length) => unit.repeat(length / unit.length);

/** Texts of about the given length that are made to be slow to read, or to escape from a quotation. */
export const HOSTILE = {
  ...Object.fromEntries(
    [...'a (`>#[*|-_<\n\t1/.:$@"\\'].map((character) => [JSON.stringify(character), repeated(character)]),
  ),
  "unclosed fences": repeated("```\n(assert "),
  "unclosed comments": repeated("<!--"),
  mentions: repeated("@victim "),
  references: repeated("fixed by #1 same as #2 "),
  "long clauses": repeated(`${"crash not now ".repeat(70)}. `),
  adverbs: repeated(`it is ${"not now still ".repeat(69)}fixed. `),
  "short statements": repeated("Yes. I expected sat. Master says sat. Sat is right. Same as #1. Done. "),
  "forged markers": repeated("<!-- solverbot:v1 comment info -->\n"),
  "right-to-left controls": repeated("\u202efixed\u2066 "),
  "FTS and SQL": repeated(`"a" NEAR(b*) OR ^c'); DROP TABLE issues; -- `),
  "workflow commands": repeated("\n::error::x ##[error]y"),
  transcripts: repeated("$ z3 a.smt2\nsat\n"),
  frames: repeated("    #0 0x1 in f a.c:1\n"),
};
