# Nobody who can know says that it is meant to be so and will stay so.
must: { closable: false }
title: Strange model for division
body: |
  With 4.12.2 the model gives x a value I did not expect.
  ```
  (declare-const x Int)
  (assert (> x 3))
  (check-sat)
  ```
threads:
  - - "maintainer: That was never intended."
  - - "maintainer: I'm not sure this is by design."
  - - "maintainer: It's expected for now, but we ought to improve it."
  - - "other: That's by design I think."
  - - "maintainer: This isn't how it's supposed to be."
  - - "maintainer: Model completion is expected to fill this in, so this looks off."
  - - "maintainer: It is allowed in the standard, and we fail to handle it."
  - - "maintainer: The default is deliberately conservative. I'll see whether we can do better."
  - - "maintainer: It used to be intended, but no longer."
  - - "reporter: With proofs on I get unknown. Is that intended?"
    - "maintainer: Yes, I can reproduce it: z3 answers unknown."
  - - "reporter: With proofs on I get unknown. Is that intended?"
    - "maintainer: Yes, I get unknown too."
  - - "reporter: With proofs on it dies. Is that intended?"
    - "maintainer: Yes, it crashes in the rewriter."
