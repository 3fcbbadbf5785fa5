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
    "\n  subscription OperationEnd($id: ID!) {\n    operationProgress(id: $id) {\n      status\n    }\n  }\n": typeof types.OperationEndDocument,
    "\n  fragment Origin on Operation {\n    id\n    kind\n    label\n    startedAt\n    startedBy\n    inputs {\n      kind\n      fileId\n      name\n    }\n  }\n": typeof types.OriginFragmentDoc,
    "\n  fragment OperationSummary on Operation {\n    ...Origin\n    status\n    progress\n    step\n    template\n    tenant\n    external\n    ranToEnd\n    delivers\n    recordCount\n    pageCount\n    finishedAt\n    forgottenAt\n    error {\n      code\n      message\n    }\n  }\n": typeof types.OperationSummaryFragmentDoc,
    "\n  query Operations(\n    $endedAs: [OperationStatus!]!\n    $first: Int!\n    $search: String\n    $startedAfter: DateTime\n    $startedBefore: DateTime\n  ) {\n    running: operations(\n      status: [RUNNING]\n      first: 1000\n      search: $search\n      startedAfter: $startedAfter\n      startedBefore: $startedBefore\n    ) {\n      nodes {\n        ...OperationSummary\n      }\n    }\n    ended: operations(\n      status: $endedAs\n      first: $first\n      search: $search\n      startedAfter: $startedAfter\n      startedBefore: $startedBefore\n    ) {\n      nodes {\n        ...OperationSummary\n      }\n      totalCount\n    }\n  }\n": typeof types.OperationsDocument,
    "\n  subscription OperationUpdates {\n    operationUpdates {\n      ...OperationSummary\n    }\n  }\n": typeof types.OperationUpdatesDocument,
    "\n  mutation CreateBatch($input: PrintBatchInput!, $options: StartOptions) {\n    createPrintBatch(input: $input, options: $options) {\n      id\n    }\n  }\n": typeof types.CreateBatchDocument,
    "\n  query BatchLetters($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    printBatch(id: $id) {\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...LetterPage\n      }\n    }\n  }\n": typeof types.BatchLettersDocument,
    "\n  query Batch($id: ID!) {\n    printBatch(id: $id) {\n      ...Batch\n    }\n  }\n  fragment Batch on PrintBatch {\n    ...BatchSummary\n    createdBy\n    releasedBy\n    outputPreset\n    itemCount\n    documentCount\n    pageCount\n    unfinishedSetCount\n    error {\n      code\n      message\n    }\n    jobSet {\n      id\n    }\n    jobCreation {\n      ...OperationSummary\n    }\n    outputCreation {\n      ...OperationSummary\n    }\n  }\n": typeof types.BatchDocument,
    "\n  query PresetName($id: ID!) {\n    file(id: $id) {\n      name\n    }\n  }\n": typeof types.PresetNameDocument,
    "\n  query Batches($status: [PrintBatchStatus!], $first: Int, $after: String, $last: Int, $before: String) {\n    printBatches(status: $status, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        ...BatchSummary\n        createdBy\n        itemCount\n      }\n    }\n  }\n": typeof types.BatchesDocument,
    "\n  fragment Letter on ContentItem {\n    id\n    printState\n    printBatches {\n      ...BatchSummary\n    }\n    withdrawal {\n      reason\n      withdrawnAt\n      withdrawnBy\n    }\n  }\n": typeof types.LetterFragmentDoc,
    "\n  fragment OtherOutput on ContentItem {\n    contentSet {\n      operation {\n        ...Delivery\n      }\n    }\n    jobs(last: 10) {\n      nodes {\n        jobSet {\n          outputs {\n            ...Delivery\n          }\n        }\n      }\n    }\n  }\n  fragment Delivery on Operation {\n    id\n    kind\n    label\n    startedAt\n    delivers\n    printBatch {\n      id\n    }\n  }\n": typeof types.OtherOutputFragmentDoc,
    "\n  query Proofs($id: ID!) {\n    jobSet(id: $id) {\n      outputs {\n        ...OperationSummary\n        result {\n          files {\n            ...OutputFile\n          }\n        }\n      }\n    }\n  }\n": typeof types.ProofsDocument,
    "\n  mutation MakeProof($jobSetId: ID!, $preset: ID!, $options: StartOptions) {\n    startOutputCreation(\n      input: { source: { jobSetId: $jobSetId }, preset: $preset, createOnly: true }\n      options: $options\n    ) {\n      id\n    }\n  }\n": typeof types.MakeProofDocument,
    "\n    mutation ReleaseBatch($id: ID!) {\n      batch: releasePrintBatch(id: $id) {\n        id\n      }\n    }\n  ": typeof types.ReleaseBatchDocument,
    "\n    mutation DiscardBatch($id: ID!) {\n      batch: discardPrintBatch(id: $id) {\n        id\n      }\n    }\n  ": typeof types.DiscardBatchDocument,
    "\n  query BatchItemIds($id: ID!, $after: String) {\n    printBatch(id: $id) {\n      items(first: 1000, after: $after) {\n        pageInfo {\n          ...Place\n        }\n        nodes {\n          id\n        }\n      }\n    }\n  }\n": typeof types.BatchItemIdsDocument,
    "\n  query Waiting($contentSets: Filter!, $first: Int, $after: String, $last: Int, $before: String) {\n    waitingItems(selection: { contentSets: $contentSets }, first: $first, after: $after, last: $last, before: $before) {\n      ...LetterPage\n    }\n  }\n": typeof types.WaitingDocument,
    "\n  mutation Withdraw($id: ID!, $reason: String!) {\n    withdrawContentItems(ids: [$id], reason: $reason) {\n      id\n    }\n  }\n": typeof types.WithdrawDocument,
    "\n  mutation Restore($id: ID!) {\n    restoreContentItems(ids: [$id]) {\n      id\n    }\n  }\n": typeof types.RestoreDocument,
    "\n  fragment LetterPage on ContentItemConnection {\n    ...ItemPage\n    nodes {\n      ...Letter\n      ...OtherOutput\n      contentSet {\n        id\n      }\n    }\n  }\n": typeof types.LetterPageFragmentDoc,
    "\n  fragment BatchSummary on PrintBatch {\n    id\n    label\n    status\n    tenant\n    createdAt\n    releasedAt\n    reprintReason\n    hasWithdrawnItems\n  }\n": typeof types.BatchSummaryFragmentDoc,
    "\n  query DataSet($id: ID!) {\n    dataSet(id: $id) {\n      recordCount\n      columns {\n        name\n        type\n      }\n      operation {\n        ...Origin\n      }\n      records(first: 1) {\n        nodes {\n          tables {\n            name\n          }\n        }\n      }\n    }\n  }\n": typeof types.DataSetDocument,
    "\n  query DataSetContent($id: ID!) {\n    dataSet(id: $id) {\n      contentSets(last: 10) {\n        totalCount\n        nodes {\n          id\n        }\n      }\n    }\n  }\n": typeof types.DataSetContentDocument,
    "\n  query DataSets($first: Int, $after: String, $last: Int, $before: String) {\n    dataSets(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n": typeof types.DataSetsDocument,
    "\n  query DataSetSizes($first: Int, $after: String, $last: Int, $before: String) {\n    dataSets(first: $first, after: $after, last: $last, before: $before) {\n      nodes {\n        id\n        recordCount\n      }\n    }\n  }\n": typeof types.DataSetSizesDocument,
    "\n  query Export($id: ID!, $format: ExportFormat!, $table: String, $where: Filter, $orderBy: [Order!]) {\n    dataSet(id: $id) {\n      exportUrl(format: $format, table: $table, where: $where, orderBy: $orderBy)\n    }\n  }\n": typeof types.ExportDocument,
    "\n  fragment Merge on Operation {\n    ...Origin\n    templateParameters\n  }\n": typeof types.MergeFragmentDoc,
    "\n  query Preview($id: ID!, $template: ID!, $parameters: JSONObject, $asImage: Boolean!) {\n    dataRecord(id: $id) {\n      pdf: previewUrl(template: $template, parameters: $parameters)\n      image: previewUrl(template: $template, parameters: $parameters, format: PNG, dpi: 120) @include(if: $asImage)\n    }\n  }\n": typeof types.PreviewDocument,
    "\n  query Record($id: ID!) {\n    dataRecord(id: $id) {\n      fields {\n        name\n        type\n        text\n      }\n      tables {\n        name\n      }\n    }\n  }\n": typeof types.RecordDocument,
    "\n  query RecordLineage($id: ID!) {\n    dataRecord(id: $id) {\n      parent {\n        id\n      }\n      dataSet {\n        id\n        operation {\n          ...Merge\n        }\n      }\n      contentItems(last: 25) {\n        totalCount\n        nodes {\n          ...Letter\n          ...OtherOutput\n          pageCount\n          contentSet {\n            id\n            operation {\n              ...Merge\n            }\n          }\n          jobs(last: 10) {\n            totalCount\n            nodes {\n              id\n            }\n          }\n        }\n      }\n    }\n  }\n": typeof types.RecordLineageDocument,
    "\n  fragment RecordPage on DataRecordConnection {\n    totalCount\n    pageInfo {\n      ...Place\n    }\n    nodes {\n      id\n      fields {\n        name\n        text\n      }\n      tables {\n        name\n        records(first: 1) {\n          totalCount\n        }\n      }\n    }\n  }\n": typeof types.RecordPageFragmentDoc,
    "\n  query DataSetRecords(\n    $id: ID!\n    $where: Filter\n    $orderBy: [Order!]\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    dataSet(id: $id) {\n      columns {\n        name\n        type\n      }\n      records(where: $where, orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before) {\n        ...RecordPage\n      }\n    }\n  }\n": typeof types.DataSetRecordsDocument,
    "\n  query DetailRecords($id: ID!, $table: String!, $first: Int, $after: String, $last: Int, $before: String) {\n    dataRecord(id: $id) {\n      table(name: $table) {\n        columns {\n          name\n          type\n        }\n        records(first: $first, after: $after, last: $last, before: $before) {\n          ...RecordPage\n        }\n      }\n    }\n  }\n": typeof types.DetailRecordsDocument,
    "\n  query FileUrl($id: ID!) {\n    file(id: $id) {\n      url\n    }\n  }\n": typeof types.FileUrlDocument,
    "\n  query ContentSetItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    contentSet(id: $id) {\n      operation {\n        ...Origin\n      }\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...ItemPage\n        nodes {\n          ...Letter\n        }\n      }\n    }\n  }\n": typeof types.ContentSetItemsDocument,
    "\n  query ContentSet($id: ID!) {\n    contentSet(id: $id) {\n      pageCount\n      pages {\n        ...MediaPages\n      }\n      dataSets {\n        id\n      }\n      jobSets(last: 10) {\n        totalCount\n        nodes {\n          id\n        }\n      }\n    }\n  }\n": typeof types.ContentSetDocument,
    "\n  fragment ItemPage on ContentItemConnection {\n    totalCount\n    pageInfo {\n      ...Place\n    }\n    nodes {\n      id\n      pageCount\n      record {\n        id\n        fields {\n          name\n          text\n        }\n      }\n    }\n  }\n": typeof types.ItemPageFragmentDoc,
    "\n  query JobItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    job(id: $id) {\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...ItemPage\n      }\n    }\n  }\n": typeof types.JobItemsDocument,
    "\n  query Job($id: ID!) {\n    job(id: $id) {\n      pageCount\n      statistics {\n        ...Statistics\n      }\n      jobSet {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n": typeof types.JobDocument,
    "\n  query JobSet($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    jobSet(id: $id) {\n      pageCount\n      statistics {\n        ...Statistics\n      }\n      operation {\n        ...Origin\n      }\n      jobs(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Place\n        }\n        nodes {\n          id\n          pageCount\n          statistics {\n            ...Statistics\n          }\n        }\n      }\n    }\n  }\n": typeof types.JobSetDocument,
    "\n  query JobSets($first: Int, $after: String, $last: Int, $before: String) {\n    jobSets(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n": typeof types.JobSetsDocument,
    "\n  query JobSetFigures($first: Int, $after: String, $last: Int, $before: String) {\n    jobSets(first: $first, after: $after, last: $last, before: $before) {\n      nodes {\n        id\n        pageCount\n        statistics {\n          ...Statistics\n        }\n      }\n    }\n  }\n": typeof types.JobSetFiguresDocument,
    "\n  query Outputs($id: ID!) {\n    jobSet(id: $id) {\n      outputs {\n        ...OperationSummary\n      }\n    }\n  }\n": typeof types.OutputsDocument,
    "\n  fragment MediaPages on PageCount {\n    count\n    media {\n      name\n      size\n      width\n      height\n    }\n  }\n": typeof types.MediaPagesFragmentDoc,
    "\n  fragment Statistics on JobStatistics {\n    documents\n    sheets\n    media {\n      ...MediaPages\n    }\n  }\n": typeof types.StatisticsFragmentDoc,
    "\n  mutation DeleteFile($id: ID!) {\n    deleteFile(id: $id)\n  }\n": typeof types.DeleteFileDocument,
    "\n  query File($id: ID!) {\n    file(id: $id) {\n      ...OutputFile\n      kind\n      template {\n        sections {\n          name\n          context\n          size\n          duplex\n        }\n        columns {\n          name\n          type\n        }\n        tables {\n          name\n          columns {\n            name\n            type\n          }\n        }\n      }\n    }\n  }\n": typeof types.FileDocument,
    "\n  query Files($kinds: [FileKind!], $first: Int, $after: String, $last: Int, $before: String) {\n    files(kinds: $kinds, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        name\n        kind\n      }\n    }\n  }\n": typeof types.FilesDocument,
    "\n  query TemplateCheck($id: ID!) {\n    file(id: $id) {\n      template {\n        __typename\n      }\n    }\n  }\n": typeof types.TemplateCheckDocument,
    "\n  query Latest($data: ID!, $config: ID!, $template: ID!, $jobPreset: ID!, $outputPreset: ID!) {\n    DATA_FILE: file(id: $data) {\n      ...Version\n    }\n    DATA_MAPPING_CONFIG: file(id: $config) {\n      ...Version\n    }\n    TEMPLATE: file(id: $template) {\n      ...Version\n    }\n    JOB_PRESET: file(id: $jobPreset) {\n      ...Version\n    }\n    OUTPUT_PRESET: file(id: $outputPreset) {\n      ...Version\n    }\n  }\n  fragment Version on File {\n    id\n    kind\n  }\n": typeof types.LatestDocument,
    "\n  fragment OutputFile on File {\n    id\n    name\n    size\n    url\n  }\n": typeof types.OutputFileFragmentDoc,
    "\n  mutation Forget($id: ID!) {\n    forgetOperation(id: $id) {\n      id\n    }\n  }\n": typeof types.ForgetDocument,
    "\n  subscription OperationProgress($id: ID!) {\n    operationProgress(id: $id) {\n      ...OperationSummary\n      templateParameters\n      printBatch {\n        ...BatchSummary\n      }\n      rerunOf {\n        id\n        startedAt\n      }\n    }\n  }\n": typeof types.OperationProgressDocument,
    "\n  fragment Validation on ValidationReport {\n    valid\n    recordCount\n    problems {\n      record\n      message\n    }\n  }\n": typeof types.ValidationFragmentDoc,
    "\n  fragment Email on EmailReport {\n    total\n    sent\n    messages {\n      to\n      subject\n    }\n    problems {\n      record\n      message\n    }\n  }\n": typeof types.EmailFragmentDoc,
    "\n  query Result($id: ID!) {\n    operation(id: $id) {\n      kind\n      result {\n        dataSet {\n          id\n        }\n        contentSets {\n          id\n          pageCount\n        }\n        jobSet {\n          id\n          jobs(first: 1) {\n            totalCount\n          }\n        }\n        files {\n          ...OutputFile\n        }\n        paths\n        validation {\n          ...Validation\n        }\n        email {\n          ...Email\n        }\n      }\n    }\n  }\n": typeof types.ResultDocument,
    "\n  query ResultSources($id: ID!) {\n    operation(id: $id) {\n      result {\n        contentSets {\n          dataSets {\n            id\n          }\n        }\n      }\n    }\n  }\n": typeof types.ResultSourcesDocument,
    "\n  mutation Rerun($id: ID!, $idempotencyKey: String!) {\n    rerunOperation(id: $id, options: { idempotencyKey: $idempotencyKey }) {\n      id\n    }\n  }\n": typeof types.RerunDocument,
    "\n  query OperationSources($id: ID!) {\n    operation(id: $id) {\n      sources {\n        __typename\n        id\n      }\n    }\n  }\n": typeof types.OperationSourcesDocument,
    "\n  query StoredEmails($id: ID!) {\n    operation(id: $id) {\n      result {\n        email {\n          messages {\n            from\n            to\n            cc\n            bcc\n            replyTo\n            subject\n            headers {\n              name\n              value\n            }\n            body {\n              ...Part\n            }\n            text {\n              ...Part\n            }\n            eml {\n              ...Part\n            }\n            attachments {\n              ...Part\n            }\n            inlineAttachments {\n              id\n            }\n          }\n        }\n      }\n    }\n  }\n  fragment Part on File {\n    id\n    name\n  }\n": typeof types.StoredEmailsDocument,
    "\n  query Webhooks($id: ID!) {\n    operation(id: $id) {\n      webhooks {\n        endpoint\n        status\n        attempts\n        lastError\n      }\n    }\n  }\n": typeof types.WebhooksDocument,
    "\n  mutation ResendWebhooks($id: ID!) {\n    resendWebhooks(operationId: $id) {\n      id\n    }\n  }\n": typeof types.ResendWebhooksDocument,
    "\n  query Resources {\n    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {\n      nodes {\n        id\n        name\n        kind\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n": typeof types.ResourcesDocument,
    "\n  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {\n    startAllInOne(input: $input, options: $options) {\n      id\n    }\n  }\n": typeof types.StartRunDocument,
    "\n  fragment Place on PageInfo {\n    hasNextPage\n    hasPreviousPage\n    startCursor\n    endCursor\n  }\n": typeof types.PlaceFragmentDoc,
};
const documents: Documents = {
    "\n  query Server {\n    server {\n      version\n      sandbox\n    }\n  }\n": types.ServerDocument,
    "\n  mutation Cancel($id: ID!) {\n    cancelOperation(id: $id) {\n      id\n    }\n  }\n": types.CancelDocument,
    "\n  subscription OperationEnd($id: ID!) {\n    operationProgress(id: $id) {\n      status\n    }\n  }\n": types.OperationEndDocument,
    "\n  fragment Origin on Operation {\n    id\n    kind\n    label\n    startedAt\n    startedBy\n    inputs {\n      kind\n      fileId\n      name\n    }\n  }\n": types.OriginFragmentDoc,
    "\n  fragment OperationSummary on Operation {\n    ...Origin\n    status\n    progress\n    step\n    template\n    tenant\n    external\n    ranToEnd\n    delivers\n    recordCount\n    pageCount\n    finishedAt\n    forgottenAt\n    error {\n      code\n      message\n    }\n  }\n": types.OperationSummaryFragmentDoc,
    "\n  query Operations(\n    $endedAs: [OperationStatus!]!\n    $first: Int!\n    $search: String\n    $startedAfter: DateTime\n    $startedBefore: DateTime\n  ) {\n    running: operations(\n      status: [RUNNING]\n      first: 1000\n      search: $search\n      startedAfter: $startedAfter\n      startedBefore: $startedBefore\n    ) {\n      nodes {\n        ...OperationSummary\n      }\n    }\n    ended: operations(\n      status: $endedAs\n      first: $first\n      search: $search\n      startedAfter: $startedAfter\n      startedBefore: $startedBefore\n    ) {\n      nodes {\n        ...OperationSummary\n      }\n      totalCount\n    }\n  }\n": types.OperationsDocument,
    "\n  subscription OperationUpdates {\n    operationUpdates {\n      ...OperationSummary\n    }\n  }\n": types.OperationUpdatesDocument,
    "\n  mutation CreateBatch($input: PrintBatchInput!, $options: StartOptions) {\n    createPrintBatch(input: $input, options: $options) {\n      id\n    }\n  }\n": types.CreateBatchDocument,
    "\n  query BatchLetters($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    printBatch(id: $id) {\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...LetterPage\n      }\n    }\n  }\n": types.BatchLettersDocument,
    "\n  query Batch($id: ID!) {\n    printBatch(id: $id) {\n      ...Batch\n    }\n  }\n  fragment Batch on PrintBatch {\n    ...BatchSummary\n    createdBy\n    releasedBy\n    outputPreset\n    itemCount\n    documentCount\n    pageCount\n    unfinishedSetCount\n    error {\n      code\n      message\n    }\n    jobSet {\n      id\n    }\n    jobCreation {\n      ...OperationSummary\n    }\n    outputCreation {\n      ...OperationSummary\n    }\n  }\n": types.BatchDocument,
    "\n  query PresetName($id: ID!) {\n    file(id: $id) {\n      name\n    }\n  }\n": types.PresetNameDocument,
    "\n  query Batches($status: [PrintBatchStatus!], $first: Int, $after: String, $last: Int, $before: String) {\n    printBatches(status: $status, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        ...BatchSummary\n        createdBy\n        itemCount\n      }\n    }\n  }\n": types.BatchesDocument,
    "\n  fragment Letter on ContentItem {\n    id\n    printState\n    printBatches {\n      ...BatchSummary\n    }\n    withdrawal {\n      reason\n      withdrawnAt\n      withdrawnBy\n    }\n  }\n": types.LetterFragmentDoc,
    "\n  fragment OtherOutput on ContentItem {\n    contentSet {\n      operation {\n        ...Delivery\n      }\n    }\n    jobs(last: 10) {\n      nodes {\n        jobSet {\n          outputs {\n            ...Delivery\n          }\n        }\n      }\n    }\n  }\n  fragment Delivery on Operation {\n    id\n    kind\n    label\n    startedAt\n    delivers\n    printBatch {\n      id\n    }\n  }\n": types.OtherOutputFragmentDoc,
    "\n  query Proofs($id: ID!) {\n    jobSet(id: $id) {\n      outputs {\n        ...OperationSummary\n        result {\n          files {\n            ...OutputFile\n          }\n        }\n      }\n    }\n  }\n": types.ProofsDocument,
    "\n  mutation MakeProof($jobSetId: ID!, $preset: ID!, $options: StartOptions) {\n    startOutputCreation(\n      input: { source: { jobSetId: $jobSetId }, preset: $preset, createOnly: true }\n      options: $options\n    ) {\n      id\n    }\n  }\n": types.MakeProofDocument,
    "\n    mutation ReleaseBatch($id: ID!) {\n      batch: releasePrintBatch(id: $id) {\n        id\n      }\n    }\n  ": types.ReleaseBatchDocument,
    "\n    mutation DiscardBatch($id: ID!) {\n      batch: discardPrintBatch(id: $id) {\n        id\n      }\n    }\n  ": types.DiscardBatchDocument,
    "\n  query BatchItemIds($id: ID!, $after: String) {\n    printBatch(id: $id) {\n      items(first: 1000, after: $after) {\n        pageInfo {\n          ...Place\n        }\n        nodes {\n          id\n        }\n      }\n    }\n  }\n": types.BatchItemIdsDocument,
    "\n  query Waiting($contentSets: Filter!, $first: Int, $after: String, $last: Int, $before: String) {\n    waitingItems(selection: { contentSets: $contentSets }, first: $first, after: $after, last: $last, before: $before) {\n      ...LetterPage\n    }\n  }\n": types.WaitingDocument,
    "\n  mutation Withdraw($id: ID!, $reason: String!) {\n    withdrawContentItems(ids: [$id], reason: $reason) {\n      id\n    }\n  }\n": types.WithdrawDocument,
    "\n  mutation Restore($id: ID!) {\n    restoreContentItems(ids: [$id]) {\n      id\n    }\n  }\n": types.RestoreDocument,
    "\n  fragment LetterPage on ContentItemConnection {\n    ...ItemPage\n    nodes {\n      ...Letter\n      ...OtherOutput\n      contentSet {\n        id\n      }\n    }\n  }\n": types.LetterPageFragmentDoc,
    "\n  fragment BatchSummary on PrintBatch {\n    id\n    label\n    status\n    tenant\n    createdAt\n    releasedAt\n    reprintReason\n    hasWithdrawnItems\n  }\n": types.BatchSummaryFragmentDoc,
    "\n  query DataSet($id: ID!) {\n    dataSet(id: $id) {\n      recordCount\n      columns {\n        name\n        type\n      }\n      operation {\n        ...Origin\n      }\n      records(first: 1) {\n        nodes {\n          tables {\n            name\n          }\n        }\n      }\n    }\n  }\n": types.DataSetDocument,
    "\n  query DataSetContent($id: ID!) {\n    dataSet(id: $id) {\n      contentSets(last: 10) {\n        totalCount\n        nodes {\n          id\n        }\n      }\n    }\n  }\n": types.DataSetContentDocument,
    "\n  query DataSets($first: Int, $after: String, $last: Int, $before: String) {\n    dataSets(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n": types.DataSetsDocument,
    "\n  query DataSetSizes($first: Int, $after: String, $last: Int, $before: String) {\n    dataSets(first: $first, after: $after, last: $last, before: $before) {\n      nodes {\n        id\n        recordCount\n      }\n    }\n  }\n": types.DataSetSizesDocument,
    "\n  query Export($id: ID!, $format: ExportFormat!, $table: String, $where: Filter, $orderBy: [Order!]) {\n    dataSet(id: $id) {\n      exportUrl(format: $format, table: $table, where: $where, orderBy: $orderBy)\n    }\n  }\n": types.ExportDocument,
    "\n  fragment Merge on Operation {\n    ...Origin\n    templateParameters\n  }\n": types.MergeFragmentDoc,
    "\n  query Preview($id: ID!, $template: ID!, $parameters: JSONObject, $asImage: Boolean!) {\n    dataRecord(id: $id) {\n      pdf: previewUrl(template: $template, parameters: $parameters)\n      image: previewUrl(template: $template, parameters: $parameters, format: PNG, dpi: 120) @include(if: $asImage)\n    }\n  }\n": types.PreviewDocument,
    "\n  query Record($id: ID!) {\n    dataRecord(id: $id) {\n      fields {\n        name\n        type\n        text\n      }\n      tables {\n        name\n      }\n    }\n  }\n": types.RecordDocument,
    "\n  query RecordLineage($id: ID!) {\n    dataRecord(id: $id) {\n      parent {\n        id\n      }\n      dataSet {\n        id\n        operation {\n          ...Merge\n        }\n      }\n      contentItems(last: 25) {\n        totalCount\n        nodes {\n          ...Letter\n          ...OtherOutput\n          pageCount\n          contentSet {\n            id\n            operation {\n              ...Merge\n            }\n          }\n          jobs(last: 10) {\n            totalCount\n            nodes {\n              id\n            }\n          }\n        }\n      }\n    }\n  }\n": types.RecordLineageDocument,
    "\n  fragment RecordPage on DataRecordConnection {\n    totalCount\n    pageInfo {\n      ...Place\n    }\n    nodes {\n      id\n      fields {\n        name\n        text\n      }\n      tables {\n        name\n        records(first: 1) {\n          totalCount\n        }\n      }\n    }\n  }\n": types.RecordPageFragmentDoc,
    "\n  query DataSetRecords(\n    $id: ID!\n    $where: Filter\n    $orderBy: [Order!]\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    dataSet(id: $id) {\n      columns {\n        name\n        type\n      }\n      records(where: $where, orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before) {\n        ...RecordPage\n      }\n    }\n  }\n": types.DataSetRecordsDocument,
    "\n  query DetailRecords($id: ID!, $table: String!, $first: Int, $after: String, $last: Int, $before: String) {\n    dataRecord(id: $id) {\n      table(name: $table) {\n        columns {\n          name\n          type\n        }\n        records(first: $first, after: $after, last: $last, before: $before) {\n          ...RecordPage\n        }\n      }\n    }\n  }\n": types.DetailRecordsDocument,
    "\n  query FileUrl($id: ID!) {\n    file(id: $id) {\n      url\n    }\n  }\n": types.FileUrlDocument,
    "\n  query ContentSetItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    contentSet(id: $id) {\n      operation {\n        ...Origin\n      }\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...ItemPage\n        nodes {\n          ...Letter\n        }\n      }\n    }\n  }\n": types.ContentSetItemsDocument,
    "\n  query ContentSet($id: ID!) {\n    contentSet(id: $id) {\n      pageCount\n      pages {\n        ...MediaPages\n      }\n      dataSets {\n        id\n      }\n      jobSets(last: 10) {\n        totalCount\n        nodes {\n          id\n        }\n      }\n    }\n  }\n": types.ContentSetDocument,
    "\n  fragment ItemPage on ContentItemConnection {\n    totalCount\n    pageInfo {\n      ...Place\n    }\n    nodes {\n      id\n      pageCount\n      record {\n        id\n        fields {\n          name\n          text\n        }\n      }\n    }\n  }\n": types.ItemPageFragmentDoc,
    "\n  query JobItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    job(id: $id) {\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...ItemPage\n      }\n    }\n  }\n": types.JobItemsDocument,
    "\n  query Job($id: ID!) {\n    job(id: $id) {\n      pageCount\n      statistics {\n        ...Statistics\n      }\n      jobSet {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n": types.JobDocument,
    "\n  query JobSet($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    jobSet(id: $id) {\n      pageCount\n      statistics {\n        ...Statistics\n      }\n      operation {\n        ...Origin\n      }\n      jobs(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Place\n        }\n        nodes {\n          id\n          pageCount\n          statistics {\n            ...Statistics\n          }\n        }\n      }\n    }\n  }\n": types.JobSetDocument,
    "\n  query JobSets($first: Int, $after: String, $last: Int, $before: String) {\n    jobSets(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n": types.JobSetsDocument,
    "\n  query JobSetFigures($first: Int, $after: String, $last: Int, $before: String) {\n    jobSets(first: $first, after: $after, last: $last, before: $before) {\n      nodes {\n        id\n        pageCount\n        statistics {\n          ...Statistics\n        }\n      }\n    }\n  }\n": types.JobSetFiguresDocument,
    "\n  query Outputs($id: ID!) {\n    jobSet(id: $id) {\n      outputs {\n        ...OperationSummary\n      }\n    }\n  }\n": types.OutputsDocument,
    "\n  fragment MediaPages on PageCount {\n    count\n    media {\n      name\n      size\n      width\n      height\n    }\n  }\n": types.MediaPagesFragmentDoc,
    "\n  fragment Statistics on JobStatistics {\n    documents\n    sheets\n    media {\n      ...MediaPages\n    }\n  }\n": types.StatisticsFragmentDoc,
    "\n  mutation DeleteFile($id: ID!) {\n    deleteFile(id: $id)\n  }\n": types.DeleteFileDocument,
    "\n  query File($id: ID!) {\n    file(id: $id) {\n      ...OutputFile\n      kind\n      template {\n        sections {\n          name\n          context\n          size\n          duplex\n        }\n        columns {\n          name\n          type\n        }\n        tables {\n          name\n          columns {\n            name\n            type\n          }\n        }\n      }\n    }\n  }\n": types.FileDocument,
    "\n  query Files($kinds: [FileKind!], $first: Int, $after: String, $last: Int, $before: String) {\n    files(kinds: $kinds, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        name\n        kind\n      }\n    }\n  }\n": types.FilesDocument,
    "\n  query TemplateCheck($id: ID!) {\n    file(id: $id) {\n      template {\n        __typename\n      }\n    }\n  }\n": types.TemplateCheckDocument,
    "\n  query Latest($data: ID!, $config: ID!, $template: ID!, $jobPreset: ID!, $outputPreset: ID!) {\n    DATA_FILE: file(id: $data) {\n      ...Version\n    }\n    DATA_MAPPING_CONFIG: file(id: $config) {\n      ...Version\n    }\n    TEMPLATE: file(id: $template) {\n      ...Version\n    }\n    JOB_PRESET: file(id: $jobPreset) {\n      ...Version\n    }\n    OUTPUT_PRESET: file(id: $outputPreset) {\n      ...Version\n    }\n  }\n  fragment Version on File {\n    id\n    kind\n  }\n": types.LatestDocument,
    "\n  fragment OutputFile on File {\n    id\n    name\n    size\n    url\n  }\n": types.OutputFileFragmentDoc,
    "\n  mutation Forget($id: ID!) {\n    forgetOperation(id: $id) {\n      id\n    }\n  }\n": types.ForgetDocument,
    "\n  subscription OperationProgress($id: ID!) {\n    operationProgress(id: $id) {\n      ...OperationSummary\n      templateParameters\n      printBatch {\n        ...BatchSummary\n      }\n      rerunOf {\n        id\n        startedAt\n      }\n    }\n  }\n": types.OperationProgressDocument,
    "\n  fragment Validation on ValidationReport {\n    valid\n    recordCount\n    problems {\n      record\n      message\n    }\n  }\n": types.ValidationFragmentDoc,
    "\n  fragment Email on EmailReport {\n    total\n    sent\n    messages {\n      to\n      subject\n    }\n    problems {\n      record\n      message\n    }\n  }\n": types.EmailFragmentDoc,
    "\n  query Result($id: ID!) {\n    operation(id: $id) {\n      kind\n      result {\n        dataSet {\n          id\n        }\n        contentSets {\n          id\n          pageCount\n        }\n        jobSet {\n          id\n          jobs(first: 1) {\n            totalCount\n          }\n        }\n        files {\n          ...OutputFile\n        }\n        paths\n        validation {\n          ...Validation\n        }\n        email {\n          ...Email\n        }\n      }\n    }\n  }\n": types.ResultDocument,
    "\n  query ResultSources($id: ID!) {\n    operation(id: $id) {\n      result {\n        contentSets {\n          dataSets {\n            id\n          }\n        }\n      }\n    }\n  }\n": types.ResultSourcesDocument,
    "\n  mutation Rerun($id: ID!, $idempotencyKey: String!) {\n    rerunOperation(id: $id, options: { idempotencyKey: $idempotencyKey }) {\n      id\n    }\n  }\n": types.RerunDocument,
    "\n  query OperationSources($id: ID!) {\n    operation(id: $id) {\n      sources {\n        __typename\n        id\n      }\n    }\n  }\n": types.OperationSourcesDocument,
    "\n  query StoredEmails($id: ID!) {\n    operation(id: $id) {\n      result {\n        email {\n          messages {\n            from\n            to\n            cc\n            bcc\n            replyTo\n            subject\n            headers {\n              name\n              value\n            }\n            body {\n              ...Part\n            }\n            text {\n              ...Part\n            }\n            eml {\n              ...Part\n            }\n            attachments {\n              ...Part\n            }\n            inlineAttachments {\n              id\n            }\n          }\n        }\n      }\n    }\n  }\n  fragment Part on File {\n    id\n    name\n  }\n": types.StoredEmailsDocument,
    "\n  query Webhooks($id: ID!) {\n    operation(id: $id) {\n      webhooks {\n        endpoint\n        status\n        attempts\n        lastError\n      }\n    }\n  }\n": types.WebhooksDocument,
    "\n  mutation ResendWebhooks($id: ID!) {\n    resendWebhooks(operationId: $id) {\n      id\n    }\n  }\n": types.ResendWebhooksDocument,
    "\n  query Resources {\n    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {\n      nodes {\n        id\n        name\n        kind\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n": types.ResourcesDocument,
    "\n  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {\n    startAllInOne(input: $input, options: $options) {\n      id\n    }\n  }\n": types.StartRunDocument,
    "\n  fragment Place on PageInfo {\n    hasNextPage\n    hasPreviousPage\n    startCursor\n    endCursor\n  }\n": types.PlaceFragmentDoc,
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
export function graphql(source: "\n  subscription OperationEnd($id: ID!) {\n    operationProgress(id: $id) {\n      status\n    }\n  }\n"): (typeof documents)["\n  subscription OperationEnd($id: ID!) {\n    operationProgress(id: $id) {\n      status\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Origin on Operation {\n    id\n    kind\n    label\n    startedAt\n    startedBy\n    inputs {\n      kind\n      fileId\n      name\n    }\n  }\n"): (typeof documents)["\n  fragment Origin on Operation {\n    id\n    kind\n    label\n    startedAt\n    startedBy\n    inputs {\n      kind\n      fileId\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment OperationSummary on Operation {\n    ...Origin\n    status\n    progress\n    step\n    template\n    tenant\n    external\n    ranToEnd\n    delivers\n    recordCount\n    pageCount\n    finishedAt\n    forgottenAt\n    error {\n      code\n      message\n    }\n  }\n"): (typeof documents)["\n  fragment OperationSummary on Operation {\n    ...Origin\n    status\n    progress\n    step\n    template\n    tenant\n    external\n    ranToEnd\n    delivers\n    recordCount\n    pageCount\n    finishedAt\n    forgottenAt\n    error {\n      code\n      message\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Operations(\n    $endedAs: [OperationStatus!]!\n    $first: Int!\n    $search: String\n    $startedAfter: DateTime\n    $startedBefore: DateTime\n  ) {\n    running: operations(\n      status: [RUNNING]\n      first: 1000\n      search: $search\n      startedAfter: $startedAfter\n      startedBefore: $startedBefore\n    ) {\n      nodes {\n        ...OperationSummary\n      }\n    }\n    ended: operations(\n      status: $endedAs\n      first: $first\n      search: $search\n      startedAfter: $startedAfter\n      startedBefore: $startedBefore\n    ) {\n      nodes {\n        ...OperationSummary\n      }\n      totalCount\n    }\n  }\n"): (typeof documents)["\n  query Operations(\n    $endedAs: [OperationStatus!]!\n    $first: Int!\n    $search: String\n    $startedAfter: DateTime\n    $startedBefore: DateTime\n  ) {\n    running: operations(\n      status: [RUNNING]\n      first: 1000\n      search: $search\n      startedAfter: $startedAfter\n      startedBefore: $startedBefore\n    ) {\n      nodes {\n        ...OperationSummary\n      }\n    }\n    ended: operations(\n      status: $endedAs\n      first: $first\n      search: $search\n      startedAfter: $startedAfter\n      startedBefore: $startedBefore\n    ) {\n      nodes {\n        ...OperationSummary\n      }\n      totalCount\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription OperationUpdates {\n    operationUpdates {\n      ...OperationSummary\n    }\n  }\n"): (typeof documents)["\n  subscription OperationUpdates {\n    operationUpdates {\n      ...OperationSummary\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateBatch($input: PrintBatchInput!, $options: StartOptions) {\n    createPrintBatch(input: $input, options: $options) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation CreateBatch($input: PrintBatchInput!, $options: StartOptions) {\n    createPrintBatch(input: $input, options: $options) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query BatchLetters($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    printBatch(id: $id) {\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...LetterPage\n      }\n    }\n  }\n"): (typeof documents)["\n  query BatchLetters($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    printBatch(id: $id) {\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...LetterPage\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Batch($id: ID!) {\n    printBatch(id: $id) {\n      ...Batch\n    }\n  }\n  fragment Batch on PrintBatch {\n    ...BatchSummary\n    createdBy\n    releasedBy\n    outputPreset\n    itemCount\n    documentCount\n    pageCount\n    unfinishedSetCount\n    error {\n      code\n      message\n    }\n    jobSet {\n      id\n    }\n    jobCreation {\n      ...OperationSummary\n    }\n    outputCreation {\n      ...OperationSummary\n    }\n  }\n"): (typeof documents)["\n  query Batch($id: ID!) {\n    printBatch(id: $id) {\n      ...Batch\n    }\n  }\n  fragment Batch on PrintBatch {\n    ...BatchSummary\n    createdBy\n    releasedBy\n    outputPreset\n    itemCount\n    documentCount\n    pageCount\n    unfinishedSetCount\n    error {\n      code\n      message\n    }\n    jobSet {\n      id\n    }\n    jobCreation {\n      ...OperationSummary\n    }\n    outputCreation {\n      ...OperationSummary\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query PresetName($id: ID!) {\n    file(id: $id) {\n      name\n    }\n  }\n"): (typeof documents)["\n  query PresetName($id: ID!) {\n    file(id: $id) {\n      name\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Batches($status: [PrintBatchStatus!], $first: Int, $after: String, $last: Int, $before: String) {\n    printBatches(status: $status, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        ...BatchSummary\n        createdBy\n        itemCount\n      }\n    }\n  }\n"): (typeof documents)["\n  query Batches($status: [PrintBatchStatus!], $first: Int, $after: String, $last: Int, $before: String) {\n    printBatches(status: $status, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        ...BatchSummary\n        createdBy\n        itemCount\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Letter on ContentItem {\n    id\n    printState\n    printBatches {\n      ...BatchSummary\n    }\n    withdrawal {\n      reason\n      withdrawnAt\n      withdrawnBy\n    }\n  }\n"): (typeof documents)["\n  fragment Letter on ContentItem {\n    id\n    printState\n    printBatches {\n      ...BatchSummary\n    }\n    withdrawal {\n      reason\n      withdrawnAt\n      withdrawnBy\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment OtherOutput on ContentItem {\n    contentSet {\n      operation {\n        ...Delivery\n      }\n    }\n    jobs(last: 10) {\n      nodes {\n        jobSet {\n          outputs {\n            ...Delivery\n          }\n        }\n      }\n    }\n  }\n  fragment Delivery on Operation {\n    id\n    kind\n    label\n    startedAt\n    delivers\n    printBatch {\n      id\n    }\n  }\n"): (typeof documents)["\n  fragment OtherOutput on ContentItem {\n    contentSet {\n      operation {\n        ...Delivery\n      }\n    }\n    jobs(last: 10) {\n      nodes {\n        jobSet {\n          outputs {\n            ...Delivery\n          }\n        }\n      }\n    }\n  }\n  fragment Delivery on Operation {\n    id\n    kind\n    label\n    startedAt\n    delivers\n    printBatch {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Proofs($id: ID!) {\n    jobSet(id: $id) {\n      outputs {\n        ...OperationSummary\n        result {\n          files {\n            ...OutputFile\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query Proofs($id: ID!) {\n    jobSet(id: $id) {\n      outputs {\n        ...OperationSummary\n        result {\n          files {\n            ...OutputFile\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation MakeProof($jobSetId: ID!, $preset: ID!, $options: StartOptions) {\n    startOutputCreation(\n      input: { source: { jobSetId: $jobSetId }, preset: $preset, createOnly: true }\n      options: $options\n    ) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation MakeProof($jobSetId: ID!, $preset: ID!, $options: StartOptions) {\n    startOutputCreation(\n      input: { source: { jobSetId: $jobSetId }, preset: $preset, createOnly: true }\n      options: $options\n    ) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n    mutation ReleaseBatch($id: ID!) {\n      batch: releasePrintBatch(id: $id) {\n        id\n      }\n    }\n  "): (typeof documents)["\n    mutation ReleaseBatch($id: ID!) {\n      batch: releasePrintBatch(id: $id) {\n        id\n      }\n    }\n  "];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n    mutation DiscardBatch($id: ID!) {\n      batch: discardPrintBatch(id: $id) {\n        id\n      }\n    }\n  "): (typeof documents)["\n    mutation DiscardBatch($id: ID!) {\n      batch: discardPrintBatch(id: $id) {\n        id\n      }\n    }\n  "];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query BatchItemIds($id: ID!, $after: String) {\n    printBatch(id: $id) {\n      items(first: 1000, after: $after) {\n        pageInfo {\n          ...Place\n        }\n        nodes {\n          id\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query BatchItemIds($id: ID!, $after: String) {\n    printBatch(id: $id) {\n      items(first: 1000, after: $after) {\n        pageInfo {\n          ...Place\n        }\n        nodes {\n          id\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Waiting($contentSets: Filter!, $first: Int, $after: String, $last: Int, $before: String) {\n    waitingItems(selection: { contentSets: $contentSets }, first: $first, after: $after, last: $last, before: $before) {\n      ...LetterPage\n    }\n  }\n"): (typeof documents)["\n  query Waiting($contentSets: Filter!, $first: Int, $after: String, $last: Int, $before: String) {\n    waitingItems(selection: { contentSets: $contentSets }, first: $first, after: $after, last: $last, before: $before) {\n      ...LetterPage\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Withdraw($id: ID!, $reason: String!) {\n    withdrawContentItems(ids: [$id], reason: $reason) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation Withdraw($id: ID!, $reason: String!) {\n    withdrawContentItems(ids: [$id], reason: $reason) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Restore($id: ID!) {\n    restoreContentItems(ids: [$id]) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation Restore($id: ID!) {\n    restoreContentItems(ids: [$id]) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment LetterPage on ContentItemConnection {\n    ...ItemPage\n    nodes {\n      ...Letter\n      ...OtherOutput\n      contentSet {\n        id\n      }\n    }\n  }\n"): (typeof documents)["\n  fragment LetterPage on ContentItemConnection {\n    ...ItemPage\n    nodes {\n      ...Letter\n      ...OtherOutput\n      contentSet {\n        id\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment BatchSummary on PrintBatch {\n    id\n    label\n    status\n    tenant\n    createdAt\n    releasedAt\n    reprintReason\n    hasWithdrawnItems\n  }\n"): (typeof documents)["\n  fragment BatchSummary on PrintBatch {\n    id\n    label\n    status\n    tenant\n    createdAt\n    releasedAt\n    reprintReason\n    hasWithdrawnItems\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DataSet($id: ID!) {\n    dataSet(id: $id) {\n      recordCount\n      columns {\n        name\n        type\n      }\n      operation {\n        ...Origin\n      }\n      records(first: 1) {\n        nodes {\n          tables {\n            name\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query DataSet($id: ID!) {\n    dataSet(id: $id) {\n      recordCount\n      columns {\n        name\n        type\n      }\n      operation {\n        ...Origin\n      }\n      records(first: 1) {\n        nodes {\n          tables {\n            name\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DataSetContent($id: ID!) {\n    dataSet(id: $id) {\n      contentSets(last: 10) {\n        totalCount\n        nodes {\n          id\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query DataSetContent($id: ID!) {\n    dataSet(id: $id) {\n      contentSets(last: 10) {\n        totalCount\n        nodes {\n          id\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DataSets($first: Int, $after: String, $last: Int, $before: String) {\n    dataSets(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query DataSets($first: Int, $after: String, $last: Int, $before: String) {\n    dataSets(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DataSetSizes($first: Int, $after: String, $last: Int, $before: String) {\n    dataSets(first: $first, after: $after, last: $last, before: $before) {\n      nodes {\n        id\n        recordCount\n      }\n    }\n  }\n"): (typeof documents)["\n  query DataSetSizes($first: Int, $after: String, $last: Int, $before: String) {\n    dataSets(first: $first, after: $after, last: $last, before: $before) {\n      nodes {\n        id\n        recordCount\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Export($id: ID!, $format: ExportFormat!, $table: String, $where: Filter, $orderBy: [Order!]) {\n    dataSet(id: $id) {\n      exportUrl(format: $format, table: $table, where: $where, orderBy: $orderBy)\n    }\n  }\n"): (typeof documents)["\n  query Export($id: ID!, $format: ExportFormat!, $table: String, $where: Filter, $orderBy: [Order!]) {\n    dataSet(id: $id) {\n      exportUrl(format: $format, table: $table, where: $where, orderBy: $orderBy)\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Merge on Operation {\n    ...Origin\n    templateParameters\n  }\n"): (typeof documents)["\n  fragment Merge on Operation {\n    ...Origin\n    templateParameters\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Preview($id: ID!, $template: ID!, $parameters: JSONObject, $asImage: Boolean!) {\n    dataRecord(id: $id) {\n      pdf: previewUrl(template: $template, parameters: $parameters)\n      image: previewUrl(template: $template, parameters: $parameters, format: PNG, dpi: 120) @include(if: $asImage)\n    }\n  }\n"): (typeof documents)["\n  query Preview($id: ID!, $template: ID!, $parameters: JSONObject, $asImage: Boolean!) {\n    dataRecord(id: $id) {\n      pdf: previewUrl(template: $template, parameters: $parameters)\n      image: previewUrl(template: $template, parameters: $parameters, format: PNG, dpi: 120) @include(if: $asImage)\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Record($id: ID!) {\n    dataRecord(id: $id) {\n      fields {\n        name\n        type\n        text\n      }\n      tables {\n        name\n      }\n    }\n  }\n"): (typeof documents)["\n  query Record($id: ID!) {\n    dataRecord(id: $id) {\n      fields {\n        name\n        type\n        text\n      }\n      tables {\n        name\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RecordLineage($id: ID!) {\n    dataRecord(id: $id) {\n      parent {\n        id\n      }\n      dataSet {\n        id\n        operation {\n          ...Merge\n        }\n      }\n      contentItems(last: 25) {\n        totalCount\n        nodes {\n          ...Letter\n          ...OtherOutput\n          pageCount\n          contentSet {\n            id\n            operation {\n              ...Merge\n            }\n          }\n          jobs(last: 10) {\n            totalCount\n            nodes {\n              id\n            }\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query RecordLineage($id: ID!) {\n    dataRecord(id: $id) {\n      parent {\n        id\n      }\n      dataSet {\n        id\n        operation {\n          ...Merge\n        }\n      }\n      contentItems(last: 25) {\n        totalCount\n        nodes {\n          ...Letter\n          ...OtherOutput\n          pageCount\n          contentSet {\n            id\n            operation {\n              ...Merge\n            }\n          }\n          jobs(last: 10) {\n            totalCount\n            nodes {\n              id\n            }\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment RecordPage on DataRecordConnection {\n    totalCount\n    pageInfo {\n      ...Place\n    }\n    nodes {\n      id\n      fields {\n        name\n        text\n      }\n      tables {\n        name\n        records(first: 1) {\n          totalCount\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  fragment RecordPage on DataRecordConnection {\n    totalCount\n    pageInfo {\n      ...Place\n    }\n    nodes {\n      id\n      fields {\n        name\n        text\n      }\n      tables {\n        name\n        records(first: 1) {\n          totalCount\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DataSetRecords(\n    $id: ID!\n    $where: Filter\n    $orderBy: [Order!]\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    dataSet(id: $id) {\n      columns {\n        name\n        type\n      }\n      records(where: $where, orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before) {\n        ...RecordPage\n      }\n    }\n  }\n"): (typeof documents)["\n  query DataSetRecords(\n    $id: ID!\n    $where: Filter\n    $orderBy: [Order!]\n    $first: Int\n    $after: String\n    $last: Int\n    $before: String\n  ) {\n    dataSet(id: $id) {\n      columns {\n        name\n        type\n      }\n      records(where: $where, orderBy: $orderBy, first: $first, after: $after, last: $last, before: $before) {\n        ...RecordPage\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query DetailRecords($id: ID!, $table: String!, $first: Int, $after: String, $last: Int, $before: String) {\n    dataRecord(id: $id) {\n      table(name: $table) {\n        columns {\n          name\n          type\n        }\n        records(first: $first, after: $after, last: $last, before: $before) {\n          ...RecordPage\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query DetailRecords($id: ID!, $table: String!, $first: Int, $after: String, $last: Int, $before: String) {\n    dataRecord(id: $id) {\n      table(name: $table) {\n        columns {\n          name\n          type\n        }\n        records(first: $first, after: $after, last: $last, before: $before) {\n          ...RecordPage\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query FileUrl($id: ID!) {\n    file(id: $id) {\n      url\n    }\n  }\n"): (typeof documents)["\n  query FileUrl($id: ID!) {\n    file(id: $id) {\n      url\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ContentSetItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    contentSet(id: $id) {\n      operation {\n        ...Origin\n      }\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...ItemPage\n        nodes {\n          ...Letter\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query ContentSetItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    contentSet(id: $id) {\n      operation {\n        ...Origin\n      }\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...ItemPage\n        nodes {\n          ...Letter\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ContentSet($id: ID!) {\n    contentSet(id: $id) {\n      pageCount\n      pages {\n        ...MediaPages\n      }\n      dataSets {\n        id\n      }\n      jobSets(last: 10) {\n        totalCount\n        nodes {\n          id\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query ContentSet($id: ID!) {\n    contentSet(id: $id) {\n      pageCount\n      pages {\n        ...MediaPages\n      }\n      dataSets {\n        id\n      }\n      jobSets(last: 10) {\n        totalCount\n        nodes {\n          id\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment ItemPage on ContentItemConnection {\n    totalCount\n    pageInfo {\n      ...Place\n    }\n    nodes {\n      id\n      pageCount\n      record {\n        id\n        fields {\n          name\n          text\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  fragment ItemPage on ContentItemConnection {\n    totalCount\n    pageInfo {\n      ...Place\n    }\n    nodes {\n      id\n      pageCount\n      record {\n        id\n        fields {\n          name\n          text\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    job(id: $id) {\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...ItemPage\n      }\n    }\n  }\n"): (typeof documents)["\n  query JobItems($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    job(id: $id) {\n      items(first: $first, after: $after, last: $last, before: $before) {\n        ...ItemPage\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Job($id: ID!) {\n    job(id: $id) {\n      pageCount\n      statistics {\n        ...Statistics\n      }\n      jobSet {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query Job($id: ID!) {\n    job(id: $id) {\n      pageCount\n      statistics {\n        ...Statistics\n      }\n      jobSet {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobSet($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    jobSet(id: $id) {\n      pageCount\n      statistics {\n        ...Statistics\n      }\n      operation {\n        ...Origin\n      }\n      jobs(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Place\n        }\n        nodes {\n          id\n          pageCount\n          statistics {\n            ...Statistics\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query JobSet($id: ID!, $first: Int, $after: String, $last: Int, $before: String) {\n    jobSet(id: $id) {\n      pageCount\n      statistics {\n        ...Statistics\n      }\n      operation {\n        ...Origin\n      }\n      jobs(first: $first, after: $after, last: $last, before: $before) {\n        totalCount\n        pageInfo {\n          ...Place\n        }\n        nodes {\n          id\n          pageCount\n          statistics {\n            ...Statistics\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobSets($first: Int, $after: String, $last: Int, $before: String) {\n    jobSets(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query JobSets($first: Int, $after: String, $last: Int, $before: String) {\n    jobSets(first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        operation {\n          ...Origin\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query JobSetFigures($first: Int, $after: String, $last: Int, $before: String) {\n    jobSets(first: $first, after: $after, last: $last, before: $before) {\n      nodes {\n        id\n        pageCount\n        statistics {\n          ...Statistics\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query JobSetFigures($first: Int, $after: String, $last: Int, $before: String) {\n    jobSets(first: $first, after: $after, last: $last, before: $before) {\n      nodes {\n        id\n        pageCount\n        statistics {\n          ...Statistics\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Outputs($id: ID!) {\n    jobSet(id: $id) {\n      outputs {\n        ...OperationSummary\n      }\n    }\n  }\n"): (typeof documents)["\n  query Outputs($id: ID!) {\n    jobSet(id: $id) {\n      outputs {\n        ...OperationSummary\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment MediaPages on PageCount {\n    count\n    media {\n      name\n      size\n      width\n      height\n    }\n  }\n"): (typeof documents)["\n  fragment MediaPages on PageCount {\n    count\n    media {\n      name\n      size\n      width\n      height\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Statistics on JobStatistics {\n    documents\n    sheets\n    media {\n      ...MediaPages\n    }\n  }\n"): (typeof documents)["\n  fragment Statistics on JobStatistics {\n    documents\n    sheets\n    media {\n      ...MediaPages\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeleteFile($id: ID!) {\n    deleteFile(id: $id)\n  }\n"): (typeof documents)["\n  mutation DeleteFile($id: ID!) {\n    deleteFile(id: $id)\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query File($id: ID!) {\n    file(id: $id) {\n      ...OutputFile\n      kind\n      template {\n        sections {\n          name\n          context\n          size\n          duplex\n        }\n        columns {\n          name\n          type\n        }\n        tables {\n          name\n          columns {\n            name\n            type\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query File($id: ID!) {\n    file(id: $id) {\n      ...OutputFile\n      kind\n      template {\n        sections {\n          name\n          context\n          size\n          duplex\n        }\n        columns {\n          name\n          type\n        }\n        tables {\n          name\n          columns {\n            name\n            type\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Files($kinds: [FileKind!], $first: Int, $after: String, $last: Int, $before: String) {\n    files(kinds: $kinds, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        name\n        kind\n      }\n    }\n  }\n"): (typeof documents)["\n  query Files($kinds: [FileKind!], $first: Int, $after: String, $last: Int, $before: String) {\n    files(kinds: $kinds, first: $first, after: $after, last: $last, before: $before) {\n      totalCount\n      pageInfo {\n        ...Place\n      }\n      nodes {\n        id\n        name\n        kind\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query TemplateCheck($id: ID!) {\n    file(id: $id) {\n      template {\n        __typename\n      }\n    }\n  }\n"): (typeof documents)["\n  query TemplateCheck($id: ID!) {\n    file(id: $id) {\n      template {\n        __typename\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Latest($data: ID!, $config: ID!, $template: ID!, $jobPreset: ID!, $outputPreset: ID!) {\n    DATA_FILE: file(id: $data) {\n      ...Version\n    }\n    DATA_MAPPING_CONFIG: file(id: $config) {\n      ...Version\n    }\n    TEMPLATE: file(id: $template) {\n      ...Version\n    }\n    JOB_PRESET: file(id: $jobPreset) {\n      ...Version\n    }\n    OUTPUT_PRESET: file(id: $outputPreset) {\n      ...Version\n    }\n  }\n  fragment Version on File {\n    id\n    kind\n  }\n"): (typeof documents)["\n  query Latest($data: ID!, $config: ID!, $template: ID!, $jobPreset: ID!, $outputPreset: ID!) {\n    DATA_FILE: file(id: $data) {\n      ...Version\n    }\n    DATA_MAPPING_CONFIG: file(id: $config) {\n      ...Version\n    }\n    TEMPLATE: file(id: $template) {\n      ...Version\n    }\n    JOB_PRESET: file(id: $jobPreset) {\n      ...Version\n    }\n    OUTPUT_PRESET: file(id: $outputPreset) {\n      ...Version\n    }\n  }\n  fragment Version on File {\n    id\n    kind\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment OutputFile on File {\n    id\n    name\n    size\n    url\n  }\n"): (typeof documents)["\n  fragment OutputFile on File {\n    id\n    name\n    size\n    url\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Forget($id: ID!) {\n    forgetOperation(id: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation Forget($id: ID!) {\n    forgetOperation(id: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  subscription OperationProgress($id: ID!) {\n    operationProgress(id: $id) {\n      ...OperationSummary\n      templateParameters\n      printBatch {\n        ...BatchSummary\n      }\n      rerunOf {\n        id\n        startedAt\n      }\n    }\n  }\n"): (typeof documents)["\n  subscription OperationProgress($id: ID!) {\n    operationProgress(id: $id) {\n      ...OperationSummary\n      templateParameters\n      printBatch {\n        ...BatchSummary\n      }\n      rerunOf {\n        id\n        startedAt\n      }\n    }\n  }\n"];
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
export function graphql(source: "\n  query Result($id: ID!) {\n    operation(id: $id) {\n      kind\n      result {\n        dataSet {\n          id\n        }\n        contentSets {\n          id\n          pageCount\n        }\n        jobSet {\n          id\n          jobs(first: 1) {\n            totalCount\n          }\n        }\n        files {\n          ...OutputFile\n        }\n        paths\n        validation {\n          ...Validation\n        }\n        email {\n          ...Email\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query Result($id: ID!) {\n    operation(id: $id) {\n      kind\n      result {\n        dataSet {\n          id\n        }\n        contentSets {\n          id\n          pageCount\n        }\n        jobSet {\n          id\n          jobs(first: 1) {\n            totalCount\n          }\n        }\n        files {\n          ...OutputFile\n        }\n        paths\n        validation {\n          ...Validation\n        }\n        email {\n          ...Email\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ResultSources($id: ID!) {\n    operation(id: $id) {\n      result {\n        contentSets {\n          dataSets {\n            id\n          }\n        }\n      }\n    }\n  }\n"): (typeof documents)["\n  query ResultSources($id: ID!) {\n    operation(id: $id) {\n      result {\n        contentSets {\n          dataSets {\n            id\n          }\n        }\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Rerun($id: ID!, $idempotencyKey: String!) {\n    rerunOperation(id: $id, options: { idempotencyKey: $idempotencyKey }) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation Rerun($id: ID!, $idempotencyKey: String!) {\n    rerunOperation(id: $id, options: { idempotencyKey: $idempotencyKey }) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query OperationSources($id: ID!) {\n    operation(id: $id) {\n      sources {\n        __typename\n        id\n      }\n    }\n  }\n"): (typeof documents)["\n  query OperationSources($id: ID!) {\n    operation(id: $id) {\n      sources {\n        __typename\n        id\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query StoredEmails($id: ID!) {\n    operation(id: $id) {\n      result {\n        email {\n          messages {\n            from\n            to\n            cc\n            bcc\n            replyTo\n            subject\n            headers {\n              name\n              value\n            }\n            body {\n              ...Part\n            }\n            text {\n              ...Part\n            }\n            eml {\n              ...Part\n            }\n            attachments {\n              ...Part\n            }\n            inlineAttachments {\n              id\n            }\n          }\n        }\n      }\n    }\n  }\n  fragment Part on File {\n    id\n    name\n  }\n"): (typeof documents)["\n  query StoredEmails($id: ID!) {\n    operation(id: $id) {\n      result {\n        email {\n          messages {\n            from\n            to\n            cc\n            bcc\n            replyTo\n            subject\n            headers {\n              name\n              value\n            }\n            body {\n              ...Part\n            }\n            text {\n              ...Part\n            }\n            eml {\n              ...Part\n            }\n            attachments {\n              ...Part\n            }\n            inlineAttachments {\n              id\n            }\n          }\n        }\n      }\n    }\n  }\n  fragment Part on File {\n    id\n    name\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Webhooks($id: ID!) {\n    operation(id: $id) {\n      webhooks {\n        endpoint\n        status\n        attempts\n        lastError\n      }\n    }\n  }\n"): (typeof documents)["\n  query Webhooks($id: ID!) {\n    operation(id: $id) {\n      webhooks {\n        endpoint\n        status\n        attempts\n        lastError\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation ResendWebhooks($id: ID!) {\n    resendWebhooks(operationId: $id) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation ResendWebhooks($id: ID!) {\n    resendWebhooks(operationId: $id) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Resources {\n    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {\n      nodes {\n        id\n        name\n        kind\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n"): (typeof documents)["\n  query Resources {\n    files(kinds: [DATA_FILE, DATA_MAPPING_CONFIG, TEMPLATE, JOB_PRESET, OUTPUT_PRESET], first: 1000) {\n      nodes {\n        id\n        name\n        kind\n      }\n      pageInfo {\n        hasNextPage\n      }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {\n    startAllInOne(input: $input, options: $options) {\n      id\n    }\n  }\n"): (typeof documents)["\n  mutation StartRun($input: AllInOneInput!, $options: StartOptions) {\n    startAllInOne(input: $input, options: $options) {\n      id\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Place on PageInfo {\n    hasNextPage\n    hasPreviousPage\n    startCursor\n    endCursor\n  }\n"): (typeof documents)["\n  fragment Place on PageInfo {\n    hasNextPage\n    hasPreviousPage\n    startCursor\n    endCursor\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;