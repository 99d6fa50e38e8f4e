# Two solvers, two checks or a value may stand in a report that faults no result.
must: { soundness: false }
threads:
  - title: "Thanks"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      z3 and cvc5 both answer sat now.
  - title: "Porting from cvc5"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      In cvc5 I get sat and then call get-model. What is the equivalent in z3?
  - title: "Speed"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      cvc5 says sat, but z3 never finishes.
  - title: "Stray output"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      With `smt.arith.solver=2` and with `smt.arith.solver=6` z3 prints a debug line before sat.
  - title: "Seeds"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      How can I get different answers for different seeds?
  - title: "Hexadecimal output"
    body: |
      ```
      (declare-const k Int) (assert (< k 26)) (maximize k) (check-sat) (get-objectives)
      ```
      z3 prints 25, but it would be nice to have hexadecimal output.
