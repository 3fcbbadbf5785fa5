import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { mendGraphiQL } from "./mend-graphiql.js";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here("."),
  // Relative, because a proxy may serve the gateway under a path prefix.
  base: "./",
  publicDir: false,
  logLevel: "warn",
  plugins: [mendGraphiQL()],
  worker: { format: "es" },
  build: {
    outDir: here("../../dist/web"),
    emptyOutDir: true,
    reportCompressedSize: false,
    // The bundle holds other people's code, whose licences must travel with it.
    license: { fileName: "LICENSES.md" },
    // The explorer's editor is one large chunk, which the dashboard never loads.
    chunkSizeWarningLimit: 5000,
    rolldownOptions: {
      input: [here("explorer.html"), here("dashboard.html")],
      // The libraries' "use client" directives mean nothing in a page without server rendering.
      checks: { moduleLevelDirective: false, pluginTimings: false },
    },
  },
});
