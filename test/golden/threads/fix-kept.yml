# Courtesies and talk of delivery leave a fix standing.
must: { closable: true }
title: It fails
threads:
  - - "maintainer: Fixed."
    - "reporter: Thanks, I have no time to test it."
  - - "maintainer: Fixed."
    - "reporter: Thanks, the suite shows no new failures."
  - - "maintainer: Fixed."
    - "reporter: Nice, the same model as Yices."
  - - "maintainer: Fixed."
    - "reporter: Thanks, could you cut a release?"
  - - "maintainer: Fixed."
    - "maintainer: There is a test for it too."
  - - "maintainer: Fixed."
    - "reporter: Thanks!"
  - - "maintainer: Fixed."
    - "passerby: When is the next release?"
  - - "maintainer: Fixed."
    - "reporter: Great, no more crashes."
