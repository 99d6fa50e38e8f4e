# The second script is a control, which gets no symptom, in all but the last.
must: { soundness: true }
threads:
  - title: "Wrong unsat"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      z3 says unsat, and it should be sat.
    replies:
      - |
        reporter: z3 has no trouble with this tightened copy, which truly is unsatisfiable:
        ```
        (declare-const m Int) (assert (< m m)) (check-sat)
        ```
  - title: "Wrong unsat"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      z3 says unsat, and it should be sat.
    replies:
      - |
        reporter: To be clear, unsat is what I want for the following:
        ```
        (declare-const m Int) (assert (< m m)) (check-sat)
        ```
  - title: "Wrong unsat"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      z3 says unsat, and it should be sat.
    replies:
      - |
        reporter: As a sanity test I tried an impossible version, and z3 duly rejects it:
        ```
        (declare-const m Int) (assert (< m m)) (check-sat)
        ```
  - title: "Wrong unsat"
    body: |
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
      z3 says unsat, and it should be sat.
    replies:
      - |
        reporter: Here's a smaller one with the same problem:
        ```
        (declare-const m Int) (assert (< m m)) (check-sat)
        ```
