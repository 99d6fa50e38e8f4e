// How things stand with a bug: what goes wrong, and whether it has stopped.

/** Each is a way of saying `fails`. */
export const SYMPTOMS = {
  crash: `
    crash~|segfault~|sigsegv|sigabrt|sigfpe|sigbus|abort~|use-after-free|panic~|dies|died
    core dump~
    dump~ core
    assert|assertion violation~|fail~|failure~|error~
    fatal failure|error
    unreachable|unexpected code
    use after free
    buffer|stack overflow~
    access violation
    memory leak~`,
  "wrong-answer": `
    unsound|unsoundness|unsoundly
    soundness|correctness bug|issue|problem|error|regression|failure|violation
    <wrong>|false|unexpected <answer>
    <wrong> answer~|verdict~|optimum
    wrong|incorrect #word #word? result~
    wrongly|incorrectly|erroneously|falsely .. <answer>
    answer~ <is> <wrong>
    wrong|incorrect result~
    <answer> <is> <wrong>`,
  "invalid-model": `
    <wrong>|bad model~
    model~ <is> <wrong>
    model .. does not satisfy
    model .. violates|falsifies
    model validation fail~|error~`,
  "wrong-value": `
    <give> back? the|a|an? <wrong> .. value~|number~|integer~|numeral~|constant~|string|sign|bits|bound~|objective~
    wrong|incorrect value~|numeral~|sign|objective~|rounding
    value~|numeral~|sign|objective~ .. <is> wrong|incorrect|off|truncated|flipped
    evaluate~|compute~|simplifies|simplified|round~|convert~ .. incorrectly|wrongly
    incorrectly|wrongly evaluate~|compute~|simplifies|simplified|round~|convert~
    miscompute~|misevaluate~
    lose~|lost|drop~|flip~|truncate~ the|its? #word? sign|precision|bit~|digit~
    off by one|#number
    bad|bogus|garbage|incorrect|wrong value~|number~ from|for|returned`,
  slow: `
    slow|slower|slowly|slowness|slowdown~|hang~|hung|freeze~|froze|diverge~|non-termination|nontermination
    perf|performance regression|issue|problem|bug|degradation|drop
    timeout~ on|with|in|after|again|now
    it|still|now|#solver timeout
    infinite|endless loop
    loop~|run~|spin~|take~|go~ on? forever|indefinitely|endlessly
    never terminate~|return~|finish~
    not terminate|finish
    no answer|result|response|output after|within|in .. second~|minute~|hour~|day~
    not return|answer|respond after|within|in .. second~|minute~|hour~|day~
    still running
    killed|stopped|interrupted .. after
    take~|took .. longer|time than
    take~|took .. long|minutes|hours|ages
    get~|got|is stuck
    out of memory
    memory grows|blowup|blow-up|explosion`,
  "gives-up": `
    <give> unknown
    give~|gave up`,
  error: `
    fail~|failure~|error~|broken|breaks|broke|throw~|threw|leak~|overflow~|uninitialized|uninitialised|regressed|ignores
    undefined behavior|behaviour|reference|symbol
    get~|got|raise~ an exception
    unable to !reproduce|repro|trigger|see
    <is> invalid|missing|absent`,
  wrong: `
    <is> wrong|incorrect
    wrong|incorrect|incorrectly|wrongly
    not right|correct|accurate`,
};

export const OUTCOMES = {
  fixed: `
    fixed|repaired|mended|patched !<object>|to|at|as
    fixed|resolved to me
    fixed|resolved as of
    <is> resolved !to|at|as|against
    ^ resolved|solved $
    ^ <problem>|seems|looks|appears resolved|solved
    marking|mark .. as resolved|solved
    issue|bug|error|crash|regression|problem <is> solved $
    solved by #ing
    solved|resolved for me
    <is> addressed|corrected|done|completed|sorted $
    <is> implemented now|already
    <is> now|already implemented
    <is> addressed|implemented|corrected|done|completed .. ago
    has|have been addressed|implemented|corrected|completed
    sorted out
    taken care of
    dealt with
    ^ implemented|addressed $
    fixed|resolved|solved|addressed|implemented|corrected|done|completed in|on|with|by|via|through|since <build>|<change>
    fixed|resolved|solved|addressed|implemented|corrected as of <build>|<change>
    ^ it|this? was|has? closed|added|merged|landed|released|shipped in|by|via|with <change>|#version
    be closed by|in|with|via <change>
    i|we have|had? fixed|resolved|solved|repaired|addressed|corrected|implemented @
    ^ fixed|resolved|solved @
    <change>|<build> )? has|have? fixes|fixed|solves|solved|resolves|resolved|closes|addresses|addressed|implements @
    <upgrade> .. .. fixed|fixes|solved|solves|resolved|resolves|cured @
    commit|rewrite|refactoring|rework .. fixed|fixes|resolved|resolves @
    push~|merged|committed|landed|released|shipped|applied a|the fix
    checked in a|the fix
    fix <is>|has? merged|pushed|released|committed|landed|shipped
    fix <is>|landed|went in|on|into <build>
    <newest>|#version has|contains|includes|carries the|a fix
    confirm~|verified that? the fix
    the fix works|worked|helped
    thanks .. for the .. fix $
    thanks .. for fixing !the|my|a
    <is> supported|available|possible|added now
    <is> now supported|available|possible
    <is> supported|available|added in|on|since <build>
    <is> fixed !to|at|as
    takes|took care of @
    cured|eliminated @
    <is> cured|eliminated|squashed|handled $`,
  /** Counts once the change that it names has landed, or the reporter confirms it. */
  forecast: `
    <change>|<build> )? .. <modal>|to fix|resolve|solve|close|address|cure|mend|help|improve
    <change>|<build> )? .. <modal>|to take care
    <change>|<build> )? .. <modal>|to sort it|this out
    ^ the|a? fix is? in|at|: <change>
    see <change> for a|the fix`,
  /** It answers whatever was last asked for. */
  done: "^ done|completed|corrected $",
  works: `
    work|works|worked|working !on|at|toward|towards
    work|works|worked|working fine|well? on <build>|<change>|my|linux|windows|macos
    loads|builds|compiles|passes|succeeds|terminates|finishes|completes|installs|links
    does|did|do build|compile|load|link|install|start|pass
    runs|ran|built|compiled|passed|behaves|goes|went fine|well|correctly|ok|cleanly|properly|through|successfully|now|again
    runs|ran to completion
    <is> fine|ok|okay|good|clean|fast|quick|green|correct|right|instant $
    <is> fine|ok|okay|good|clean|fast|quick|green|correct|right|instant in|on|with|here|after|since
    <is> fine|ok|okay|good for me|us
    all|everything <is> well
    ^ all good|fine|green|well
    <give>|see the|a? <right> <result>|<answer>
    <give> <answer>|#number|#code .. as expected
    <give> <answer>|it? correctly|instantly|immediately|quickly
    correctly <give>
    solves|handles|accepts .. correctly|fine|properly
    solves|handles|accepts this|it
    does|did the job|trick
    <give> a|the|an? clean|proper|sensible <answer>|<result>
    answers|solved|solves|done|returns .. in|within under|less? than? a|#number #word? second~|ms|milliseconds
    it behaves $
    runs|ran|goes|went smoothly|normally|happily
    without a|any? hitch|trouble|issue~|problem~|error~ $`,
  /** It works, and did not before. */
  gone: `
    <is> gone|history
    went|gone|goes|go away
    disappear~|vanish~
    stopped crashing|failing|happening|hanging|occurring
    back to normal
    has|have gone $`,
  fails: `
    happen~|occur~|reproduce~|repro|repros|reproducible|reproduceable|replicate~|manifest~|trigger~
    see~|saw|seen|get|getting|hit~|experience~|observe~|encounter~ it|this|that $
    see~|saw|seen|get~|got|hit~|experience~|observe~|encounter~|having it|this|that on|with|in|too|here|today|anymore
    see~|saw|seen|get~|got|hit~|experience~|observe~|encounter~|have|having the|this|that|any same? <problem>
    run~|ran|bump~ into this|it|the
    <problem> does|did|do? appear~|show~|exist~ !to
    <is> there|present|reproducible $
    <is> an? issue|problem $
    <is> an? issue|problem in|on|with|for <build>|me|us
    ^ me too
    ^ same here|error|problem|issue|crash|result|failure|segfault|assertion|backtrace|trace !as
    ^ +1 .. also|too|same
    a|an issue|problem anymore`,
  /** It fails, as it did before. */
  persists: `
    persist~|reappear~|resurface~|recur~
    <problem>|it|this remains|stands
    <problem>|it|this|they <is>|came|come back !to
    <problem>|it|this has returned
    still there|here|open|unresolved|relevant|valid|present|applies|exists|affect~|see~|<give>|take~|emit~|hit~|no|not
    still an? .. issue|problem|bug
    still the? same|case|<answer>|unknown
    still has|have|having the|this|a|an
    <problem>|it <is> hidden|masked|latent
    only|merely|just hides|masks
    fix|patch|change <is> incomplete|insufficient|wrong
    fix|patch|change <is> not enough
    same .. as before
    nothing has? changed
    <is> unchanged
    no luck|change|difference|effect|improvement
    same <problem>|result on|with|in|after <build>|<upgrade>|today
    spoke too soon`,
  reverted: `
    i|we have|had|am? to? revert~|reopened|reopening
    ^ reverted|reopening|reopened|reverting
    was|been|got reverted
    rolled|backed it|that|this back|out
    rolled|backed back|out the fix|change|commit
    ^ rolled back $`,
  "work-left": `
    remains|remain|remaining|todo|to-do|outstanding
    left to do
    still need~|pending|want|missing
    still have|has? to
    yet to be
    not .. yet
    is|are|comes|come next $
    another|different matter|story
    for later
    proper|real|full fix|solution needs|requires|would|will
    tests|test|ci is|are? failing
    i need this|it too
    partial fix|solution
    another|new|different|second|similar .. case|input|example|instance|formula|error|crash|failure|problem|reproducer
    one more .. case|input|example|instance|formula
    ^ but not on|for|with|in`,
  expects: `
    expect~ .. <answer>|#number|#code|true|false
    expected result|output|behavior|behaviour|value|answer? : <answer>|#number|#code|true|false
    should|must|ought .. <answer>|#number|#code|true|false
    instead of <answer>|#number|#code|true|false
    rather than <answer>|#number|#code|true|false
    correct|right|true|real <result>|maximum|minimum is|: <answer>|#number|#code|true|false`,
  got: `
    <give> back|to|me|as|with|a? clean|plain? <answer>|unknown|#number|#code|true|false
    actual|observed result|output|behavior|behaviour|value|answer? : <answer>|unknown|#number|#code|true|false`,
};

/** Why "it works" may not be said of the project as it is. */
export const LIMITS = {
  workaround: `
    workaround|downgrade~|pinned|pinning|for-now|temporary|temporarily|band-aid
    roll~ back
    go~|went|switch~|revert~ back to
    i|we moved|switched to a|an|another
    with|to|using the|an? old|older|previous|earlier|legacy`,
  unmerged: `
    <pr> !#ref
    my|your|this|that|a|our|his|her|their #word? branch
    locally|upstream|unmerged|unreviewed|unpushed
    in|on the? !the|main|master|default|development|develop|dev|unstable #word branch
    in|to|on my own|local? repo|tree|copy|checkout|clone
    will push|commit|merge|land|upstream
    in|under|awaiting|awaits|pending|needs|for code? review
    <is> reviewed $
    wait~ for|on .. review~|reviewer~|ci|merge|approval
    not .. merged|landed|pushed|upstreamed
    once|when|after|until|before .. merged|lands|merges
    once|when|after|until .. goes|is in $
    need~|has|yet to? be? merged|merging|land
    <pr>|#ref|fix <is> open|up|pending|ready
    opened|submitted|sent|proposed|prepared|drafted a? <pr>|#ref|fix
    queued|awaiting|waiting|ready for|to merging|merge|land
    will upload|submit|send
    in|on the branch`,
  merged: "merged|landed",
  unneeded: "no-longer|not needed|necessary|required",
  "opt-in": `
    off|disabled by default
    not on|enabled by default
    not the default
    opt-in
    behind a|an|the flag|option`,
  "other-fix": `
    fix attempt
    fix for a|an|some|the? <other>`,
  altered: `
    disable~
    turn~|switch~ .. off
    comment~ .. out
    remove~|drop~|without|delete~ the|that|this|my? #word? assert|assertion~|quantifier~|constraint~|push|pop|option~|flag~
    remove~|drop~|without|delete~ the|that|this|my? #word? line~|tactic~|call~|code|#option|#code
    with|using a? different|another encoding|formulation|solver|tactic
    ^ with|for up? to? #number|#option #word
    with|for|on a|an|the? small|smaller|fewer|simpler
    after i reorder~|rewrite|rewrote|simplified|change~|replace~
    recompile~|rebuild~|rebuilt .. with|against|using !<build>|#version|#solver|the|master|main|latest
    now that i|we`,
  "sets-option": "with|set~|pass~|add~|use~|try #option",
};
