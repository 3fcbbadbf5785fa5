import type { CodegenConfig } from "@graphql-codegen/cli";

const ref = (name: string) => `../refs.js#${name}`;

/** What each connection type holds, as resolvers see it. */
const PAGES = {
  DataSet: "EntityRef",
  DataRecord: "RecordRef",
  ContentSet: "EntityRef",
  ContentItem: "ItemRef",
  JobSet: "EntityRef",
  Job: "JobRef",
  JobSegment: "EntityRef",
  DocumentSet: "EntityRef",
  Document: "EntityRef",
  EntityGroup: "MatchGroup",
  Match: "MatchRef",
  File: "FileRef",
  PrintBatch: "BatchRecord",
};

const mappers = {
  ...Object.fromEntries(
    Object.entries(PAGES).flatMap(([type, parent]) => [
      [type, ref(parent)],
      [`${type}Connection`, `../../reads/lists/page.js#Page<${parent}>`],
    ]),
  ),
  Operation: ref("OperationState"),
  Server: ref("ServerRef"),
  Field: ref("RecordField"),
  DataTable: ref("TableRef"),
  OperationResult: ref("OperationResult as OperationResultModel"),
  EmailReport: ref("EmailReport as EmailReportModel"),
  EmailMessage: ref("EmailMessage as EmailMessageModel"),
};

const config: CodegenConfig = {
  schema: "schema/*.graphql",
  ignoreNoDocuments: true,
  generates: {
    "src/graph/generated/types.ts": {
      plugins: ["typescript", "typescript-resolvers"],
      config: {
        useTypeImports: true,
        enumsAsTypes: true,
        disableDescriptions: true,
        immutableTypes: true,
        contextType: "../context.js#GraphContext",
        scalars: { DateTime: "string", JSON: "unknown", JSONObject: "Record<string, unknown>", SafeInt: "number" },
        mappers,
      },
    },
    "src/web/dashboard/generated/": {
      preset: "client",
      documents: ["src/web/dashboard/**/*.{ts,tsx}", "!**/generated/**"],
      presetConfig: { fragmentMasking: false },
      config: {
        useTypeImports: true,
        enumsAsTypes: true,
        scalars: { DateTime: "string", JSON: "unknown", JSONObject: "Record<string, unknown>", SafeInt: "number" },
      },
    },
  },
};

export default config;
