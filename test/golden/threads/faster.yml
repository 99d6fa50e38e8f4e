# A slow input is found to be fast now.
must: { closable: true }
title: Very slow on a small formula
body: |
  With 4.12.2 this takes ten minutes.
  ```
  (declare-const x Int)
  (assert (> x 3))
  (check-sat)
  ```
threads:
  - - "reporter: 4.13.0 answers in under a second. Great work!"
  - - "maintainer: The new arithmetic solver in 4.13 should help a lot."
    - "reporter: Confirmed, it's instant now."
  - - "maintainer: I think 4.13 will sort this out."
    - "reporter: It did! Down to two seconds."
  - - "reporter: With the new release it finishes in no time."
