import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import imports from "./.config/eslint-imports.js";

const GRAPHQL = ["graphql", "graphql/*", "graphql-*", "@apollo/*"];

/** What each folder of src/ may import. The sandbox and the web pages stand alone; the files at the top may import anything. */
const LAYERS = {
  commands: ["server", "graph", "models", "connect", "shared", "config.ts"],
  server: [
    "graph",
    "batches",
    "reads",
    "models",
    "catalog",
    "webhooks",
    "operations",
    "store",
    "connect",
    "shared",
    "config.ts",
  ],
  graph: ["batches", "reads", "models", "catalog", "webhooks", "operations", "store", "connect", "shared"],
  batches: ["reads", "catalog", "operations", "store", "connect", "shared"],
  reads: ["models", "catalog", "webhooks", "operations", "store", "connect", "shared"],
  models: ["connect", "shared"],
  catalog: ["store", "connect", "shared"],
  webhooks: ["operations", "store", "shared"],
  operations: ["store", "connect", "shared"],
  store: ["connect", "shared"],
  connect: ["shared"],
  shared: [],
  sandbox: [],
  web: [],
};

export default defineConfig(
  { ignores: ["dist", "**/generated", "**/node_modules"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.ts"], ignores: ["src/**"], extends: [tseslint.configs.recommended] },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/no-non-null-assertion": "error" },
  },
  { files: ["src/web/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ["src/**/*.{ts,tsx}"],
    plugins: { imports },
    rules: { "imports/no-cycle": "error", "imports/layers": ["error", LAYERS] },
  },
  {
    files: ["src/{batches,reads,models,catalog,webhooks,operations,store,connect,shared,sandbox}/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ group: GRAPHQL, message: "This layer knows no GraphQL." }] }],
    },
  },
  {
    // What a caller may see is decided in src/reads, so nothing that answers a caller may read past it.
    files: ["src/graph/**", "src/server/transports/files{.ts,/**}"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["upstream", "connect", "about"].map((property) => ({
          property,
          message: "Read through a function in src/reads.",
        })),
      ],
    },
  },
);
