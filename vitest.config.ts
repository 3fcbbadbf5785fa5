import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** Each of these gets a process of its own, and starts before the rest. */
const ISOLATED = [
  // The longest, which would otherwise finish alone.
  "test/simulation/simulation.test.ts",
  "test/simulation/batches.test.ts",
  "test/web/dashboard.test.ts",
  // These replace a module or a global for good.
  "test/server/execution/executor.test.ts",
  "test/operations/follow/spool.test.ts",
  "test/server/observability/visibility.test.ts",
];

export default defineConfig(({ mode }) => ({
  test: {
    // Most tests wait on sockets and timers, so a core can serve two.
    maxWorkers: Math.min(2 * availableParallelism(), 8),
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 20 } },
    // One copy of graphql: left alone, Vite would load its ES build for our code and Node its CommonJS one for Apollo.
    alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }],
    projects: [
      // Loading the gateway takes seconds, so each worker does it once.
      {
        extends: true,
        mode,
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: [...ISOLATED, "**/node_modules"],
          isolate: false,
        },
      },
      { extends: true, mode, test: { name: "isolated", include: ISOLATED } },
    ],
  },
}));
