/* eslint-disable */
import * as types from './graphql';
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';

/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "\n  query Server {\n    server {\n      version\n      sandbox\n    }\n  }\n": typeof types.ServerDocument,
    "\n  mutation Cancel($id: ID!) {\n    cancelOperation(id: $id) {\n      id\n    }\n  }\n": typeof types.CancelDocument,
    "\n  fragment OperationSummary on Operation {\n    id\n    kind\n    status\n    progress\n    step\n    template\n    label\n    external\n    startedAt\n    finishedAt\n    error {\n      code\n      message\n    }\n  }\n": typeof types.OperationSummaryFragmentDoc,
    "\n  query Operations($endedAs: [OperationStatus!]!, $first: Int!) {\n    running: operations(status: [RUNNING], first: 1000) {\n      nodes {\n        ...OperationSummary\n      }\n    }\n    ended: operations(status: $endedAs, first: $first) {\n      nodes {\n        ...OperationSummary\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n": typeof types.OperationsDocument,
    "\n  subscription OperationUpdates {\n    operationUpdates {\n      ...OperationSummary\n    }\n  }\n": typeof types.OperationUpdatesDocument,
    "\n  fragment OutputFile on File {\n    id\n    name\n    size\n    url\n  }\n": typeof types.OutputFileFragmentDoc,
    "\n  subscription OperationProgress($id: ID!) {\n    operationProgress(id: $id) {\n      ...OperationSummary\n    }\n  }\n": typeof types.OperationProgressDocument,
    "\n  fragment RecordPage on DataRecordConnection {\n    totalCount\n    pageInfo {\n      hasNextPage\n      endCursor\n    }\n    nodes {\n      id\n      fields {\n        name\n        text\n      }\n      tables {\n        name\n        records(first: 1) {\n          totalCount\n        }\n      }\n    }\n  }\n": typeof types.RecordPageFragmentDoc,
    "\n  query DataSetRecords($id: ID!, $first: Int!, $after: String) {\n    dataSet(id: $id) {\n      columns {\n        name\n        type\n      }\n      records(first: $first, after: $after) {\n        ...RecordPage\n      }\n    }\n  }\n": typeof types.DataSetRecordsDocument,
    "\n  query DetailRecords($id: ID!, $table: String!, $first: Int!, $after: String) {\n    dataRecord(id: $id) {\n      table(name: $table) {\n        columns {\n          name\n          type\n        }\n        records(first: $first, after: $after) {\n          ...RecordPage\n        }\n      }\n    }\n  }\n": typeof types.DetailRecordsDocument,
    "\n  fragment Validation on ValidationReport {\n    valid\n    recordCount\n    problems {\n      record\n      message\n    }\n  }\n": typeof types.ValidationFragmentDoc,
    "\n  fragment Email on EmailReport {\n    total\n    sent\n    messages {\n      to\n      subject\n    }\n    problems {\n      record\n      message\n    }\n  }\n": typeof types.EmailFragmentDoc,
    "\n  query Result($id: ID!) {\n    operation(id: $id) {\n      kind\n      result {\n        dataSet {\n          id\n        }\n        contentSets {\n          id\n          pageCount\n          dataSets {\n            id\n          }\n        }\n        jobSet {\n          id\n          jobs(first: 1) {\n            totalCount\n          }\n        }\n        files {\n          ...OutputFile\n        }\n        paths\n        validation {\n          ...Validation\n        }\n        email {\n          ...Email\n        }\n      }\n    }\n  }\n": typeof types.ResultDocument,
    "\n  query Resources {\n    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {\n      nodes {\n        id\n        name\n        kind\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n": typeof types.ResourcesDocument,
    "\n  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {\n    startAllInOne(input: $input, options: $options) {\n      id\n    }\n  }\n": typeof types.StartRunDocument,
};
const documents: Documents = {
    "\n  query Server {\n    server {\n      version\n      sandbox\n    }\n  }\n": types.ServerDocument,
    "\n  mutation Cancel($id: ID!) {\n    cancelOperation(id: $id) {\n      id\n    }\n  }\n": types.CancelDocument,
    "\n  fragment OperationSummary on Operation {\n    id\n    kind\n    status\n    progress\n    step\n    template\n    label\n    external\n    startedAt\n    finishedAt\n    error {\n      code\n      message\n    }\n  }\n": types.OperationSummaryFragmentDoc,
    "\n  query Operations($endedAs: [OperationStatus!]!, $first: Int!) {\n    running: operations(status: [RUNNING], first: 1000) {\n      nodes {\n        ...OperationSummary\n      }\n    }\n    ended: operations(status: $endedAs, first: $first) {\n      nodes {\n        ...OperationSummary\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n": types.OperationsDocument,
    "\n  subscription OperationUpdates {\n    operationUpdates {\n      ...OperationSummary\n    }\n  }\n": types.OperationUpdatesDocument,
    "\n  fragment OutputFile on File {\n    id\n    name\n    size\n    url\n  }\n": types.OutputFileFragmentDoc,
    "\n  subscription OperationProgress($id: ID!) {\n    operationProgress(id: $id) {\n      ...OperationSummary\n    }\n  }\n": types.OperationProgressDocument,
    "\n  fragment RecordPage on DataRecordConnection {\n    totalCount\n    pageInfo {\n      hasNextPage\n      endCursor\n    }\n    nodes {\n      id\n      fields {\n        name\n        text\n      }\n      tables {\n        name\n        records(first: 1) {\n          totalCount\n        }\n      }\n    }\n  }\n": types.RecordPageFragmentDoc,
    "\n  query DataSetRecords($id: ID!, $first: Int!, $after: String) {\n    dataSet(id: $id) {\n      columns {\n        name\n        type\n      }\n      records(first: $first, after: $after) {\n        ...RecordPage\n      }\n    }\n  }\n": types.DataSetRecordsDocument,
    "\n  query DetailRecords($id: ID!, $table: String!, $first: Int!, $after: String) {\n    dataRecord(id: $id) {\n      table(name: $table) {\n        columns {\n          name\n          type\n        }\n        records(first: $first, after: $after) {\n          ...RecordPage\n        }\n      }\n    }\n  }\n": types.DetailRecordsDocument,
    "\n  fragment Validation on ValidationReport {\n    valid\n    recordCount\n    problems {\n      record\n      message\n    }\n  }\n": types.ValidationFragmentDoc,
    "\n  fragment Email on EmailReport {\n    total\n    sent\n    messages {\n      to\n      subject\n    }\n    problems {\n      record\n      message\n    }\n  }\n": types.EmailFragmentDoc,
    "\n  query Result($id: ID!) {\n    operation(id: $id) {\n      kind\n      result {\n        dataSet {\n          id\n        }\n        contentSets {\n          id\n          pageCount\n          dataSets {\n            id\n          }\n        }\n        jobSet {\n          id\n          jobs(first: 1) {\n            totalCount\n          }\n        }\n        files {\n          ...OutputFile\n        }\n        paths\n        validation {\n          ...Validation\n        }\n        email {\n          ...Email\n        }\n      }\n    }\n  }\n": types.ResultDocument,
    "\n  query Resources {\n    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {\n      nodes {\n        id\n        name\n        kind\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n": types.ResourcesDocument,
    "\n  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {\n    startAllInOne(input: $input, options: $options) {\n      id\n    }\n  }\n": types.StartRunDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 *
 *
 * @example
 * ```ts
 * const query = graphql(`query GetUser($id: ID!) { user(id: $id) { name } }`);
 * ```
 *
 * The query argument is unknown!
 * Please regenerate the types.
 */
export function graphql(source: string): unknown;

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Server {\n    server {\n      version\n      sandbox\n    }\n  }\n"): (typeof documents)["\n  query Server {\n    server {\n      version\n      sandbox\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Cancel($id: ID!) {\n    cancelOperation(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation Cancel($id: ID!) {\n    cancelOperation(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment OperationSummary on Operation {\n    id\n    kind\n    status\n    progress\n    step\n    template\n    label\n    external\n    startedAt\n    finishedAt\n    error {\n      code\n      message\n    }\n  }\n"): (typeof documents)["\n  fragment OperationSummary on Operation {\n    id\n    kind\n    status\n    progress\n    step\n    template\n    label\n    external\n    startedAt\n    finishedAt\n    error {\n      code\n      message\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Operations($endedAs: [OperationStatus!]!, $first: Int!) {\n    running: operations(status: [RUNNING], first: 1000) {\n      nodes {\n        ...OperationSummary\n      }\n    }\n    ended: operations(status: $endedAs, first: $first) {\n      nodes {\n        ...OperationSummary\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n"): (typeof documents)["\n  query Operations($endedAs: [OperationStatus!]!, $first: Int!) {\n    running: operations(status: [RUNNING], first: 1000) {\n      nodes {\n        ...OperationSummary\n      }\n    }\n    ended: operations(status: $endedAs, first: $first) {\n      nodes {\n        ...OperationSummary\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription OperationUpdates {\n    operationUpdates {\n      ...OperationSummary\n    }\n  }\n"): (typeof documents)["\n  subscription OperationUpdates {\n    operationUpdates {\n      ...OperationSummary\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment OutputFile on File {\n    id\n    name\n    size\n    url\n  }\n"): (typeof documents)["\n  fragment OutputFile on File {\n    id\n    name\n    size\n    url\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription OperationProgress($id: ID!) {\n    operationProgress(id: $id) {\n      ...OperationSummary\n    }\n  }\n"): (typeof documents)["\n  subscription OperationProgress($id: ID!) {\n    operationProgress(id: $id) {\n      ...OperationSummary\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment RecordPage on DataRecordConnection {\n    totalCount\n    pageInfo {\n      hasNextPage\n      endCursor\n    }\n    nodes {\n      id\n      fields {\n        name\n        text\n      }\n      tables {\n        name\n        records(first: 1) {\n          totalCount\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  fragment RecordPage on DataRecordConnection {\n    totalCount\n    pageInfo {\n      hasNextPage\n      endCursor\n    }\n    nodes {\n      id\n      fields {\n        name\n        text\n      }\n      tables {\n        name\n        records(first: 1) {\n          totalCount\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DataSetRecords($id: ID!, $first: Int!, $after: String) {\n    dataSet(id: $id) {\n      columns {\n        name\n        type\n      }\n      records(first: $first, after: $after) {\n        ...RecordPage\n      }\n    }\n  }\n"): (typeof documents)["\n  query DataSetRecords($id: ID!, $first: Int!, $after: String) {\n    dataSet(id: $id) {\n      columns {\n        name\n        type\n      }\n      records(first: $first, after: $after) {\n        ...RecordPage\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DetailRecords($id: ID!, $table: String!, $first: Int!, $after: String) {\n    dataRecord(id: $id) {\n      table(name: $table) {\n        columns {\n          name\n          type\n        }\n        records(first: $first, after: $after) {\n          ...RecordPage\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query DetailRecords($id: ID!, $table: String!, $first: Int!, $after: String) {\n    dataRecord(id: $id) {\n      table(name: $table) {\n        columns {\n          name\n          type\n        }\n        records(first: $first, after: $after) {\n          ...RecordPage\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Validation on ValidationReport {\n    valid\n    recordCount\n    problems {\n      record\n      message\n    }\n  }\n"): (typeof documents)["\n  fragment Validation on ValidationReport {\n    valid\n    recordCount\n    problems {\n      record\n      message\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Email on EmailReport {\n    total\n    sent\n    messages {\n      to\n      subject\n    }\n    problems {\n      record\n      message\n    }\n  }\n"): (typeof documents)["\n  fragment Email on EmailReport {\n    total\n    sent\n    messages {\n      to\n      subject\n    }\n    problems {\n      record\n      message\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Result($id: ID!) {\n    operation(id: $id) {\n      kind\n      result {\n        dataSet {\n          id\n        }\n        contentSets {\n          id\n          pageCount\n          dataSets {\n            id\n          }\n        }\n        jobSet {\n          id\n          jobs(first: 1) {\n            totalCount\n          }\n        }\n        files {\n          ...OutputFile\n        }\n        paths\n        validation {\n          ...Validation\n        }\n        email {\n          ...Email\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query Result($id: ID!) {\n    operation(id: $id) {\n      kind\n      result {\n        dataSet {\n          id\n        }\n        contentSets {\n          id\n          pageCount\n          dataSets {\n            id\n          }\n        }\n        jobSet {\n          id\n          jobs(first: 1) {\n            totalCount\n          }\n        }\n        files {\n          ...OutputFile\n        }\n        paths\n        validation {\n          ...Validation\n        }\n        email {\n          ...Email\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Resources {\n    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {\n      nodes {\n        id\n        name\n        kind\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n"): (typeof documents)["\n  query Resources {\n    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {\n      nodes {\n        id\n        name\n        kind\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {\n    startAllInOne(input: $input, options: $options) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {\n    startAllInOne(input: $input, options: $options) {\n      id\n    }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;