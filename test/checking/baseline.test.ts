import { expect, it } from "vitest";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";

const FREED = "#include <stdlib.h>\nint main(void) {\n  int *p = calloc(1, sizeof *p);\n  free(p);\n  return *p;\n}\n";

it.skipIf(lacksToolchain())("blames a pull request for a finding off its lines only against a baseline", async () => {
  const project = cProject(programs({ "a.c": `#ifdef BUG\n${FREED}#else\nint main(void) { return 0; }\n#endif\n` }));
  const verify = (...flags) => project.run("verify", "--checks", "analyze", "--fail-on", "new", ...flags);
  const pullRequest = () => verify("--pull-request", 7, "--changed-since", project.head);
  const switchOn = () => project.edit("CMakeLists.txt", "enable_testing", "add_definitions(-DBUG)\nenable_testing");

  switchOn();
  expect(await pullRequest()).toMatchObject({ exitCode: 0, states: { "use-after-free": "known" } });
  project.git("checkout", "--", ".");
  expect((await verify()).result.status).toBe("clean");
  switchOn();
  const blamed = await pullRequest();
  expect(blamed).toMatchObject({ exitCode: 1, states: { "use-after-free": "new" } });
  expect(blamed.report).not.toContain("No whole run");
});
