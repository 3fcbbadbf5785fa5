/** Corrects what GraphiQL has no setting for. The build fails once a passage is gone, so no upgrade undoes this unnoticed. */
import type { Plugin } from "vite";

const MARKDOWN = 'import { MarkdownContent as Markdown } from "@graphiql/react";\n';

/** Its schema explorer shows these descriptions as plain text, although GraphQL's are Markdown. */
const asMarkdown = (file: string, of: string) => ({
  file: `@graphiql/plugin-doc-explorer/dist/components/${file}.js`,
  passage: `children: ${of}.description\n`,
  mended: `children: jsx(Markdown, { type: "description", children: ${of}.description })\n`,
  imports: MARKDOWN,
});

const MENDS = [
  asMarkdown("type-card", "type"),
  asMarkdown("field-card", "field"),
  asMarkdown("fields-list", "field"),
  asMarkdown("arguments-list", "arg"),
  // It says this of every answer that has an error, such as a missing scope.
  {
    file: "@graphiql/react/dist/components/status-bar/index.js",
    passage: '"Connection error"',
    mended: '"Error: see the response"',
    imports: "",
  },
];

export function mendGraphiQL(): Plugin {
  const open = new Set(MENDS);
  return {
    name: "mend-graphiql",
    transform: {
      filter: { id: /@graphiql/ },
      handler(code, id) {
        const mend = MENDS.find(({ file, passage }) => id.endsWith(file) && code.includes(passage));
        if (!mend) return;
        open.delete(mend);
        return { code: mend.imports + code.replace(mend.passage, mend.mended), map: null };
      },
    },
    buildEnd(error) {
      if (!error) for (const { file } of open) this.error(`${file} has changed. See whether it still needs mending.`);
    },
  };
}
