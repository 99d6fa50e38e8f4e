// What people do in a discussion: rule, take back, agree, promise, ask.

export const RULINGS = {
  closable: `
    ^ closing it|this|out|here? issue|one|ticket|bug|report|thread? out? $
    ^ closing it|this|the|my? issue|one|ticket|bug|report|thread? out? as|since|because|for|for-now|due|in|and|with|per|given
    ^ closing the|my issue|ticket|bug|report|thread
    am|are closing it|this|the|as|now
    i|we will|can|could|should|am? going? to? go? ahead? and? close !the|#ref|that|a|an|<other>|them
    i|we will|can|could|should? close the|my issue|ticket|bug|report
    let us|me close !#ref|that
    free|ok|okay|safe|fine|happy|time|good to close !#ref|that
    you can|may close !#ref|that|the
    please|do close !#ref|that|the
    can|could|should be closed !by|with|via
    ^ close|closed it|this? $`,
  "closed-by-mistake": "close~ .. by mistake|accident",
  "stays-open": `
    keep~|leave~|kept|left this|it|the|both #word? open
    stay~|remain~ open
    keep~ both
    keep~ this one
    not closing`,
  withdrawn: `
    ^ never-mind !the|about|my|what
    false alarm|report|positive $
    user|operator|pilot error
    pebkac|pebcak|self-inflicted
    <is> my|our own? mistake|fault|error|bug|misunderstanding|oversight|doing
    <mistake> <is>|lies|lay? in|on|with|at my|our own? #word? <own>
    <mistake> <is> mine|ours|me
    <is> on my|our side|end
    my|our own? #word? <own> .. <is> <wrong>|stale|outdated|buggy|broken|off|misconfigured|flawed|mistaken|contradictory
    my|our own? #word? <own> <is> at|to|the fault|blame|culprit|problem|cause
    my|our own? #word? <own> has|had|contained|contains a|an #word? <mistake>
    caused by .. my|our
    due|down to .. my|our
    came|comes|coming from my|our
    turn~ out .. .. my|our
    it was me|us $
    ^ i|we? had|have? figured it|this out
    i|we have? found the|a solution
    i|we have? found my|our <mistake>
    got it working
    got it to work
    i|we was|were|had been? using|linking|running|loading|picking|importing .. old|stale|outdated|wrong
    i|we had .. stale|outdated|leftover|conflicting
    not a|an? #solver|solver|library 's? <mistake>
    nothing to do with #solver|you
    nothing .. wrong with|in #solver
    not a|an #word? bug|problem|issue after all
    sorry|apologies|apologize|apologise for the|my? noise|false|wasting|bothering
    ignore|disregard this issue|report|ticket
    ^ ignore|disregard this|me? $
    withdraw~|retract~ this|it|the|my? issue|report|ticket? $
    wrong repo|repository
    i take this|it|that all? back
    <is> on me|us $
    <mistake> <is> my|our own? #word
    not your <mistake>
    nothing .. to do here|on
    nothing .. wrong on your side|end
    <is> a? non-issue`,
  /** It takes back the report only if the post has nothing else that it could mean. */
  "owns-up": `
    ^ my bad|mistake|fault|error
    i|we had|have? misread|misunderstood|overlooked|mistyped|misinterpreted|miscounted|misused|missed
    i|we had|have? forgot|forgotten !about
    i|we had|have? mixed|messed|screwed up
    i|we had|have? confused|swapped
    i|we had|have? made a|an #word? mistake|error|typo
    i|we was|were mistaken|confused
    i|we wrongly|mistakenly|incorrectly|accidentally #word
    i|we wrote|used|typed|put|had .. where|instead|rather
    <slip> .. .. in|on|from|of my|our
    my|our .. <slip>
    i|we had|have|got|put|wrote|used|declared|passed .. <slip>
    i|we had|got|put .. wrong way|order|sort|type|sign|operator
    i|we failed|neglected to !reproduce|attach|mention`,
  /** With `leaves` in the same post, it takes the report back. */
  "blames-self": `
    turn~ out that? i|we
    it|that|this was|is .. my|our
    i|we had #word #ing
    i|we was|were using|mixing|linking|running|passing|comparing|calling|loading|picking|confusing|assuming|missing
    i|we had not? #word the|an|my|our|two
    my|our .. was|were|had
    on my|our end|side
    got it wrong
    silly|stupid me
    embarrassingly`,
  leaves: `
    sorry|apologies|apologize|apologise|sorted|solved|resolved
    thanks anyway
    all good
    i am done`,
  corrects: `
    wrong file|input|link|attachment|log|paste|number|hash|commit|title
    gave|wrote|said|reported|listed|pasted|attached|posted|typed|quoted|copied|put .. wrong|#version|version
    version|commit|hash number? above|is|should|was|i
    about|on|with|in the version|title|description
    #version ,? not #version
    i meant #version|to|version
    should read|say
    here is|are
    attached|attaching|follows|correction
    updated|edited|corrected the|my|above|version|file|input
    forgot|forgotten to attach|mention|say|paste|include|add|post|upload
    delay|delayed|late|notification|holiday|vacation|busy
    slow reply|response
    remark|comment about|on|above
    fixed|corrected the|a|my typo`,
  /** The reporter has found the project's bug. */
  diagnoses: `
    <pr>
    bug|problem|cause|error is|lies in !my|our
    should be fixed|changed`,
  "by-design": `
    <is> the|an? expected|intended|intentional|deliberate|documented|specified|desired|designed behavior|behaviour|semantics
    <is> expected|intended|intentional|deliberate|normal|legal|allowed|permitted $
    <is> expected|intended|intentional|deliberate and|as|since|given|for|here|when|under|in|with
    ^ expected|intended|documented|correct behavior|behaviour
    by design
    on purpose
    deliberately|intentionally
    work~|behave~|<is> as intended|designed|specified|documented|defined
    is how .. .. work~|defined|designed|specified|behave~|meant|supposed|printed|represented|handled|done
    is what .. standard|spec|specification|smt-lib|smtlib|semantics|manual requires|says|prescribes|mandates|specifies|defines
    is what .. .. meant|supposed|designed to
    follow~|match~|conform~|implement~ to? the? smt-lib|smtlib|ieee? standard|specification|spec|semantics|definition
    <is> correct|right|valid|legal|fine|allowed|required per|according|under|by
    #solver|solver <is> free|allowed|entitled|permitted to
    <is> uninterpreted|unspecified|underspecified|under-specified $
    <is> uninterpreted|unspecified|underspecified|under-specified in|by
    nothing .. to fix|change
    nothing is? wrong|unsound|broken !with
    ^ no bug|unsoundness
    there is no soundness? bug|unsoundness
    <mistake> <is> in|on|with your own? #word? <own>
    your #word? <own> <is> wrong|incorrect|at|buggy
    ^ not a|an #word? bug $
    <is> a feature $
    we designed|made|built|chose|meant it|this like|that|so|to
    <is> the? standard $
    is the? way .. .. work~|defined|designed
    <is> meant|supposed|designed to be|work|behave like|that|this|so
    <is> a? design decision|choice
    <is> a|an? conscious|deliberate|intentional decision|choice|trade-off|tradeoff|limitation|restriction
    make~ no promise~|guarantee~
    <is> not guaranteed
    <is> not unsound|unsoundness
    left|leaves .. open|unspecified by|in the standard
    standard|smt-lib|spec leaves .. open|unspecified|undefined
    <is> as it should be
    <is> supposed|meant|designed to do that|this|so`,
  /** Whether that upholds the solver depends on what the report got. */
  "calls-right": `
    <result>|#solver|solver <is> correct|right|valid|legitimate|sound
    <answer> <is> the|a? correct|right|expected
    correct|right answer is <answer>
    formula|input|problem|instance|query|constraints|it|this <is> indeed|really|actually|genuinely|truly <answer>
    #solver|solver|it <is>|does|did? doing|does|did the right thing
    #solver|solver <is>|behaves behaving? fine|correctly|innocent
    #solver|solver got|gets|has it right`,
  bug: `
    <is> a|an real|genuine|actual|known|soundness|serious|#solver? bug|regression|defect|unsoundness
    <is> a|an real|genuine|actual|soundness issue|problem
    bug is real`,
  confirms: `
    can reproduce|confirm|repro
    ^ confirmed|reproduced
    good|nice catch|idea|point|find
    ^ it|that does|did|has $
    i? can confirm
    ^ verified`,
  "belongs-elsewhere": `
    not a|an issue|problem with|in|of this|our|the library|project|repo|repository
    wrong repo|repository|project|tracker|place
    report|open|file|ask|raise .. there|upstream
    report|file|raise .. with|to them`,
  obsolete: `
    <is>|become obsolete|moot|outdated $
    ^ obsolete
    no-longer relevant|applicable|applies
    this|it|issue <is> no-longer needed|valid`,
  removed: `
    <is> removed|dropped|deleted|retired|discontinued
    we have? removed|dropped|deleted|retired @
    no-longer exist~|supported|maintained|shipped|support|ship|maintain
    no-longer part of
    not exist anymore`,
  "by-accident": `
    accident|accidental|accidentally|mistake|mistakenly|inadvertently|regression|restore~|rename~
    from the docs|documentation|help
    bring it? back`,
};

export const REPLIES = {
  answered: `
    answers|answered|answer|clear~ up? all? my|the|our|your|this #word? question~
    that|this answers it
    question~ <is> answered`,
  helped: `
    that|this|it|which|suggestion|solution|advice|hint|tip|command|#ing does|did? worked|helped|help
    #ing .. worked|helped
    did|does the trick|job
    that|this did it
    fix~|solve~|resolve~ it|this|that
    fix~|solve~|resolve~ the|my|our #word? <problem>
    ^ that|this|it? works|worked perfectly|great|fine|well? $
    ^ that|this|it? works|worked for|like me|a
    exactly|just|is what i need~|want~|was
    that was it $
    that was the problem|issue|cause
    managed|able to fix|solve|resolve`,
  /** Less than `helped`: a smaller input helps, too. */
  useful: "that|this|it|which|#ing helps",
  concedes: `
    you-are-right
    ^ of course $
    silly|stupid me
    i had? missed|misunderstood|misread|overlooked
    i stand corrected
    i did not know|realize|realise
    i was not aware`,
  understood: `
    got it
    make~ #word? sense
    understood|gotcha
    i understand|see $
    i understand|see it? now
    that explains|clarifies|clears
    good to know
    fair enough
    is|all clear
    thanks .. for the|your? #word? clarification~|clarifying|explanation~|explaining|answer~|answering|help|helping`,
  thanks: "thanks !in",
  yes: `
    ^ verified $
    ^ yes|yep|yeah|yup|confirmed|agreed|indeed|exactly|affirmative
    ^ correct|right|true|sure $
    ^ it|that is|does|did|was $
    ^ that is right|correct|it $
    ^ it|that has $
    ^ you-are-right
    ^ i agree|concur
    ^ i? can confirm $
    ^ i think|believe so
    ^ looks|seems like? it|so $
    ^ good|nice catch|call|spot
    ^ well spotted`,
  no: `
    ^ no|nope|nah|negative $
    ^ not|no-longer anymore|really|quite? $
    ^ not for me $
    ^ it|that is|does|did|was not $
    ^ i disagree
    ^ i do not think|believe so
    ^ i do not agree`,
  pleased: `
    welcome|glad|great|awesome|perfect|excellent|cool|nice|lgtm|ok|okay|verified|wonderful|brilliant|appreciate~|happy
    good luck|to`,
  retracts: `
    scratch that
    ^ are you sure $
    ^ never-mind $
    i was wrong
    i misread
    wrong issue|ticket|thread|tab|number
    meant for
    ignore|disregard that|above
    ignore|disregard my|the last|previous|above`,
  hesitates: `
    ^ actually|oops|whoops|hm|hmm|hmmm|wait|correction
    ^ on a? second|closer|further`,
  unchanged: `
    the same !#word
    as before
    old behavior|behaviour
    less often
    is|bit|slightly better`,
  /** When the fix will arrive, or be tried. */
  delivery: `
    release~|backport~|publish~
    will|to try|test|check`,
  promised: `
    i|we will|should|could|might !close|be
    i|we plan|need|ought|intend to !close
    i|we am|are going to !close
    let me !know|close
    look~ into|forward
    busy
    on the|our|my list|roadmap|radar
    <pr>|contribution~ .. welcome
    open to
    happy to review|accept|merge
    open|submit|send a <pr>
    would be nice|good|great|useful|better
    should be fixed|added|documented|changed
    ^ shall|should i|we
    ^ would .. .. be fine|ok|okay|enough|acceptable
    ^ would .. .. work for you`,
  demands: "should|still",
  "asks-for": `
    please|need|without|send|share|provide|post|attach .. .. detail~|information|info|example|input|reproducer|log~|version|output|file
    please|you share|provide|attach|post|send|add|give|include|paste|upload|tell
    no idea
    do not know
    cc|ping`,
  /** It suggests that the reporter wrote something else than they meant. */
  "suggests-slip": `
    did you mean|intend|want
    you probably|likely|may|might? meant|wanted|intended`,
  "asks-to-retry": `
    <retest> it|this? again|now
    try|test|retest|check|retry .. <newest>|#version
    please|you upgrade|update|retest|retry|confirm|verify`,
  "names-build": "<newest>|#version",
  retested: `
    <retest> .. .. <newest>|#version
    ^ i|we? have? upgraded|rebuilt|reinstalled|recompiled|retested|pulled
    updated|upgraded|moved|switched to <build>
    after .. <upgrade>
    ^ with|on|in|using <build> $
    gave|give <build> a go|try|spin`,
};

export const DUPLICATES = {
  duplicate: `
    duplicate~ <problem>? of|with|to|by|in the? issue|bug? :|(? #ref
    ^ possible|likely|probable? duplicate :|(? #ref
    a|as duplicate :|( #ref
    duplicate ,? see #ref
    same|identical root|underlying? assertion? <identity>? as|to|with reported? in? the? issue|bug? #ref
    #ref )? is|has|reports|describes|tracks|covers|<is> the same root|underlying? <identity>
    move~|merge~|fold~|consolidate~ this|it? to|into|with|under issue? #ref
    file~ this|it? under #ref
    track~|superseded|subsumed|continue~ this|it? in|by|as|at|under issue? #ref
    already covered|reported|filed|known in|by|as|at|under issue? #ref
    already have|had #ref for this|it
    in favor|favour of issue? #ref
    close~ .. ,? .. covered in|by #ref
    another-instance of #ref
    boils|comes down to #ref
    is #ref again $
    ^ a? duplicate issue|report|bug? $
    a|as|is duplicate issue|report|bug? $
    a|as|is duplicate of a|an|the|that|it
    another|second report|case|copy of #ref
    smell~|look~|sound~|feel~|seem~ a? lot? like issue? #ref
    this|it is #ref again|showing|resurfacing|in
    be #ref again? $
    ^ duplicates #ref
    this|it duplicates #ref
    ^ it|this? is? the|that bug|issue|problem|one from|in|of #ref $
    one and the same as? #ref
    ^ this|it is #ref $
    ^ it|this? is? covered by #ref $`,
  /** It names no issue, so it may take one from the post that it answers. */
  same: `
    same root|underlying? cause|bug|defect|issue|problem|thing|reason|one $
    same root|underlying? cause|bug|defect|issue|problem as that|it|the|there
    same|identical root|underlying cause|bug|defect|issue|problem !as
    <is> the same $
    <is> the same after all
    they|these|both|two are duplicates|identical
    both .. from|to|in|hit|have|share the same
    in favor|favour of that|the
    track~|continue~ .. there $
    that is the one $`,
  different: `
    unlike issue? #ref
    different|differs|distinct|separate|independent <problem>|thing|one? from|than|to|of issue? #ref
    unrelated to issue? #ref
    not related to issue? #ref
    nothing to|in do|common with issue? #ref
    #ref <is> a|an? different|unrelated|separate
    #ref <is> not the? same|related
    <is>|has|have a|an? different|separate|distinct|unrelated root|underlying? <problem>|thing|one
    ^ a|an? different|separate|distinct root|underlying? <problem>
    these|they|two|this|it <is> unrelated|different|distinct|separate $
    these|they|two|this|it <is> not related
    that issue|one|report is .. .. ,? mine|this`,
  /** The other issue is the duplicate. */
  reverse: `
    duplicate~|favor|favour of this|mine|ours
    merge~|fold~|move~ #ref .. this|here
    close~ the? duplicate? #ref
    close~ that|the other
    this .. <is> the original|canonical|older`,
  similar: "similar|related to #ref",
  /** Something that the two do not share. */
  differs: "differ~|different|elsewhere|another|unrelated|except|new",
  "refers-to": "see|cf|details in? <change>",
  /** The sentence does nothing but name an issue. */
  pointer: `
    ^^ see|cf? #ref $
    ^^ this|it? is? a? known issue|bug|problem ,|:? see? #ref $`,
};
