import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readFailures } from "../../src/findings/failure.js";

const brief = (text) =>
  readFailures(text).map(({ kind, condition, frames }) => [
    kind,
    condition,
    ...frames.map((frame) => `${frame.function}@${frame.file}:${frame.line ?? ""}`),
  ]);

const FORMS = {
  "a violation banner with its prompt and the abort": [
    "ASSERTION VIOLATION\nFile: ../src/gear/cog.cpp\nLine: 7\nteeth > 0\n(C)ontinue, (A)bort\nAborted (core dumped)",
    ["assertion", "teeth > 0", "@src/gear/cog.cpp:7"],
  ],
  "an indented banner with no first row and a Windows path": [
    " File: C:\\my work\\src\\cog.cpp   \n Line: 7   \n teeth > 0",
    ["assertion", "teeth > 0", "@my work/src/cog.cpp:7"],
  ],
  "a quoted banner": ["> File: cog.cpp\n> Line: 7\n> teeth > 0", ["assertion", "teeth > 0", "@cog.cpp:7"]],
  "a banner cut before its condition": ["```\nFile: cog.cpp\nLine: 7\n```", ["assertion", "", "@cog.cpp:7"]],
  "unreachable code": [
    "File: cog.cpp\nLine: 7\nUNEXPECTED CODE WAS REACHED.\nZ3 4.9.1.0",
    ["unreachable", "", "@cog.cpp:7"],
  ],
  "a failed verification before its banner": [
    "Failed to verify: oiled(c)\nASSERTION VIOLATION\nFile: cog.cpp\nLine: 7\nUNREACHABLE CODE WAS REACHED.",
    ["assertion", "oiled(c)", "@cog.cpp:7"],
  ],
  "a failed verification alone": ["Failed to verify: oiled(c)", ["assertion", "oiled(c)"]],
  "a fatal banner after other output": [
    "satFatal failure within std::map<int, bool> ns::Cog<T>::turn(int) const [with T = int] at /b/src/./cog.h:7\nCheck failure\n\n teeth > 0\n",
    ["assertion", "teeth > 0", "ns::Cog::turn@b/src/cog.h:7"],
  ],
  "a fatal banner wrapped in its function and path": [
    "Fatal failure within virtual ns::Result  \n ns::Cog::turn(\nint) at  \n/b/sr\nc/cog.cpp:7 \nCheck failure\n\n teeth > 0",
    ["assertion", "teeth > 0", "ns::Cog::turn@b/src/cog.cpp:7"],
  ],
  "a fatal banner glued to its text": [
    "Fatal failure within ns::Cog ns::Cog::operator*() at cog.cpp:7\nInternal error detectedthe cog is stuck",
    ["assertion", "the cog is stuck", "ns::Cog::operator*@cog.cpp:7"],
  ],
  "an unhandled case": [
    "Fatal failure within void turn() at cog.cpp:7\nUnhandled case encountered 12",
    ["unreachable", "", "turn@cog.cpp:7"],
  ],
  "an old assertion with no banner": [
    "void ns::Cog::turn(int)\n../src/cog.cpp:7:\n\n  teeth > 0",
    ["assertion", "teeth > 0", "ns::Cog::turn@src/cog.cpp:7"],
  ],
  "assert() on Linux": [
    "mill: gear/cog.c:7: int turn(int): Assertion `teeth > 0' failed.",
    ["assertion", "teeth > 0", "turn@gear/cog.c:7"],
  ],
  "assert() on macOS": [
    "Assertion failed: (teeth > 0), function turn, file gear/cog.c, line 7.",
    ["assertion", "teeth > 0", "turn@gear/cog.c:7"],
  ],
  "assert() on Windows": [
    "Assertion failed: teeth > 0, file D:\\cog.c, line 7",
    ["assertion", "teeth > 0", "@cog.c:7"],
  ],
  "assert() in musl": ["Assertion failed: teeth > 0 (cog.c: turn: 7)", ["assertion", "teeth > 0", "turn@cog.c:7"]],
  "two lines for one segfault": ["cvc5 suffered a segfault.\nSegmentation fault", ["crash", "SIGSEGV"]],
  "a zsh job line": ["[1]    4242 bus error  mill in.smt2", ["crash", "SIGBUS"]],
  "an access violation": ["OSError: exception: access violation reading 0x08", ["crash", "SIGSEGV"]],
  "a JVM crash log": [
    "#  SIGSEGV (0xb) at pc=0x01\n# Problematic frame:\n# C  [libmill.so+0x1f]  cog::turn(int)+0x2a",
    ["crash", "SIGSEGV", "cog::turn@libmill.so:"],
  ],
  "ASan in colour, without the stack of the free": [
    "\u001b[1m==9==ERROR: AddressSanitizer: heap-use-after-free on address 0x1\u001b[0m\n    #0 0x2 in cog::turn(int) const ../cog.cpp:7:3\n" +
      "    #1 0x3 in run (/bin/mill+0x4)\n\nfreed by thread T0 here:\n    #0 0x5 in free\n    #1 0x6 in drop ../cog.cpp:9",
    ["sanitizer", "heap-use-after-free", "cog::turn@cog.cpp:7", "run@bin/mill:"],
  ],
  "a leak": [
    "==9==ERROR: LeakSanitizer: detected memory leaks\n\nDirect leak of 8 byte(s) in 1 object(s) allocated from:\n    #0 0x1 in operator new(unsigned long)\n" +
      "    #1 0x2 in (anonymous namespace)::make() cog.cpp:7\n\nIndirect leak of 4 byte(s) in 1 object(s) allocated from:\n    #0 0x1 in malloc",
    ["sanitizer", "memory-leak", "operator new@:", "make@cog.cpp:7"],
  ],
  "a sanitizer's summary in place of the stack": [
    "ERROR: AddressSanitizer: stack-overflow on address 0x1\n...\nSUMMARY: AddressSanitizer: stack-overflow ../cog.cpp:7 in cog::turn()",
    ["sanitizer", "stack-overflow", "cog::turn@cog.cpp:7"],
  ],
  UBSan: [
    "cog.c:7:9: runtime error: division by zero\n    #0 0x1 in turn /b/cog.c:7:9\n    #1 0x2 in run /b/mill.c:3:1\nSUMMARY: UndefinedBehaviorSanitizer: undefined-behavior cog.c:7:9 in",
    ["sanitizer", "division by zero", "turn@cog.c:7", "run@b/mill.c:3"],
  ],
  "gdb, wrapped": [
    "Program received signal SIGSEGV, Segmentation fault.\n#0  cog::turn (this=0x0,\n    by=2)\n    at /b/cog.cpp:7\n#1  0x01 in ?? ()\n#2  0x02 in run () from /lib/libmill.so.4",
    ["crash", "SIGSEGV", "cog::turn@b/cog.cpp:7", "run@lib/libmill.so.4:"],
  ],
  "an assertion with the stack below its site": [
    "File: ../cog.cpp\nLine: 7\nteeth > 0\n#0  0x1 in raise () at raise.c:5\n#1  0x2 in cog::turn () at /b/cog.cpp:7\n#2  0x3 in run () at /b/mill.cpp:3",
    ["assertion", "teeth > 0", "cog::turn@cog.cpp:7", "run@b/mill.cpp:3"],
  ],
  lldb: [
    "stop reason = EXC_BAD_ACCESS\n  * frame #0: 0x01 mill`cog::turn(this=0x0) at cog.cpp:7:2 [opt]\n    frame #1: 0x02 mill`run + 12",
    ["crash", "SIGSEGV", "cog::turn@cog.cpp:7", "run@:"],
  ],
  "an uncaught C++ exception": [
    "terminate called after throwing an instance of 'jam'\n  what():  stuck\nAborted (core dumped)",
    ["exception", "jam: stuck"],
  ],
  Python: [
    'Traceback (most recent call last):\n  File "mill.py", line 3, in <module>\n    turn()\n  File "/x/cog.py", line 7, in turn\n    raise JamError("stuck")\ncog.JamError: stuck',
    ["exception", "cog.JamError: stuck", "turn@x/cog.py:7", "@mill.py:3"],
  ],
  "Python's fault handler": [
    'Fatal Python error: Segmentation fault\n\nCurrent thread 0x1 (most recent call first):\n  File "cog.py", line 7 in turn\n  File "mill.py", line 3 in run',
    ["crash", "SIGSEGV", "turn@cog.py:7", "run@mill.py:3"],
  ],
  Java: [
    'Exception in thread "main" org.mill.JamException: stuck\n\tat org.mill.Cog.turn(Cog.java:7)\n\tat java.base/java.lang.Thread.run(Unknown Source)',
    ["exception", "org.mill.JamException: stuck", "org.mill.Cog.turn@Cog.java:7", "java.lang.Thread.run@:"],
  ],
  "Rust with a backtrace": [
    "thread 'main' panicked at src/cog.rs:7:5:\nassertion failed: teeth > 0\nstack backtrace:\n   0: rust_begin_unwind\n" +
      "   1: <mill::Cog as mill::Turn>::turn\n             at ./src/cog.rs:7:5\n   2: mill::run::h0123456789abcdef",
    ["assertion", "teeth > 0", "mill::Cog::turn@src/cog.rs:7", "mill::run@:"],
  ],
  "older Rust": ["thread 'main' panicked at 'stuck', src/cog.rs:7:5", ["exception", "stuck", "@src/cog.rs:7"]],
  Julia: [
    "ERROR: LoadError: DomainError: stuck\nStacktrace:\n [1] turn!(c::Cog)\n   @ Mill ~/Mill/src/cog.jl:7\n [2] run(::Int64) at ./mill.jl:3",
    ["exception", "DomainError: stuck", "turn!@~/Mill/src/cog.jl:7", "run@mill.jl:3"],
  ],
  Haskell: [
    "mill: stuck\nCallStack (from HasCallStack):\n  error, called at src/Cog.hs:7:3 in mill-1:Cog\n  turn, called at app/Main.hs:3:1 in main:Main",
    ["exception", "stuck", "turn@src/Cog.hs:7", "@app/Main.hs:3"],
  ],
};

describe("readFailures", () => {
  it.each(Object.entries(FORMS))("reads %s, with either line ending", (_, [text, expected]) => {
    expect(brief(text)).toEqual([expected]);
    expect(brief(text.replaceAll("\n", "\r\n"))).toEqual([expected]);
  });

  it("keeps different failures in order, and a repeated one once", () => {
    const banner = (condition) => `File: cog.cpp\nLine: 7\n${condition}\n`;
    const found = readFailures(banner("late") + banner("early") + banner("late"));
    expect(found.map(({ condition }) => condition)).toEqual(["late", "early"]);
  });

  it("takes no sentence for a frame", () => {
    expect(readFailures("#12 is fixed (I think)\n#13 too, see cog.cpp:7\nsat")).toEqual([]);
  });

  it("returns clean frames for any mix of the forms' rows", () => {
    const rows = Object.values(FORMS).flatMap(([text]) => text.split("\n"));
    fc.assert(
      fc.property(fc.array(fc.oneof(fc.constantFrom(...rows), fc.string())), (mix) => {
        for (const { file } of readFailures(mix.join("\n")).flatMap(({ frames }) => frames)) {
          expect(file).not.toMatch(/\\|^\/|(?:^|\/)\.\.?\//);
        }
      }),
    );
  });
});
