import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// `npm run test:slow` runs these files, and `npm test` all others, in at most three minutes on two cores.
// When it nears that, list its slowest files here.
const SLOW = [
  "test/backlog/{regressions,report}.test.ts",
  "test/bench/*.test.ts",
  "test/builds/*.test.ts",
  "test/checking/*.test.ts",
  "test/checks/*.test.ts",
  "test/commands/{adoption,backlog}.test.ts",
  "test/docs.test.ts",
  "test/evidence/claims.test.ts",
  "test/faults/*.test.ts",
  "test/fuzz/{fuzz,guidance,unreported}.test.ts",
  "test/github/{live-tracker,publish,unreadable}.test.ts",
  "test/golden/*.test.ts",
  "test/history/{backlog,commands,releases}.test.ts",
  "test/issues/closure/changes.test.ts",
  "test/issues/locate/*.test.ts",
  "test/issues/rerun/*.test.ts",
  "test/oracle/{claims,judges}.test.ts",
  "test/promises/*.test.ts",
  "test/queries/{commands,files,misleading}.test.ts",
  "test/regress/*.test.ts",
  "test/repro/{coverage,refuted,vanishing}.test.ts",
  "test/respond/*.test.ts",
  "test/solver/{run,sandbox}.test.ts",
  "test/verify/*.test.ts",
  "test/workflows/{backlog,bisect,checks,copied,failures,respond}.test.ts",
];

// Projects that extended the whole config would keep its `maxWorkers`, whatever --maxWorkers says.
const SETTINGS = { setupFiles: ["test/support/setup.ts"], testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...SETTINGS, name: "quick", include: ["test/**/*.test.ts"], exclude: SLOW } },
      { test: { ...SETTINGS, name: "slow", include: SLOW } },
    ],
    // The default leaves one core free, which is half of a small runner.
    maxWorkers: availableParallelism(),
  },
});
