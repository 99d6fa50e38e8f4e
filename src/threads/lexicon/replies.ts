// What people do in a discussion: agree, thank, think again, promise, ask.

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
    fix~|solve~|resolve~ all? the|my|our #word? <problem>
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
    ^ that is it $
    ^ it|that has $
    ^ you-are-right
    ^ i agree|concur
    ^ i? can confirm $
    ^ i think|believe so
    ^ looks|seems like? it|so $
    ^ good|nice catch|call|spot
    ^ well spotted
    ^ your guess|hunch|suspicion <is> right|correct
    ^ definitely|absolutely|certainly|precisely $`,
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
    is|bit|slightly better
    same for|with me`,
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
  "explains-input": "your|constraint~|assertion~|formula|input|encoding|int|integer~|value~|script|semantics|standard",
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
