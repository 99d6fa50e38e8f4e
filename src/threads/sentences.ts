// Cuts prose into sentences and clauses, and tells which of them state a fact.

export interface Mood {
  isQuestion: boolean;
  /** It holds "not", "never" or the like. "No longer" reports a change and is no negation. */
  isNegated: boolean;
  /** "Maybe", "probably", "might": the speaker guesses. "I think" and "seems" are only manners. */
  isHedged: boolean;
  isConditional: boolean;
  /** Something is wanted, or ought to be. */
  isWish: boolean;
  isFuture: boolean;
}

export interface Clause extends Mood {
  text: string;
}

export interface Sentence {
  /** As written, on one line. */
  text: string;
  clauses: Clause[];
}

// Longer than this is pasted output, not a sentence.
const MAX_SENTENCE = 1000;

// A line that starts in lower case after one that breaks off is a wrapped line; any other line starts anew.
const WRAP = /\n(?=[a-z])(?<=[^\n]{50}[\w,]\n)/g;
const SENTENCE_END = /\n| (?<=[.!?][)"'*_]{0,2} )(?<!\b(?:e\.g|i\.e|cf|vs|approx|resp)\. )/i;
const CLAUSE_END =
  /; | [-–—]{1,2} |—|,? (?=(?:but|however|although|though|whereas|except|because|so(?! (?:far|much|many|that|long))) )|, (?=(?:and|which|since|thanks?|closing|please|feel free|let me|let us|otherwise)\b)/i;

const STRUCK_OUT = /~~[^~\n]{1,500}~~|<(?:s|del|strike)>[^<]{1,500}<\/(?:s|del|strike)>/g;

const HEARSAY =
  /\b(?:said|says|told|heard|according to|claim(?:s|ed)?|suggests|thinks|(?<!\b(?:i|we|have|'ve)) marked (?:\w+ )?as)\b/i;
const ASKS =
  /^\W{0,3}(?:@[\w-]{1,39}\W{1,3})?(?:(?:is|are|was|were|has|have|does|did|do|can|could|would|will|should|shall)(?:n't)? (?:this|that|it|these|there|you|we|i|anyone|someone)\b(?! (?:in|with|by)\b)|any (?:news|updates?|progress|ideas?)\b)|\b(?:wonder(?:ing)?|whether)\b/i;
const NEGATION =
  /\b(?:not|never|neither|nor|none|nothing|nobody|cannot|unable|hardly|no(?! longer| more|,)|(?:does|do|did|is|was|has|have|ca|wo)nt)\b|n't\b/i;
const HEDGE =
  /\b(?:maybe|perhaps|probably|possibly|presumably|hopefully|supposedly|likely|might|may|could be|could have|not sure|unsure|unlikely|doubt(?<!no doubt)(?:ful)?|hoped|hoping|^(?:assume|suppose)|(?:i|we) (?:guess|suspect|hope|assumed?|suppose|expected|thought)|in theory|at first)\b/i;
const CONDITION =
  /\b(?:if|unless|once(?! again| more)|until|assuming|provided that|as long as|as soon as|in case|would)\b|'d\b/i;
const WISH =
  /\b(?:should|ought|must|needs? to|ha(?:ve|s) to|wants?|wish|hope|please|let's|(?:would|'d) (?:be (?:\w+ )?(?:nice|good|great|better|useful|helpful)|like|love|prefer))\b/i;
const FUTURE =
  /\b(?:will|shall|going to|gonna|about to|plan(?:s|ning)? to|intend to|soon|shortly|tomorrow|eventually|at some point|some ?day|upcoming|working on|in progress|is coming|(?<!(?:seems?|appears?|out) )to be)\b|'ll\b/i;

/** The mood that the words carry by themselves, whatever mark ends their sentence. */
export function moodOf(text: string): Mood {
  return {
    isQuestion: ASKS.test(text),
    isNegated: NEGATION.test(text),
    isHedged: HEDGE.test(text),
    isConditional: CONDITION.test(text),
    isWish: WISH.test(text),
    isFuture: FUTURE.test(text),
  };
}

function readClause(text: string, isQuestion: boolean): Clause {
  const clause = Object.assign(moodOf(text), { text });
  clause.isQuestion ||= isQuestion;
  return clause;
}

function readSentence(text: string): Sentence {
  const parts = text.split(CLAUSE_END).filter(Boolean);
  const endsAsking = /\?[!.)"'*_ ]{0,4}$/.test(text);
  // In "It is fixed, so can we close?" only the end asks.
  return { text, clauses: parts.map((part, index) => readClause(part, endsAsking && index === parts.length - 1)) };
}

/** `prose` is a post without its code and quotations. */
export function sentencesOf(prose: string): Sentence[] {
  return prose
    .replace(STRUCK_OUT, "")
    .replace(/[‘’]/g, "'")
    .replace(/[^\S\n]{2,}|[^\S\n ]/g, " ")
    .replaceAll(" \n", "\n")
    .replace(WRAP, " ")
    .split(SENTENCE_END)
    .map((text) => text.trim())
    .filter((text) => text !== "" && text.length <= MAX_SENTENCE)
    .map(readSentence);
}

/** What follows these words is somebody else's claim. */
export function isHearsay(lead: string): boolean {
  return HEARSAY.test(lead);
}

/** The clause says, without reserve, that something is or is not so. */
export function isStated(mood: Mood): boolean {
  return !(mood.isQuestion || mood.isHedged || mood.isConditional || mood.isWish || mood.isFuture);
}
