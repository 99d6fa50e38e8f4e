// How people tell what they ran, and what came of it. phrases.ts explains the notation.

/** Each stands for an answer, without the word. A negation inside one gives the opposite answer. */
export const ANSWERS = {
  "finds-sat": `
    find~|found|produce~|return~|give~|gave|get~|got|print~|report~|exhibit~|hand~ me? a|no? valid|satisfying? model|solution|witness|assignment !<is>
    find~|found a? counterexample
    come~|came up with a model|solution
    exhibit~|give~|gave|produce~ a counterexample`,
  "finds-unsat": `
    refute~
    derive~|find~|found|report~ a contradiction
    find~|found|produce~ a? refutation
    <give> infeasible
    <give> that? there is none $
    <give>|declare~|deem~|call~|find~|found the|this|it #word? infeasible`,
  "is-sat": `
    has|have|admits a|an|one? obvious|trivial|unique? solution~|model $
    has|have|admits a|an|the obvious|trivial|unique? solution
    there is|are|exists a|an? obvious|trivial? solution~|model
    there is|are no such
    no|a solution|model|assignment exists
    is a valid? model|solution|witness
    satisfies it|them|all|every|the|both !sat|unsat
    <is> feasible`,
  "is-unsat": "<is> infeasible|contradictory",
};

/** What stands before or after an answer or a value, and says whose it is and whether it is right. */
export const FRAMES = {
  wanted: `
    should|must|ought|expect~|supposed|correct|right|true|real
    has|have|needs to
    instead of
    rather than`,
  given: `
    <give>|conclude~|deem~|find~|found|prove~|think~|actual|observed|result~|declare~|decide~|call~|consider~|flip~
    insist~|maintain~|state~|tell~|told|see|saw|agree~ on|me?
    come~|came back|out
    <give> back
    end~ in|with
    turn~ into
    become~|became
    evaluate~|simplify|simplifies|reduce~|rewrite~ .. to`,
  /** With one of these, a plain "is" tells what a solver says. */
  hearsay: "according to",
  /** With one of these, a result is the right one. */
  authority: `
    by|per|to the? standard|definition|hand|spec|specification|semantics
    mathematically|manually`,
  /** The answer only marks a place in the output. */
  place: "before|after <answer>",
  /** A noun with its serial number, and no verb with a value. */
  numbered: "^^ report|claim #number",
  fact: "is|are|clearly|trivially|obviously|actually|really",
  best: "maximum|minimum|optimum|optimal|max|min|largest|smallest|best",
  blamed: "<wrong>|false|unexpected|suboptimal|sub-optimal|non-optimal",
  wrongly: "wrongly|incorrectly|erroneously|falsely|mistakenly|spuriously",
  rightly: "correctly|rightly",
  "blamed-after": `
    <wrong>|suboptimal|sub-optimal !model|models
    not correct|right|optimal
    .. where|when it should not $`,
  "right-after": `
    correct|correctly
    right !away|after|before
    expected $
    expected answer|result`,
  preferred: "would be better|fine|right|correct|acceptable",
  input: "formula~|instance~|problem~|query|queries|file~|input~|benchmark~",
  "speaker-after": "with|from|by|in|on|using|under|for",
  contrast: "while|whilst|yet|versus|vs",
  /** They may stand between one of the above and the answer. */
  glue: `
    <adverb>|:|,|(|it|is|be|been|have|as|to|that|which|the|a|an|this|with|me|i|think|believe|result~|answer|output|value
    behavior|behaviour|formula|problem|query|instance|script|return~|report~|give|get|say|print|produce|of|here|plain
    come|out|back|yield|evaluate|simplify|optimum|maximum|minimum|objective`,
};

export const RUN_CUES = {
  /** What holds for a changed formula says nothing about the one that is shown. */
  variant: `
    remove~|replace~|feed~|fed|substitute~|plug~|uncomment~|delete~|swap~|rename~|negating !#option
    change~|add~ !#option|depending|with|from|when|between|to
    comment~ out|in
    use|using|write|writing .. .. instead
    its|the negation
    my|our real|actual|original|full|larger|bigger|other problem|formula|input|file~|query|queries|instance~|benchmark~
    this|a|the #word? variant|variation`,
  strengthens: `
    add~|uncomment~|feed~|fed|substitute~|plug~ .. .. assert~|assertion~|constraint~|model
    comment~ in .. assert~|assertion~|constraint~
    replace~|change~ .. declaration~|variable~ .. with|by|to .. definition~|model|value~`,
  "feeds-model": `
    feed~|fed|substitute~|plug~|put~|assert~|insert~|paste~ back? in? the|this|that|its|these returned|given|generated? model|values|assignment
    feed~|fed|substitute~|plug~|put~ it|them back`,
  /** The trade's names for the two wrong answers. */
  "wrong-unsat": "refutation|refutational soundness|unsoundness|unsound",
  "wrong-sat": "solution soundness|unsoundness|unsound",
  /** A heading that belongs to the line under it. */
  label: "expected|actual #word? :? $",
  /** A column whose numbers are no versions. */
  measure: "time|runtime|second~|sec|secs|ms|memory|mb",
  "names-build": "master|main|trunk|nightly|debug|release",
  "needs-edit": "uncomment~",
  disagreement: `
    disagree~|disagreement~|contradict~|inconsistent|inconsistency|inconsistently|discrepancy|conflicting|contradictory
    different|opposite|differing|diverging .. result~|answer~|verdict~|optimum|optima|outcome~
    result~|answer~|verdict~|optimum|outcome~|satisfiability .. differ~|flip~|change~|depend~|varies|vary|different|reverse~|mismatch|diverge~
    flip~|change~|reverse~|alter~|invert~|affect~ the|its #word? result|answer|verdict|optimum|outcome
    flip~|change~|alter~|affect~ the? satisfiability
    not preserve~ the? satisfiability
    odd one out
    answer~|respond~ differently
    not agree|consistent
    result~|answer~|verdict~|outcome~ .. not match|same|identical|equal
    result~|answer~|verdict~|line~|check~|both|they .. should|must agree|match|coincide
    result~|answer~|verdict~|line~|check~|both|they .. should|must be the? same|identical
    opposite|different conclusion~
    result~|answer~|verdict~ <is> the? opposite
    at odds|variance
    not both be right|correct|true
    mismatch~|differ~ with|from|between #solver
    change~|make~ up? its mind
    both <answer> and <answer>
    <answer> to|into <answer>`,
  "not-optimal": `
    suboptimal|sub-optimal|non-optimal|nonoptimal
    not the? optimal|optimum|maximal|minimal|maximum|minimum
    <wrong> .. optimum|optima|optimal|maximum|minimum|objective~|bound
    optimum|maximum|minimum|objective~ .. <is> <wrong>|off
    optimum|maximum|minimum|objective~ .. <is> too
    better|larger|smaller|higher|lower|cheaper solution|value|model exists|is
    stop~|terminate~ too early|soon
    miss~ the optimum|maximum|minimum`,
  "wrong-solution": `
    <wrong>|bad #word? solution~|invariant~
    solution|function|invariant .. <is> <wrong>
    solution|function|invariant .. violates|falsifies
    solution|function|invariant .. does not satisfy`,
  /** What comes with one of these is not taken as it is. */
  objection: `
    but|yet|though|although|however|whereas|while|despite|unlike
    not be right|correct|true|possible|a|an
    impossible
    in fact|contrast|reality`,
  "names-result": "result~|answer~|verdict~|satisfiability|<answer>",
  requests: `
    please add|support|implement
    i|we also? want|need|wish|prefer
    not support~|supported|implemented`,
  "how-to": "how to|can|could|do|would",
  rejects: `
    error~|error-message|reject~|parse~|parser
    not accepted|recognized|recognised|supported`,
  raises: "exception~|traceback|raise~|throw~|threw",
  unknown: "unknown !constant|sort|function|option|parameter|symbol|logic|tactic|module|reason|error|command",
  /** A symptom near one of these is only imagined, or is over. */
  unreal: `
    can|could|would|will|might it|this|that ever|possibly|potentially
    could|might|may potentially
    in principle|theory
    first|initially|originally i|we? thought|suspected|assumed
    avoid~|prevent~
    rather than
    instead of a|an|#ing`,
  /** A word for a symptom, in another sense. */
  figurative: "result~|answer~|verdict~ diverge~",
  alike: "both|all|agree~|too|also|same|likewise",
  bygone: "used-to",
  "all-well": `
    fine|instantly|immediately|quickly|correct|correctly|properly|rightly|duly|harmless|unaffected|ok|okay|workaround|avoid~|help~|fixes|solve~
    as expected
    no problem~|issue~|trouble|error~|complaint~
    for comparison|reference|contrast
    by contrast
    control|sanity case|input|file|example|check|test`,
  /** The last word of one of these names a task, and does not say how it went. */
  task: `
    try~|tried|attempt~|want~|need~|like|order to solve
    the|when|while|on|during solving`,
  /** Whose answer it is, where a report has both a program and a script. */
  "by-program": `
    api|binding~|z3py|python|java|ocaml|rust|javascript
    my|this|the|our #word? program`,
  "by-script": `
    smt-lib|smtlib|smt-lib2|smtlib2|smt2|cli|binary|executable|dump~|exported
    command line`,
  "same-bug": `
    reduced|reduction|minimized|minimised|minimal|smaller|simpler|shorter|simplified|another|similar|related|original
    repro|reproducer|reproduce~|reproduction
    same bug|issue|problem|error|behavior|behaviour
    one more`,
  advice: `
    workaround|instead|try|rewrite~|rewritten|rewrote|reencode~|re-encode~|corrected|equivalent
    you can|could|should|need|may|might|want|mean|meant
    you have to
    should be written`,
  /** It works, but with another version or option. */
  elsewhere: `
    #version|#option|older|previous|used-to
    other solver~`,
  "other-solvers": "other #word? solver~",
  older: "older|previous|earlier|used-to",
  "control-name": "work|works|working|good|ok|pass|passes|passing|control|fast",
  "calls-it-a-file": "following|this #word? #word? file|input|script",
  "how-it-ran": "run|ran|command|arguments|forgot",
  expectation: `
    expect~|should|ought|supposed|desired|intended|want~|hope~
    correct|right <result> would? is|be|:`,
  building: `
    configure~|configure.sh|cmake|mk_make|mk_make.py|build|built|compile|compiled|pip|install|installed
    for additional diagnostics`,
  incremental: "incremental|incrementally",
  "names-check": `
    first|1st|second|2nd|third|3rd|last|final check|check-sat|query|answer|result|call|one|#code`,
};

/** The order of these gives the check that is meant. Any other means the last. */
export const ORDINALS = [
  ["first", "1st"],
  ["second", "2nd"],
  ["third", "3rd"],
];

/** What people say around an option. */
export const SETTINGS = {
  without: `
    without|remove~|drop~|omit~|unless
    instead of`,
  default: `
    default|defaults|otherwise
    no option~|flag~
    ^^ (? none )? $
    with (? none )? !of`,
  off: "off|disable~|false",
  on: "on|enable~|true|mode|option|flag",
  both: "toggle~|flip~",
  /** They may stand between an option's name and its values. */
  link: "set|is|to|at|from|of|value|equal|or|and|vs|versus|between|than|with|turned|switched|:|,|(",
};

/** These mean an infinite optimum. */
export const UNBOUNDED = ["oo", "inf", "infinity", "unbounded"];
