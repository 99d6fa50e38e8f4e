// Whether another issue is the same.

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
    think|believe|guess|suspect that? this|it is #ref $
    ^ it|this? is? covered by #ref $
    already known|reported|filed ,|: see? #ref
    <modal>|does duplicate #ref`,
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
    different|differs|distinct|separate|independent <problem>|cause|thing|one? from|than|to|of issue? #ref
    unrelated to issue? #ref
    not related to issue? #ref
    nothing to|in do|common with issue? #ref
    #ref <is> a|an? different|unrelated|separate
    #ref <is> not the? same|related
    <is>|has|have a|an? different|separate|distinct|unrelated root|underlying? <problem>|cause|thing|one
    ^ a|an? different|separate|distinct root|underlying? <problem>|cause
    these|they|two|this|it <is> unrelated|different|distinct|separate $
    these|they|two|this|it <is> not related
    that issue|one|report is .. .. ,? mine|this`,
  /** The other issue is the duplicate. */
  reverse: `
    duplicate~|favor|favour of this|mine|ours
    merge~|fold~|move~ #ref .. this|here
    close~ the? duplicate? #ref
    close~ that|the other
    close~ that|the one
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
