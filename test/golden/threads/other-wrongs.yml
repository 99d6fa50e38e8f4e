# Not all that is wrong is a result.
must: { soundness: false }
threads:
  - title: "Statistics show the wrong value for memory"
    body: |
      On 4.12.2.
      ```python
      from z3 import *
      print(Solver().statistics())
      ```
  - title: "Wrong exception type for bad sorts"
    body: |
      4.12.2
      ```python
      from z3 import *
      Int('x') + Bool('b')
      ```
  - title: "Incorrect docstring for Extract"
    body: |
      4.12.2
      ```python
      from z3 import *
      print(Extract.__doc__)
      ```
  - title: "Add a way to detect wrong values"
    body: |
      It would be nice to have a checker.
      ```python
      from z3 import *
      print(1)
      ```
  - title: "Slow check after push"
    body: |
      With 4.12.2 it should take 2 s but I get 200.
      ```python
      from z3 import *
      print(s.check())
      ```
  - title: "What am I doing wrong?"
    body: |
      4.12.2. I can't see how to get the model.
      ```python
      from z3 import *
      print(s.model())
      ```
  - title: "Pretty printer has wrong indentation"
    body: |
      4.12.2
      ```python
      from z3 import *
      print(f)
      ```
  - title: "TypeError in Sum"
    body: |
      On 4.12.2 something is wrong when the list is empty.
      ```python
      from z3 import *
      print(Sum([]))
      ```
      ```
      Traceback (most recent call last):
        File "a.py", line 2, in <module>
      TypeError: bad
      ```
  - title: "Extract fails"
    body: |
      4.12.2 says it expected 2 arguments and got 3.
      ```python
      from z3 import *
      Extract(1,2,x)
      ```
  - title: "Wrong line number in parse errors"
    body: |
      4.12.2 says line 3 instead of 4.
      ```
      (assert x)
      (check-sat)
      ```
  - title: "Sum is slow"
    body: |
      4.12.2 gives 1 result per minute, I expected 100.
      ```python
      from z3 import *
      print(Sum(xs))
      ```
