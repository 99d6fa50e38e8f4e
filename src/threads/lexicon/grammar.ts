// The words that phrases are built from, and those that bend a phrase's meaning. phrases.ts explains the notation.

/** A phrase names one of these as `<class>`. */
export const CLASSES = {
  be: "is|are|was|were|be|been|being|am|got|gets|seem~|appear~|look~",
  is: `
    <be>
    has|have|had been
    seem~|appear~|look~|turn~ out? to be
    seem~|appear~ to have been
    look~|seem~|sound~ like`,
  seeming: "seem~|appear~|look~|out|happen~|proved",
  modal: "will|would|shall|should|can|could|may|might|must|ought",
  negator: "not|never|no|no-longer|neither|nor|none|nothing|nobody|unable|hardly|without",
  adverb: `
    #ly|now|already|all|indeed|also|just|long|since|still|yet|even|ever|quite|very|so|too|again|then|always|both
    meanwhile|perhaps|maybe|rather|pretty|almost|well|somehow|anymore|much|thus|hence|therefore|please|instead`,
  interjection: `
    ok|okay|yes|yep|yeah|yup|oh|ah|aha|oops|whoops|hm|hmm|well|thanks|great|good|nice|cool|perfect|sorry|hi|hello|edit
    update|ugh|doh|you-are-right|confirmed|right|correct|agreed|sure|but|however|although|though|anyway|fyi|btw|alright|true|wow`,
  /** They stand between a subject and what is said of it, and add nothing. */
  filler: `
    <be>|<modal>|<negator>|<adverb>|<interjection>|has|have|had|do|does|did|to|like|as|a|an|the|able|going|keeps|kept
    think|thought|believe|guess|suspect|suppose|assume|hope|doubt|say|confirm|verified|turn~|out|sound~|realize~|realise~
    notice~|mark~|close~|treat~|consider~|let|us|need~|afraid|bet|found|same|exact|most|another-instance`,
  /** What follows these is vouched for: "happy to report that it works". */
  vouching: `
    happy|glad|pleased|report|check~|test~|retest~|see|saw|know|note|mean~|show~|find|agree|sure|clear|confident|news
    certain|tell|understand|believe|confirm~|verify|verified|today|far|case|fact|record|result|time|closer|look|second
    thought~|course|way|luck|sorry|apologies|never-mind|after|all|my|bad|mistake|same|such|explains|says|documentation`,
  person: "i|we|you",
  pronoun: "it|this|that|these|they|them|those|everything|both|all|things|mine|there",
  determiner: "the|a|an|this|that|these|those|my|our|your|some|one|its|their|any|another|most|part",
  article: "the|my|our|your",
  definite: "<article>|this|that",
  "asked-about": "it|this|that|#ref",
  possibility: "possible",
  turn: "but|however|although|though|except|unfortunately|sadly|instead|yet|alas",
  interrogative: "which|what|where|how|who",
  /** What stands between the numbers of a list. */
  listed: "#ref|,|and|issue",
  value: "<answer>|unknown|#number|#code|true|false",
  "symptom-verb": "crashes|crashed|crashing|segfaults|segfaulted|hangs|hanging|aborts|aborted|leaks|errors|overflows",
  object: "<determiner>|<pronoun>|#ref",
  preposition: "of|in|on|with|at|by|via|for|from|to|under|after|as|since|using|through|into|about|against|over",
  /** What comes after one of these has its own subject and its own negation. */
  boundary: `
    ,|:|(|)|and|or|but|so|because|when|whenever|while|if|once|unless|until|after|before|why|how|where|which|whether`,
  /** So frequent that a phrase is not looked up by them. */
  common: "<filler>|<object>|<person>|<preposition>|<boundary>|of|up",
  problem: `
    issue~|problem~|bug~|error~|crash~|segfault~|warning~|failure~|regression~|leak~|hang~|abort~|assertion~|request~
    violation~|exception~|overflow~|slowdown~|timeout~|unsoundness|fault~|defect~|ticket~|report|reproducer
    symptom~|behavior|behaviour|discrepancy|mismatch|testcase`,
  /** Two issues that share one of these are one. A shared symptom is not enough. */
  identity: "issue|bug|problem|cause|defect|thing|one|report|ticket|crash|failure|reason|story|regression",
  other: "other|another|similar|related|unrelated|different|separate|sibling|upstream|expected",
  part: `
    first|second|third|former|latter|some|half|part|parts|most|last|1st|2nd|3rd|rest|remaining`,
  feature: `
    option~|feature~|tactic~|module~|binding~|backend~|engine~|mode|api|platform~|component~|solver|code|parameter~
    flag~|functionality`,
  /** What is run, and what runs it. */
  input: `
    file~|input~|example~|formula~|script~|benchmark~|test~|query|queries|instance~|suite|program|case~|#solver|#version
    master|main|trunk|nightly|release|version|wheel|clone|checkout`,
  building: "load~|build~|built|compile~|install~|link~",
  result: "answer~|result~|output~|model~|value~|verdict~|behavior|behaviour|response|solution~|optimum",
  answer: "sat|unsat",
  wrong: "wrong|incorrect|invalid|bogus|spurious|erroneous|faulty|unsound|garbage|nonsense|inconsistent",
  right: "right|correct|expected|proper|valid",
  give: `
    return~|give~|gave|given|answer~|say~|said|report~|print~|output~|yield~|produce~|get~|got|evaluate~|show~|claim~
    compute~|simplify|simplifies|hand~|respond~`,
  newest: `
    master|trunk|nightly|nightlies|latest|newest|head|tip|unstable|git
    on|in|with|to|against|from|into|current|of|tried|built|pulled|build main
    ^ main
    main branch
    current|new|newer|recent|fresh|today|next|coming|upcoming|last|updated 's? .. release~|version~|build~|wheel~|binary|package~|sources
    current|new|newer|recent #solver`,
  build: `
    the|a? current|latest|recent? #solver? <newest>|main
    the? version|release|#solver? version? #version
    the|a? release|version|dev`,
  change: `
    the? commit|pr|revision|rev|merging|change? (? #ref
    the? merge of #ref
    pull request #ref`,
  upgrade: "upgrade~|update~|rebuild~|rebuilt|reinstall~|recompile~|pull~",
  retest:
    "try|tries|tried|trying|test~|retest~|check~|recheck~|rerun|reran|ran|run|retry|retried|built|install~|verified",
  /** What is the reporter's and not the project's. */
  own: `
    code|script~|program|setup|config|configuration|environment|encoding|side|end|part|machine|constraint~|formula
    input|model|spec|specification|generator|wrapper|harness|application|app|tool|installation|install|path|build
    assertion~|assumption~|understanding|expectation~|reasoning|test~|query|makefile|toolchain|system|frontend|parser
    translation|axiom~|definition~|bound~|checker|virtualenv|venv|cache|copy|checkout|ci|container|project`,
  slip: "stray|stale|leftover|outdated|ancient|typo|misplaced|swapped|flipped|backwards|duplicated|misconfigured|mismatched",
  mistake: "mistake|error|bug|problem|issue|typo|fault|culprit|cause|flaw|oversight|misunderstanding|misconfiguration",
  pr: "pr|prs|patch|patches|fork|draft|mr|changeset",
  mend: "fix~|bugfix~|solve~|resolve~",
  task: `
    add|support|allow|implement|provide|expose|enable|introduce|consider|document|make|improve|use|remove|replace|rename
    update|upgrade|move|drop|refactor|cleanup|investigate|test
    clean up
    get rid`,
};

/** Each is read as the words on its left, before anything else is looked for. */
export const SPELLINGS = {
  "no-longer": "no longer|more",
  anymore: "any more|longer",
  "for-now": `
    for now
    for the moment|meantime
    for the time being
    in the meantime ,`,
  "used-to": "used to",
  ago: `
    a|some long|little? while|time ago|back
    a|some|two|three|several few|couple? of? day~|week~|month~|year~|release~|version~ ago|back`,
  please: "thanks in advance",
  sat: "satisfiable",
  unsat: "unsatisfiable",
  "you-are-right": "you are|were absolutely|quite|totally|probably? right|correct",
  "is gone": "is no more $",
  oops: "oh no",
  "i think": "in my|our opinion|view|experience",
  "have not seen": "have|has not had",
  any: "a single",
  outdated: "out of date",
  agreed: "^ that is right|correct $",
  sometimes: "now and then|again",
  also: `
    not only
    as well`,
  surely: "no|without doubt",
  maybe: `
    not sure|certain|clear|convinced
    yes and no`,
  welcome: `
    ^ no problem|worries|prob|rush $
    ^ np|anytime $
    you are welcome`,
  "never-mind": `
    never mind
    nevermind|nvm`,
  thanks: `
    thank you
    thx|ty|tnx|cheers|thank
    much appreciated`,
  workaround: `
    work~ around
    work-around|work-arounds|workarounds|stopgap|stop-gap`,
  pr: "pull request~",
  reopen: "re-open",
  reopened: "re-opened",
  reopening: "re-opening",
  rerun: "re-run",
  reran: "re-ran",
  retested: "re-tested",
  segfault: "seg|segmentation fault~|violation",
  timeout: `
    time-out|time-outs
    time~ out`,
  duplicate: "dup|dupe|dups|dupes",
  "another-instance": "another|an instance|manifestation|symptom|occurrence",
  busy: "working on it|this|that|a|the|#ing",
  hm: "on second thought~",
  "the effort": `
    the|nice|great|good|your|future|further work
    some|more|much|any #word? work`,
  "point-release": "patch release|version|level",
  "error-message": "error message~",
  thing: `
    fixed point~|size|width|length|seed|value|precision|number
    error handling|handler~|code~|reporting|recovery|callback~
    <answer> core~|solver~|assumptions`,
};

/** What makes a phrase less than a plain statement, and what dates it. stance.ts says how far each reaches. */
export const CUES = {
  doubt: `
    maybe|perhaps|probably|possibly|presumably|hopefully|supposedly|likely|might|may|unsure|unlikely|doubt|doubtful
    possible|potential|potentially|probable|tentative|tentatively|hope~|almost|arguably|conceivably|somewhat
    could be|have
    i|we guess|suspect~|assume~|suppose|expect~|thought|bet|imagine
    ^ assume|suppose|guess
    in theory
    at first
    try|tries|tried|trying|attempt~ to
    little|slim|small|some|good|any|no chance
    surprise~ if
    hard to say|tell
    sceptical|skeptical|dubious
    used-to`,
  question: "wonder~|whether",
  hearsay: `
    said|told|heard|claim~|suggests|thinks|according|reportedly|allegedly
    changelog|notes|docs|he|she|they|someone|somebody|#ref|#mention say|says
    someone|somebody|he|she|they|bot|was|been marked`,
  condition: `
    if|unless|until|till|assuming|provided
    once !again|more
    as long|soon as
    in case`,
  occasion: `
    when|whenever|before|how|why
    after <pronoun>|<determiner>|<person>
    make|making sure
    check|verify|ensure that`,
  /** An invitation to come back makes the condition after it harmless. */
  invitation: "reopen|know|comment|ping|back|shout|holler",
  wish: `
    must|ought|want~|wish|would
    need~|has|have to
    to be !sure|clear|fair|honest`,
  expectation: "should",
  unreleased: "next|coming|upcoming|future release|version",
  future: `
    will|shall|gonna|eventually|someday|being|upcoming|forthcoming|planned|ongoing
    going|about|plan~|intend~ to
    wait~ for`,
  later: `
    soon|shortly|tomorrow|later
    in .. day~|week~|month~ !ago
    next week|month|year`,
  still: `
    still|yet|remain~|persist~|continue~|keeps|regardless|nonetheless|nevertheless
    as before|ever
    either way`,
  again: "again",
  now: `
    now|anymore|no-longer|already|finally|nowadays|meanwhile|ago
    after .. <upgrade>|fix
    these days
    in the meantime
    stop~ #ing`,
  perfect: "has|have|is been",
  past: "was|were|had|previously|before|earlier|originally|initially|formerly|used-to|came",
  newest: "<newest>",
  older: "old|older|previous|earlier|legacy .. version~|release~|build~|#solver",
  part: `
    partly|partially|mostly|half|largely|except
    in part
    apart|aside from
    other than
    ^ only
    for|on|in .. only
    only for|on|in|fix~|address~|solve~|resolve~|cover~
    for some|one|most`,
  contrast: "^ <turn>",
};

export const NOT_ADVERBS = ["nightly", "apply", "reply", "supply", "assembly", "multiply", "imply", "family"];

export const CONTRACTIONS: ReadonlyMap<string, string> = new Map([
  ...Object.entries({ "n't": "not", "'ll": "will", "'ve": "have", "'re": "are", "'m": "am", "'d": "would" }),
  ...Object.entries({ "can't": "can not", cant: "can not", cannot: "can not", "let's": "let us", im: "i am" }),
  ...Object.entries({ "won't": "will not", wont: "will not", wontfix: "will not fix" }),
  ...["it", "that", "this", "there", "here", "what", "one", "everything"].map(
    (word) => [`${word}'s`, `${word} is`] as const,
  ),
  ...["do", "does", "did", "is", "was", "has", "have"].map((word) => [`${word}nt`, `${word} not`] as const),
]);

/** Where sentences are cut. These are matched as written. */
export const CUTS = {
  abbreviations: ["e.g", "i.e", "cf", "vs", "approx", "resp"],
  conjunctions: ["but", "however", "although", "though", "whereas", "except", "because", "so"],
  /** After a conjunction, these make it something else: "so far". */
  degrees: ["far", "much", "many", "that", "long"],
  afterComma: "and,which,since,thanks,thank,closing,please,feel free,let me,let us,otherwise".split(","),
  /** One of these before a subject opens a question. */
  auxiliaries: "is are was were has have does did do can could would will should shall".split(" "),
  subjects: "this that it these there you we i anyone someone".split(" "),
};
