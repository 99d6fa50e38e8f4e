# A wrong value from the API is a soundness bug.
must: { soundness: true }
threads:
  - title: "BitVec rotate gives the wrong number"
    body: |
      With 4.12.2, RotateLeft(0x81, 1) comes out as 2, the right value is 3.
      ```python
      from z3 import *
      print(simplify(RotateLeft(BitVecVal(0x81,8),1)))
      ```
  - title: "as_fraction loses the sign"
    body: |
      4.12.2 hands back 1/2 for -1/2.
      ```python
      from z3 import *
      print(RealVal('-1/2').as_fraction())
      ```
  - title: "Incorrect result from as_long"
    body: |
      On 4.12.2.
      ```python
      from z3 import *
      print(IntVal(2**64).as_long())
      ```
  - title: "str.len of a unicode literal"
    body: |
      4.12.2 prints 2 but it should be 1.
      ```python
      from z3 import *
      print(simplify(Length(StringVal('é'))))
      ```
  - title: "Wrong numerator from algebraic number"
    body: |
      4.12.2.
      ```python
      from z3 import *
      print(Q(2,4).numerator())
      ```
  - title: "get_numeral_int64 overflows silently"
    body: |
      With 4.12.2 the call gives -1 for 2^63-1, which is incorrect.
      ```cpp
      #include <z3++.h>
      int main(){ f(); }
      ```
  - title: "fpToReal is wrong for subnormals"
    body: |
      4.12.2 evaluates it to 0.
      ```python
      from z3 import *
      print(simplify(fpToReal(FPVal(1e-320, Float64()))))
      ```
  - title: "BV2Int returns a negative number"
    body: |
      On 4.12.2 I expected 255 and got -1.
      ```python
      from z3 import *
      print(simplify(BV2Int(BitVecVal(255,8))))
      ```
  - title: "as_decimal rounds the wrong way"
    body: |
      4.12.2
      ```python
      from z3 import *
      print(RealVal('2/3').as_decimal(2))
      ```
  - title: "Java getInt yields 0 for large numerals"
    body: |
      Version 4.12.2. The numeral is 4294967296, so the result is not right.
      ```java
      import com.microsoft.z3.*;
      System.out.println(n.getInt());
      ```
  - title: "to_int gives 3 for -2.5"
    body: |
      In 4.12.2 that's wrong, it has to be -3.
      ```python
      from z3 import *
      print(simplify(ToInt(RealVal(-2.5))))
      ```
  - title: "as_string mangles escapes"
    body: |
      4.12.2 returns an incorrect string.
      ```python
      from z3 import *
      print(StringVal('a').as_string())
      ```
  - title: "denominator_as_long is off"
    body: |
      For 1/3, 4.12.2 gives 1 rather than 3.
      ```python
      from z3 import *
      print(Q(1,3).denominator_as_long())
      ```
  - title: "Bad value from sign()"
    body: |
      On 4.12.2 it says False for a negative float.
      ```python
      from z3 import *
      print(FPVal(-1.0).sign())
      ```
  - title: "is_true says True for a false term"
    body: |
      4.12.2 gives the wrong result here.
      ```python
      from z3 import *
      print(is_true(simplify(BoolVal(False))))
      ```
  - title: "as_long of a 64-bit value is truncated"
    body: |
      4.12.2 returns 0; the correct value is 4294967296.
      ```python
      from z3 import *
      print(BitVecVal(2**32,64).as_long())
      ```
  - title: "Optimize reports upper bound 7"
    body: |
      The true maximum is 9, but 4.12.2 says 7.
      ```python
      from z3 import *
      print(h.value())
      ```
  - title: "as_signed_long is wrong for the minimum"
    body: |
      4.12.2 prints 128 instead of -128.
      ```python
      from z3 import *
      print(BitVecVal(128,8).as_signed_long())
      ```
  - title: "numerator() returns the denominator"
    body: |
      In 4.12.2 I get 3, expected 1.
      ```python
      from z3 import *
      print(Q(1,3).numerator())
      ```
