import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// `npm run test:slow` runs these files, and `npm test` all others, in at most three minutes on two cores.
// A file belongs here if it takes more than about ten seconds, as most do that compile a solver.
const SLOW = [
  "test/backlog/{regressions,report}.test.ts",
  "test/bench/*.test.ts",
  "test/builds/*.test.ts",
  "test/checks/*.test.ts",
  "test/commands/adoption.test.ts",
  "test/docs.test.ts",
  "test/faults/*.test.ts",
  "test/fuzz/{fuzz,guidance}.test.ts",
  "test/github/live-tracker.test.ts",
  "test/history/{backlog,commands,releases}.test.ts",
  "test/issues/rerun/*.test.ts",
  "test/oracle/claims.test.ts",
  "test/promises/old-*.test.ts",
  "test/queries/{commands,files}.test.ts",
  "test/regress/*.test.ts",
  "test/repro/{coverage,refuted,vanishing}.test.ts",
  "test/verify/*.test.ts",
  "test/workflows/{backlog,bisect,checks,respond}.test.ts",
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: SLOW } },
      { extends: true, test: { name: "slow", include: SLOW } },
    ],
    setupFiles: ["test/support/setup.ts"],
    // The default leaves one core free, which is half of a small runner.
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
