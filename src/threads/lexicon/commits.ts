// What a commit message or a pull request's description does to an issue. `#it` is that issue, and `#ref` any other.

export const COMMITS = {
  fixes: `
    <mend>|close~ for? :? (? github|gh|the? issue~|bug~|ticket~? :? #it !'s
    #it is fixed|resolved
    #it can be closed`,
  addresses: `
    <mend>|address~|implement|implements|implemented .. .. .. .. #it
    #it :? <mend>|implement~`,
  requested: "requested|reported|suggested|proposed by? #mention|#word? in|at issue? #it",
  aside: `
    see|ref|refs|cf|re|related|relates|similar|like|found|noticed|exposed|uncovered|based|while|after|since :? .. #it
    followup|follow-up|introduced|caused .. #it
    follow up .. #it
    regression|leftover from|of .. #it
    test~|typo~|changelog|changes|comment~|logging|build|review|unblocks .. #it
    #it .. test|tests|doc|docs|comment~|changelog
    upstream|#compound issue~ #it`,
  partial: `
    part|partly|partial|partially|mostly|toward|towards|step|wip|start|temporary|temporarily|workaround|mitigate~ :? .. .. #it
    half|helps|help .. #it
    one|some|two|most|half|first|second|third|last|1st|2nd|3rd|4th|another|more .. of|in|from|on|for issue? #it
    item~|input~|case~|example~|repro|point~|benchmark~ #number .. of|in|from|on|for issue? #it
    #it (|,|:? in|the? part|partly|partial|partially|again|mostly|only|first|second|third|item|except
    #it (|,|:? case|input #number
    #it (|,|:? for some|most|one`,
  "leaves-open": `
    reopen~|reintroduce~ .. #it
    revert~ .. fix~ .. #it
    #it is|stays|remains left? open`,
  /** Before a closing keyword, these speak of a fix and make none. */
  prepares: `
    needed|required|prepare~|preparation|attempt~ .. <mend>|close~
    test~|changelog|changes|note~|entry|mention #word? for|of the? <mend>`,
  removes: "remove~|delete~|drop~|retire~",
  moves: "move~|rename~|merge~|split~|refactor~|replace~",
};
