# A question, or a report with its reproducer, lacks nothing.
must: { lacksInformation: false }
threads:
  - title: "Can't get the unsat core from Java"
    body: "I'm new to this. Which method gives me the core after check?"
    replies: ["other: Use getUnsatCore()."]
  - title: "Printing rationals fails me"
    body: "Is there some setting to see decimals instead of fractions?"
    replies: ["other: pp.decimal=true", "reporter: Thanks!"]
  - title: "How to set a timeout"
    body: "I want the solver to stop after a second."
    replies: ["other: I tried that and got\n```\nSegmentation fault (core dumped)\n```"]
  - title: "Trouble iterating over a model"
    body: "Could someone show me how to list all the constants?"
    replies: ["other: Loop over m.decls()."]
  - title: "Error when adding a Python bool"
    body: "How should I turn True into a Z3 term?"
    replies: ["other: BoolVal(True)", "reporter: Perfect, thank you."]
  - title: "Getting all solutions"
    body: "I'd like to enumerate every model. Any pointers?"
    replies: ["other: Block each model and re-check.", "other: that segfaults for me"]
  - title: "Optimize does not work the way I think"
    body: "Am I supposed to call minimize before or after add?"
    replies: ["other: Either order is fine."]
  - title: "Cannot figure out push and pop"
    body: "What is the difference between the two?"
    replies: ["other: They open and close a scope."]
  - title: "Failing to extract a value from the model"
    body: "Probably a silly question: what do I call to get an int?"
    replies: ["other: as_long()"]
  - title: "Unable to use forall with a list"
    body: "Is that supported, and if so how?"
    replies: ["other: Pass the list as first argument.", "reporter: Got it."]
  - title: "Problem with simplify"
    body: "Why doesn't it expand products?"
    replies: ["other: Use som=True.", "reporter: That works, thanks!"]
  - title: "Can I reuse a solver?"
    body: "After check, can I add more?"
    replies: ["other: Mine crashes with a segfault when I do."]
  - title: "Can't convert a numeral to float"
    body: "I get an object back. What's the recommended way to turn it into a float?"
    replies: ["other: Use as_fraction()."]
  - title: "Not able to name assertions"
    body: "Sorry if this is obvious, but how is that done from Python?"
    replies: ["other: assert_and_track"]
  - title: "Stuck on declaring an enum"
    body: "Is there an example somewhere?"
    replies: ["other: See EnumSort.", "other: Mine segfaults there."]
  - title: "Help: parse_smt2_file fails to return my declarations"
    body: "Do I need to pass something to get them?"
    replies: ["other: Pass decls."]
  - title: "Crash in translate"
    body: |
      On 4.12.2:

          >>> s = Solver()
          >>> s.translate(None)
          Segmentation fault
  - title: "Unable to print a model as SMT-LIB"
    body: "I only find the Python repr. Which call should I use?"
    replies: ["other: model.sexpr()"]
  - title: "Doesn't work with numpy ints"
    body: "How can I pass them to IntVal?"
    replies: ["other: Wrap them in int()."]
  - title: "What does unknown mean?"
    body: "I got it once and wonder what it implies."
    replies: ["other: I get a segfault instead"]
  - title: "Failed to find how to get bounds"
    body: "Is there a call for the lower bound of an objective?"
    replies: ["other: h.lower()"]
  - title: "Cannot compare two terms"
    body: "== gives me a formula. What should I use instead?"
    replies: ["other: Use eq().", "reporter: Thanks."]
  - title: "How do I reset?"
    body: "Just wondering."
    replies: ["other: Calling reset crashed for me with SIGSEGV."]
