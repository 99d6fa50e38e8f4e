import { describe, expect, it } from "vitest";
import { cvc5 } from "../../src/config/profiles/cvc5/index.js";
import { z3 } from "../../src/config/profiles/z3/index.js";
import { readFailures } from "../../src/findings/failure.js";
import { signatureOf } from "../../src/findings/signature.js";

const sign = (text, profile = z3) => signatureOf(readFailures(text)[0], profile);
const banner = (file, condition, line = 7) => `File: ${file}\nLine: ${line}\n${condition}\n`;
const stack = (...names) => names.map((name, depth) => `#${depth} 0x${depth}f in ${name}\n`).join("");
const fatal = (within, file, condition) => `Fatal failure within ${within} at ${file}:7\nCheck failure\n ${condition}`;

describe("signatureOf", () => {
  it("ignores the line, the build folder, spacing and a stack under a telling check", () => {
    const one = sign(banner("../src/cog.cpp", "teeth > 0"));
    expect(one).toMatchObject({ description: "assertion `teeth > 0` in `cog.cpp`", isTelling: true });
    expect(sign(banner("D:\\b\\src\\cog.cpp", "teeth>0", 90) + stack("run()", "go()")).key).toBe(one.key);
    expect(sign(banner("../src/cog.cpp", "teeth > 1")).key).not.toBe(one.key);
    expect(sign(banner("../src/axle.cpp", "teeth > 0")).key).not.toBe(one.key);
  });

  it("ignores namespaces that versions differ in", () => {
    const keys = ["CVC4", "cvc5", "cvc5::internal"].map(
      (outer) => sign(fatal(`void ${outer}::Cog::turn()`, "cog.cpp", "false"), cvc5).key,
    );
    expect(new Set(keys).size).toBe(1);
  });

  it("ignores the values of one run", () => {
    const overflow = (value) => sign(`cog.c:7:1: runtime error: signed integer overflow: ${value} + 1 at 0x${value}`);
    expect(overflow(2147483647).key).toBe(overflow(99).key);
  });

  it("is the same for a segfault under a sanitizer and under a debugger", () => {
    const frames = ["cog::turn() cog.cpp:7", "mill::run() mill.cpp:3"];
    const sanitized = sign(
      `ERROR: AddressSanitizer: SEGV on unknown address\n${stack("__interceptor_memcpy", ...frames)}`,
    );
    expect(sanitized).toEqual(sign(`Segmentation fault\n${stack(...frames)}`));
    expect(sanitized.isTelling).toBe(true);
  });

  it("tells checks in a container apart by their callers", () => {
    const called = (caller) =>
      sign(banner("../src/util/vector.h", "idx < size()") + stack("vector<int>::get() vector.h:7", caller, "run()"));
    expect(called("cog::turn()")).toMatchObject({ isTelling: true, description: expect.stringContaining("cog::turn") });
    expect(called("cog::turn()").key).not.toBe(called("axle::spin()").key);
  });

  it.each([
    ["a container", banner("C:\\z3\\src\\util\\vector.h", "idx < size()"), z3],
    ["an empty condition", banner("cog.cpp", "false"), z3],
    ["unreachable code", banner("cog.cpp", "UNEXPECTED CODE WAS REACHED."), z3],
    ["an exception with no message", "java.lang.NullPointerException\n at a.B.c(B.java:1)\n at a.B.d(B.java:2)", z3],
    ["a bare crash", "Segmentation fault", z3],
    ["a stack with no symbols", `SIGSEGV\n${stack("(/bin/a+0x1)", "(/lib/b.so+0x2)")}`, z3],
    [
      "a model checker",
      fatal("void check()", "/b/src/smt/check_models.cpp", "all hold") + "\n" + stack("a()", "b()"),
      cvc5,
    ],
  ])("is not telling for %s", (_, text, profile) => {
    expect(sign(text, profile).isTelling).toBe(false);
  });
});
