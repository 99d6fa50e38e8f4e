// Whether a report stands: it can be closed, is taken back, is by design, or is a bug.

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
    caused|due|down by|to my|our
    caused|due by|to .. .. in|on my|our own? machine|side|end|setup|environment|code|script|encoding
    came|comes|coming from my|our
    turn~ out to be my|our
    it was|is me|us $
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
    <is> a? non-issue
    ^ withdrawn|retracted $
    <mistake> on my|our part
    in my|our #word? <own> ,|and? not|rather than? in? #solver
    it|that|this was|is my|our own <own>`,
  /** It takes back the report only if the post has nothing else that it could mean. */
  "owns-up": `
    ^ my own? bad|mistake|fault|error !for|about|on
    i|we had|have? misread|misunderstood|overlooked|mistyped|misinterpreted|miscounted|misused|missed
    i|we had|have? forgot|forgotten !about
    i|we had|have? mixed|messed|screwed up
    i|we had|have? confused|swapped
    i|we had|have? made a|an #word? mistake|error|typo
    i|we was|were mistaken|confused
    i|we wrongly|mistakenly|incorrectly|accidentally #word
    i|we wrote|used|typed|put|had .. where|instead|rather
    i|we #word .. .. where i|we meant|wanted|intended|needed
    <slip> .. .. in|on|from|of my|our
    my|our .. <slip>
    i|we had|have|got|put|wrote|used|declared|passed .. <slip>
    i|we had|got|put .. wrong way|order|sort|type|sign|operator
    i|we failed|neglected to !reproduce|attach|mention
    ^ i|we? had|have? figured it|this out`,
  /** With `leaves` or `discovers` in the same post, it takes the report back. */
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
    embarrassingly
    i see|realize|realise now? that my|our
    my|our .. .. caused|causes|broke
    my|our #word #word a|an|the? bad|wrong|broken
    came|comes from .. old|stale|outdated
    <mistake>|reason <is> a|an? <slip>|old
    i|we had forgotten
    found the reason|cause|culprit
    i|we had a|an|two|multiple|several !look|question|chance
    conflict~|clash~ with my|our`,
  discovers: `
    turn~ out
    <mistake>|reason|trouble|explanation was
    i|we? found|realized|realised it|that|why|out
    root cause`,
  leaves: `
    sorry|apologies|apologize|apologise|sorted|solved|resolved
    thanks anyway
    all good
    i am done
    bye|goodbye
    all set
    ^ i|we? renamed|removed|deleted|cleared|reinstalled|uninstalled|unset it|that|them`,
  corrects: `
    wrong file|input|link|attachment|log|paste|number|hash|commit|title
    gave|wrote|said|reported|listed|pasted|attached|posted|typed|quoted|copied|put .. wrong|#version|version
    version|commit|hash number? above|is|should|was|i
    about|on|with|in the version|title|description
    #version ,? not #version
    i meant #version|to|version
    should read
    here is|are
    attached|attaching|follows|correction
    updated|edited|corrected the|my|above|version|file|input
    forgot|forgotten to attach|mention|say|paste|include|add|post|upload
    delay|delayed|late|notification|holiday|vacation|busy
    slow reply|response
    remark|comment about|on|above
    fixed|corrected the|a|my typo
    here it is
    forgot|forgotten|missed|omitted the|my? #word? option~|version~|file~|flag~|attachment~|log~|command|link|label~
    i should have
    my .. example|description|comment|message|post|reproducer|guess`,
  /** The reporter has found the project's bug. */
  diagnoses: `
    a|an|the|this|my|with <pr>
    ^ <pr>
    bug|problem|cause|error|culprit is|lies in|the !my|our
    should be fixed|changed`,
  "by-design": `
    <is> the|an? expected|intended|intentional|deliberate|documented|specified|desired|designed behavior|behaviour|semantics
    <is> expected|intended|intentional|deliberate|normal|legal|allowed|permitted $
    <is> expected|intended|intentional|deliberate and|as|since|given|for|here|when|under|in|with
    ^ expected|intended|documented|correct behavior|behaviour
    by design
    on purpose
    this|that|so|it|we deliberately|intentionally
    work~|behave~|<is> as intended|designed|specified|documented|defined
    is how .. .. work~|defined|designed|specified|behave~|meant|supposed|printed|represented|handled|done
    is what .. standard|spec|specification|smt-lib|smtlib|semantics|manual requires|says|prescribes|mandates|specifies|defines
    is what .. .. meant|supposed|designed|specified|documented|intended to
    follow~|match~|conform~|implement~ to? the? smt-lib|smtlib|ieee? standard|specification|spec|semantics|definition
    <is> correct|right|valid|legal|fine|allowed|required per|according|under|by
    #solver|solver <is> free|allowed|entitled|permitted to
    <is> uninterpreted|unspecified|underspecified|under-specified $
    <is> uninterpreted|unspecified|underspecified|under-specified in|by the? standard|smt-lib|smtlib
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
    <is> supposed|meant|designed to do that|this|so
    by choice
    is what we intend~|want`,
  /** Whether that upholds the solver depends on what the report got. */
  "calls-right": `
    <result>|#solver|solver <is> correct|right|valid|legitimate|sound
    <answer> <is> the|a? correct|right|expected
    correct|right answer is <answer>
    formula|input|problem|instance|query|constraints|it|this <is> indeed|really|actually|genuinely|truly <answer>
    #solver|solver|it <is>|does|did? doing|does|did the right thing
    #solver|solver <is>|behaves behaving? fine|correctly|innocent
    #solver|solver got|gets|has it right
    <result>|<answer> <is> justified|fine|legit`,
  bug: `
    <is> a|an real|genuine|actual|known|soundness|serious|#solver? bug|regression|defect|unsoundness
    <is> a|an real|genuine|actual|soundness issue|problem
    bug is real
    cause~ this|it $
    <is> the problem|culprit $`,
  admits: `
    <is> our|my own? bug|fault|mistake|problem
    <is> on our side|end
    <is> ours`,
  also: `
    also|too $
    the same <problem>`,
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
