# A program and its script get different answers. The script has the wrong answer only in the last three.
must: { closable: false }
threads:
  - title: "Wrong unsat from Java"
    body: |
      The Java binding returns unsat, which is wrong. The exported file gives sat.
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
  - title: "Python gives unsat on a satisfiable formula"
    body: |
      My program reports unsat, while the command line reports sat.
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
  - title: "Wrong unsat"
    body: |
      The Java binding returns sat, which is correct. The exported file gives unsat.
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
  - title: "Wrong unsat from Java"
    body: |
      The Java binding returns unsat, and it should be sat. Here is the dump:
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
  - title: "Wrong unsat from Java"
    body: |
      The Java binding returns unsat, and it should be sat. The cvc5 binary gives sat.
      ```
      (declare-const k Int) (assert (> k 7)) (check-sat)
      ```
