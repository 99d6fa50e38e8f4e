# A maintainer says that it is meant to be so.
must: { closable: true }
title: Strange model for division
body: |
  With 4.12.2 the model gives x a value I did not expect.
  ```
  (declare-const x Int)
  (assert (> x 3))
  (check-sat)
  ```
threads:
  - - "maintainer: That's how it is meant to work: division by zero can take any value."
  - - "maintainer: Models only assign the constants that matter. This is deliberate and will stay that way."
  - - "maintainer: Z3 behaves as the standard prescribes here, so there's nothing to change."
  - - "maintainer: It's a feature, not a bug: unconstrained variables are left out."
  - - "maintainer: We designed it like that; use model completion if you want every value."
  - - "maintainer: What you see is the documented behaviour of eval without completion."
  - - "maintainer: That's intentional. We don't simplify under binders."
  - - "maintainer: Nothing is broken here: the standard leaves x/0 open."
  - - "reporter: Is this expected?"
    - "maintainer: Yes. Division by zero is left open by the standard."
  - - "maintainer: This is the intended semantics of div."
  - - "maintainer: Works as designed. Unconstrained constants may be given any value."
  - - "maintainer: That is just how models are printed, and we don't plan to change it."
  - - "maintainer: The solver is supposed to do that: it picks an arbitrary value."
  - - "maintainer: It's a deliberate trade-off, not an oversight."
  - - "maintainer: That's the way it's designed: eval leaves unconstrained terms alone."
  - - "maintainer: This behaviour is on purpose, since completing the model would be costly."
  - - "maintainer: It is meant to behave that way."
  - - "maintainer: Z3 does this intentionally."
  - - "maintainer: Yes, that is what the API is specified to do."
  - - "maintainer: This is how it's supposed to be."
  - - "maintainer: We do this on purpose so that models stay small."
  - - "maintainer: It's by choice: completing the model is left to the caller."
  - - "maintainer: That is normal. Z3 can return any model."
  - - "maintainer: The behaviour you describe is exactly what was intended."
  - - "maintainer: This is working as intended."
  - - "maintainer: That's the designed behaviour: we only report the relevant constants."
  - - "maintainer: It does that by design, to keep models small."
  - - "maintainer: We chose that on purpose and won't change it."
  - - "reporter: With proofs on I get unknown. Is that intended?"
    - "maintainer: Yes, that fragment is undecidable. With proofs on, fewer rules apply and z3 answers unknown."
