import { expect, it, vi } from "vitest";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";

vi.mock("../../src/solver/memory.js", async (real) => ({ ...(await real()), usableMemoryMb: () => 600 }));

const filling = (megabytes) => `#include <stdlib.h>
#include <string.h>
#include <unistd.h>
int main(void) { char *volatile p = malloc(${megabytes} << 20); memset(p, 1, ${megabytes} << 20); sleep(1); free(p); }\n`;

it.skipIf(lacksToolchain())("runs a test again alone if its share of the memory is too small", async () => {
  const project = cProject(programs({ "large.c": filling(300), "huge.c": filling(900) }));
  const { result } = await project.run("sanitize", "--jobs", 4);
  expect(result).toMatchObject({ coverage: [{ done: 1, total: 2 }], timeouts: ["huge"] });
});
