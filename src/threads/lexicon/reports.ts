// What sort of report a title, a label or an opening post announces, and what it leaves out.

export const LABELS = {
  bug: "bug|crash|regression|defect|segfault",
  question: "question|support|discussion",
  feature: "enhancement|feature|proposal|wish|wishlist|idea|refactor~|documentation|docs|task|meta",
  performance: "perf|performance|slow",
  soundness: `
    sound|soundness|unsound|unsoundness|correctness
    invalid model~
    wrong answer~|result~`,
  duplicate: "duplicate $",
};

/** The first two count only at the title's start. */
export const TITLES = {
  proposal: `
    feature|request|proposal|rfc|idea|suggestion|enhancement|wish|todo|tracking|better|clearer|nicer
    a|an? option|ability|way to`,
  question: `
    question|q
    how to|do|does|can|should|is|are
    is it possible
    is there
    what is|are|does`,
  task: `
    ^ please|we|should? we|should? <task> !after|of|fail~|failure~|suite|case~
    feature request`,
  inquiry: "why|can|could|does|do|is|are|which|where|when",
  breaks: "breaks|broke|crashes|crashing|segfaults|hangs",
  bug: "bug|regression",
  /** What fails here needs no input to be seen. */
  "self-evident": `
    build~|compile~|compiler~|compilation|linker|linking|install~|installation|installer|configure|cmake|make|wheel
    package~|load~|import~|doc|docs|documentation|readme|typo|ci|test|tests|warning~`,
  text: `
    docs|docstring~|documentation|readme|typo~|spelling|website|wiki|tutorial|guide|license|licence|changelog
    doc string~
    web site
    broken|dead|wrong link~|url~`,
  /** An issue that complains of a removal is not ended by it. */
  removal: `
    missing|gone|removed|restore|no-longer
    bring back
    not found
    unknown option|parameter`,
  soundness: "soundness",
  performance: "perf|performance",
  usability: `
    api|usability|binding~|confusing|misleading|error-message`,
};

export const REPORTS = {
  "bug-template": `
    describe the bug
    to reproduce
    expected behavior|behaviour`,
  wishes: `
    it would be nice|great|useful|helpful|good
    would like to have|see|propose
    would like the|a|an
    i propose
    please consider
    we should|could
    could|can you add|provide|expose
    feature request`,
  "asks-how": `
    how do|can|should|would|does i|we|one|you
    is there a|any|some #word? way|option|call|function|method|api|setting|parameter|flag|command|tactic
    is it possible to
    what is|would be? the #word? way|idiom|approach|syntax|trick
    do|should|must i need|have|call|use|pass|set
    am i supposed|missing|doing
    what am i missing|doing
    which #word? should|do|can i
    where do|can i
    i have a question
    my|quick question
    i am wondering how|what|if|whether
    i would? want|like to know|understand
    can|could someone|anyone|you explain|tell|clarify`,
  /** A wrong value of one of these is no wrong result. */
  bookkeeping: `
    statistic~|stats|default|documentation|docs|docstring|help|exit|column|counter|timing|seconds|ms|mb|gb|log
    exception~|error~|error-message|type~|annotation~|signature~|name~|link~|path~|header~|import~|usage|example
    comment~|format~|indentation|warning~|argument~|parameter~|sort~
    repr|printer|cosmetic|parentheses|spacing|whitespace`,
  "hints-at-options":
    "some|certain|several|few|special|non-default|nondefault|custom|my|our #word? options|flags|parameters|settings",
  "vaguely-wrong": "wrong|incorrect|unexpected|strange|weird|odd|bad <result>",
  /** Anything from which the right result can be told. */
  compares: "expect~|expectation|should|instead|rather|must|correct|correctly|<answer>|model|but|whereas|while",
};

/** These fit any report, so a title of them alone names nothing. */
export const GENERIC_TITLE_WORDS = `abort answer assertion bad broken bug build cannot check code compile core crash debug dump
  error exception fail failure fatal fault file fix formula hang help incorrect input instance install invalid issue leak line
  memory model performance possible potential problem question refutation regression report result run sat segfault
  segmentation slow solution solver soundness test timeout unexpected unknown unreachable unsat unsound unsoundness version
  violation work wrong`;

/** These are rare in source code, which would make them look telling. */
export const REPORTING_WORDS = `actual additional already anyone appears behavior behaviour believe bug cause currently describe
  description environment etc example expected fine fix following get got guess happens hello help idea instead issue know
  latest like look master maybe need noticed now observed occurs one perhaps possible probably problem really reproduce
  screenshot see seems something steps still sure think tried try ubuntu use using version want way work`;

/** The bug is in a newer build than any version that the report names by number. */
export const NEWER_BUILD = {
  newer: `
    master|trunk|nightly|nightlies|unstable|regression|regressed
    main branch
    on|from|current|latest main|head
    latest|current|newest|recent commit|build|revision|source
    used to
    work~ fine|well|correctly|ok? in|on|with
    #version work~`,
};
