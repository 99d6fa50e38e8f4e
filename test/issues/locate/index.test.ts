import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generic } from "../../../src/config/profiles/generic.js";
import { readFailures } from "../../../src/findings/failure.js";
import { loadHistory } from "../../../src/git/load-history.js";
import { loadSourceIndex } from "../../../src/git/source-index.js";
import { createLocator } from "../../../src/issues/locate/index.js";
import { scratchRepository, withCheckout } from "../../support/git.js";
import { REPOSITORY, day, reading } from "../../support/threads.js";

const PROFILE = {
  ...generic,
  components: [
    { name: "arithmetic", paths: ["src/arith/"], keywords: ["QF_LRA", "arith."] },
    { name: "strings", paths: ["src/text/"], keywords: ["string", "str."] },
    { name: "core", paths: ["src/"], keywords: [] },
  ],
  entryPoints: ["src/driver."],
  bystanders: [
    { name: "a container", paths: ["src/util/"], functions: [] },
    { name: "a model checker", paths: ["src/audit."], functions: [], checksResults: true },
    ...generic.bystanders,
  ],
};

const FILES = {
  "src/arith/tableau.h": "class tableau {\n  void pivot(int column);\n};\n",
  "src/arith/tableau.cpp": "// Rows.\nvoid tableau::pivot(int column) {\n  ASSERT(column < m_width);\n}\n",
  "src/arith/cuts.cpp": "void add_gomory_cut() {\n  if (params.eager_cuts) cut();\n}\n",
  "src/text/concat.cpp": "void split_equation() {\n}\n",
  "src/util/stack.h": "int stack::top() {\n  ASSERT(m_size > 0);\n}\n",
  "src/audit.cpp": "void audit::run() {\n  ASSERT(holds(model));\n}\n",
  "src/driver.cpp": 'void drive() {\n  fail("licence server did not answer");\n}\n',
  "python/demo/core.py": "def lift(value):\n    pass\n",
  "forms/prefs.ui": "<string>Remember window position</string>\n",
};

function project() {
  const repository = scratchRepository();
  repository.commit("Start", FILES);
  return repository;
}

function locatorOf(source, others = []) {
  const readings = new Map(others.map((other) => [other.thread.number, other]));
  const locate = createLocator({ ...source, profile: PROFILE, repository: REPOSITORY, readings });
  return (fields, { nature = {}, similar = [] } = {}) => {
    const issue = reading({ number: 50, ...fields });
    return locate(issue, { nature: { kind: "bug", ...nature }, failures: readFailures(issue.opening.text), similar });
  };
}

const locatorIn = (repository, others) =>
  withCheckout(repository.folder, async (checkout, db) =>
    locatorOf({ history: await loadHistory(checkout, db), index: await loadSourceIndex(checkout, db) }, others),
  );

const violation = (file, condition) => `ASSERTION VIOLATION\nFile: ${file}\nLine: 900\n${condition}\n`;
const stack = (...frames) => frames.map((frame, depth) => `    #${depth} 0x40${depth} in ${frame}\n`).join("");
const strongPaths = ({ files }) => files.filter(({ isStrong }) => isStrong).map(({ path }) => path);

describe("code that is not to blame", () => {
  const traceback = (raised) =>
    `Traceback (most recent call last):\n  File "/venv/python/demo/core.py", line 2, in lift\n${raised}`;

  test("a binding answers for its own exception, but not for a fault in the library", async () => {
    const locate = await locatorIn(project());
    expect(strongPaths(locate({ body: traceback("TypeError: bad operand") }))).toEqual(["python/demo/core.py"]);
    expect(strongPaths(locate({ body: traceback("OSError: exception: access violation reading 0x8") }))).toEqual([]);
  });

  test("a signal handler, and what it calls, give way to the code that was interrupted", async () => {
    const locate = await locatorIn(project());
    const body = stack(
      "split_equation src/text/concat.cpp:1",
      "on_ctrl_c src/driver.cpp:2",
      "tableau::pivot src/arith/tableau.cpp:3",
    );
    expect(strongPaths(locate({ body }))).toEqual(["src/arith/tableau.cpp"]);
  });

  test("a checker of results is not shown, even if the report names it", async () => {
    const locate = await locatorIn(project());
    const direction = locate({ title: "audit::run fails in src/audit.cpp", body: "`audit::run` in src/audit.cpp" });
    expect([direction.files[0].path, strongPaths(direction)]).toEqual(["src/audit.cpp", []]);
  });

  test("an option that is commented out is no lead", async () => {
    const locate = await locatorIn(project());
    const paths = (line) => locate({ body: `\`\`\`\n${line}\n(check-sat)\n\`\`\`` }).files.map(({ path }) => path);
    expect(paths("(set-option :eager_cuts true)")).toContain("src/arith/cuts.cpp");
    expect(paths("; (set-option :eager_cuts true)")).toEqual([]);
    expect(paths("(push) ;(set-option :eager_cuts true)")).toEqual([]);
  });
});

describe("failures", () => {
  test("an assertion is found at its present line, even after its file was renamed", async () => {
    const locate = await locatorIn(project());
    for (const file of ["C:\\build\\src\\arith\\tableau.cpp", "../src/old/matrix.cpp"]) {
      const direction = locate({ body: violation(file, "column < m_width") });
      expect(direction.files[0]).toMatchObject({ path: "src/arith/tableau.cpp", line: 3, isStrong: true });
      expect(direction.files[0].reason).toContain("Holds the assertion that fails");
      expect(direction.component).toBe("arithmetic");
      expect(direction.suggestion).toBeNull();
    }
  });

  test.each(["soundness", "performance"])("no fix is guessed for a %s problem", async (problem) => {
    const locate = await locatorIn(project());
    const body = violation("src/arith/tableau.cpp", "column < m_width");
    const direction = locate({ body }, { nature: { [problem]: true } });
    expect(strongPaths(direction)).toEqual(["src/arith/tableau.cpp"]);
    expect(direction.suggestion).toBeNull();
  });

  test("a container is passed over for its caller", async () => {
    const locate = await locatorIn(project());
    const frames = stack("stack::top() ../src/util/stack.h:9", "tableau::pivot(int) ../src/arith/tableau.cpp:70");
    const body = `==7==ERROR: AddressSanitizer: heap-use-after-free on address 0x10\n${frames}`;
    const direction = locate({ title: "Crash in stack.h", body });
    expect(direction.files[0]).toMatchObject({ path: "src/arith/tableau.cpp", line: 2, isStrong: true });
    expect(direction.suggestion).toMatch(/lifetime of what `tableau::pivot` uses/);
  });

  test("a check in a container or a model checker alone blames nothing", async () => {
    const locate = await locatorIn(project());
    for (const body of [violation("src/util/stack.h", "m_size > 0"), violation("src/audit.cpp", "holds(model)")]) {
      const direction = locate({ body });
      expect(strongPaths(direction)).toEqual([]);
      expect(direction.suggestion).toBeNull();
    }
  });

  test("a system header is not our file of the same name", async () => {
    const frames = stack("copy /usr/include/driver.cpp:9", "split_equation() src/text/concat.cpp:7");
    const direction = (await locatorIn(project()))({
      body: `==7==ERROR: AddressSanitizer: SEGV on unknown address\n${frames}`,
    });
    expect(strongPaths(direction)).toEqual(["src/text/concat.cpp"]);
  });

  test("an installed copy of our file is ours; another package's namesake is not", async () => {
    const locate = await locatorIn(project());
    const traceback = (folder) =>
      `Traceback (most recent call last):\n  File "/env/site-packages/${folder}/core.py", line 8, in go\n    x\nTypeError: no\n`;
    expect(strongPaths(locate({ body: traceback("demo") }))).toEqual(["python/demo/core.py"]);
    expect(strongPaths(locate({ body: traceback("other") }))).toEqual([]);
  });
});

test("names, links, options, operators and messages each lead to their file", async () => {
  const locate = await locatorIn(project());
  const cases = [
    [{ title: "`add_gomory_cut` loops" }, "src/arith/cuts.cpp", "Defines `add_gomory_cut`"],
    [{ body: `See ${REPOSITORY.url}/blob/main/src/driver.cpp#L2.` }, "src/driver.cpp", "The report names it"],
    [{ timeline: ["maintainer: Probably Concat.cpp"] }, "src/text/concat.cpp", "A comment names it"],
    [{ body: "```\n(set-option :arith.eager-cuts true)\n```" }, "src/arith/cuts.cpp", "`arith.eager-cuts`"],
    [{ body: "```\n(assert (= (str.len a) 2))\n```" }, "src/text/concat.cpp", "`str.len`"],
    [{ body: "It prints: licence server did not answer" }, "src/driver.cpp", "licence"],
    [{ title: "Remember window position has no effect" }, "forms/prefs.ui", "window position"],
  ];
  for (const [fields, path, reason] of cases) {
    expect(locate(fields).files[0]).toMatchObject({ path, reason: expect.stringContaining(reason) });
  }
});

test("shared words alone are never strong, and no evidence lists nothing", async () => {
  const locate = await locatorIn(project());
  expect(strongPaths(locate({ title: "Where is the licence server?" }))).toEqual([]);
  expect(locate({ title: "Greetings" })).toEqual({ files: [], component: null, suggestion: null });
});

test("a file named in passing in a long discussion is not strong", async () => {
  const locate = await locatorIn(project());
  const remark = "maintainer: Probably split_equation, in concat.cpp";
  const chatter = Array(15).fill(`reporter: ${"On another matter. ".repeat(60)}`);
  expect(strongPaths(locate({ timeline: [remark] }))).toEqual(["src/text/concat.cpp"]);
  expect(strongPaths(locate({ timeline: [...chatter, remark] }))).toEqual([]);
});

describe("history", () => {
  const similar = [{ number: 7, score: 0.9 }];

  test("a similar issue leads to the files of the commits that name it", async () => {
    const repository = project();
    repository.commit("fix #7", { "src/driver.cpp": "// Too old to mean this issue." });
    repository.commit("fix #7", { "src/text/concat.cpp": "// Mended.", "src/gone.cpp": "" }, { at: day(20) });
    repository.commit("fix other/project#7", { "src/audit.cpp": "", "src/gone.cpp": null }, { at: day(21) });
    const locate = await locatorIn(repository, [reading({ number: 7, opened: 10 })]);
    expect(locate({}, { similar }).files).toMatchObject([
      { path: "src/text/concat.cpp", reason: "Changed for the similar issue 7" },
    ]);
  });

  test("a closing merge stands for its branch", async () => {
    const repository = project();
    repository.git("switch", "--quiet", "--create", "work");
    repository.commit("Mend", { "src/text/concat.cpp": "// Mended." });
    repository.git("switch", "--quiet", "main");
    repository.commit("Unrelated", { "src/driver.cpp": "" });
    repository.git("merge", "--quiet", "--message=Merge", "work");
    const timeline = [{ event: "closed", commit_id: repository.git("rev-parse", "HEAD") }];
    const locate = await locatorIn(repository, [reading({ number: 7, timeline })]);
    expect(locate({}, { similar }).files.map(({ path }) => path)).toEqual(["src/text/concat.cpp"]);
  });

  test("commit messages lead to files, and recent change breaks a tie", async () => {
    const repository = project();
    repository.commit("Add", { "src/a.cpp": "int quota;", "src/b.cpp": "int quota;" });
    const sha = repository.commit("Stop the flicker", { "src/b.cpp": "int  quota;" });
    const locate = await locatorIn(repository);
    expect(locate({ title: "Flickering" }).files[0].reason).toContain(sha.slice(0, 9));
    expect(locate({ title: "Quota" }).files.map(({ path }) => path)).toEqual(["src/b.cpp", "src/a.cpp"]);
  });
});

test("a script's bug is not sought in an entry point or a checker, nor by an option that is commented out", async () => {
  const locate = await locatorIn(project());
  const pathsFor = (words, script) =>
    locate({ body: `${words}\n\`\`\`\n${script}\n\`\`\`` }).files.map(({ path }) => path);
  const words = "In `drive()` the licence server did not answer, and audit.cpp objects.";
  expect(pathsFor(words, "drive();")).toEqual(expect.arrayContaining(["src/driver.cpp", "src/audit.cpp"]));
  expect(pathsFor(words, "(check-sat)").filter((path) => /driver|audit/.test(path))).toEqual([]);
  const reasons = (line) =>
    locate({ body: `\`\`\`\n${line}\n(check-sat)\n\`\`\`` })
      .files.map(({ reason }) => reason)
      .join();
  expect(reasons("(set-option :eager_cuts true)")).toContain("which the report uses");
  expect(reasons("; (set-option :eager_cuts true)")).not.toContain("which the report uses");
});

test("without source, a component is named only when the words are clear", () => {
  const locate = locatorOf({ history: null, index: null });
  expect(locate({ title: "Hang on Strings." })).toEqual({ files: [], component: "strings", suggestion: null });
  expect(locate({ labels: ["string"] }).component).toBe("strings");
  expect(locate({ title: "Strings with QF_LRA" }).component).toBeNull();
  expect(locate({ body: "It prints an odd string." }).component).toBeNull();
});

test("whatever the text, at most five existing files come back, each with a reason", async () => {
  const locate = await locatorIn(project());
  const check = (body) => {
    const { files } = locate({ title: body.slice(0, 200), body });
    expect(files.length).toBeLessThanOrEqual(5);
    for (const { path, reason } of files) {
      expect(FILES).toHaveProperty([path]);
      expect(reason).toMatch(/^[^`]*(?:`[^`]+`[^`]*)*$/);
      expect(reason).not.toBe("");
    }
  };
  const piece = fc.oneof(fc.string(), fc.constantFrom(...Object.entries(FILES).flat(), "`", "--", "constructor"));
  fc.assert(fc.property(fc.array(piece), (pieces) => check(pieces.join(" "))));
  for (const unit of ["a", ".", "a.", "a::", "--a", "(apply ", "UN", "cuts.cpp "])
    check(unit.repeat(65_000 / unit.length));
});
