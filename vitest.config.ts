import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Most tests wait on sockets, so no core needs to be kept free.
    maxWorkers: "100%",
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 20 } },
    // One copy of graphql: left alone, Vite would load its ES build for our code and Node its CommonJS one for Apollo.
    alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }],
  },
});
