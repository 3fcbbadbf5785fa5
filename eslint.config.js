import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const GRAPHQL = ["graphql", "graphql/*", "graphql-*", "@apollo/*"];

/** Imports run one way: server -> graph -> operations -> connect. The sandbox and the web pages stand alone. */
const forbid = (folder, folders, packages = []) => ({
  files: [`src/${folder}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${folders.join("|")})/`,
            message: "This import runs against the layers in docs/architecture.md.",
          },
          ...(packages.length > 0 ? [{ group: packages, message: "This layer knows no GraphQL." }] : []),
        ],
      },
    ],
  },
});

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
  forbid("server", ["sandbox", "web"]),
  forbid("graph", ["server", "sandbox", "web"]),
  forbid("operations", ["server", "graph", "sandbox", "web"], GRAPHQL),
  forbid("connect", ["server", "graph", "operations", "sandbox", "web"], GRAPHQL),
  forbid("sandbox", ["server", "graph", "operations", "connect", "web"], GRAPHQL),
  forbid("web", ["server", "graph", "operations", "connect", "sandbox"]),
);
