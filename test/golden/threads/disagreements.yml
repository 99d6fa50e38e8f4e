# Results that cannot all be right are a soundness bug, however they are told.
must: { soundness: true }
threads:
  - title: "Repeating check-sat"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat) (check-sat)
      ```
      Run the check once: unsat. Run it again: sat.
  - title: "Two lines of output that clash"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat) (check-sat)
      ```
      It first tells me there is no model and then hands me one.
  - title: "Tactic and default"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat) (check-sat-using (then simplify smt))
      ```
      The default solver and the tactic pipeline come to opposite conclusions.
  - title: "Choice of string solver"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      Out of the box z3 refutes this, yet in z3str3 mode it produces a model.
  - title: "Choice of string solver"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      Tried both `smt.string_solver=seq` and `smt.string_solver=z3str3`; only the latter finds a model.
  - title: "Choice of string solver"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      Setting | Result
      --- | ---
      default | unsat
      z3str3 | sat
  - title: "Compared with cvc5"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      z3 says there is no solution. cvc5 found one.
  - title: "Compared with cvc5"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      Yices and cvc5 agree on sat. z3 is the odd one out.
  - title: "A bounded objective"
    body: |
      ```
      (declare-const k Int) (assert (< k 26)) (maximize k) (check-sat) (get-objectives)
      ```
      No assignment does better than 25, and z3 nevertheless outputs `oo`.
  - title: "A bounded objective"
    body: |
      ```
      (declare-const k Int) (assert (< k 26)) (maximize k) (check-sat) (get-objectives)
      ```
      The reported maximum (20) is below the true one (25).
  - title: "Division by zero"
    body: |
      ```
      (simplify (bvudiv #x07 #x00))
      ```
      SMT-LIB defines this as `#xff`, z3 produces `#x00`.
