# A bug report with nothing to go on is asked for more.
must: { lacksInformation: true, comment: info }
threads:
  - title: "Z3 crashes"
    body: "It just dies on my input. Any idea why?"
  - title: "Segfault when solving"
    body: "Happens every time, please help."
  - title: "Solver hangs"
    body: "My program never returns from check. Is this known?"
  - title: "Assertion failure"
    body: "I get an assertion violation on one of my benchmarks."
  - title: "Crash"
    body: "Z3 crashed while I was running my tool."
  - title: "Wrong behaviour"
    body: "It doesn't work for me, it stops with an error."
  - title: "Crash in my application"
    body: "Z3 segfaults sometimes. How can I fix it?"
  - title: "It crashes"
    body: "Please fix."
