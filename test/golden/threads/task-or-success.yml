# Setting out to solve something is no success. The option belongs to the slow run in all but the last.
must: { closable: false }
threads:
  - title: "Hang on a bound"
    body: |
      I pass `smt.relevancy=0` and want to solve the file below. It never finishes.
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
  - title: "Hang on a bound"
    body: |
      The trouble comes when solving this with `smt.relevancy=0`. It never finishes.
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
  - title: "Hang on a bound"
    body: |
      It never finishes. With `smt.relevancy=0` z3 can solve it.
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
