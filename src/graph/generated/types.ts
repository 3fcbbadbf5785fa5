import type { GraphQLResolveInfo, GraphQLScalarType, GraphQLScalarTypeConfig } from 'graphql';
import type { EntityRef, RecordRef, ItemRef, JobRef, MatchGroup, MatchRef, FileRef, BatchRecord, OperationState, ServerRef, RecordField, TableRef, OperationResult as OperationResultModel, EmailReport as EmailReportModel, EmailMessage as EmailMessageModel } from '../refs.js';
import type { Page } from '../../reads/lists/page.js';
import type { GraphContext } from '../context.js';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Omit<T, K extends keyof T> = Pick<T, Exclude<keyof T, K>>;
export type RequireFields<T, K extends keyof T> = Omit<T, K> & { [P in K]-?: NonNullable<T[P]> };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  DateTime: { input: string; output: string; }
  Decimal: { input: unknown; output: unknown; }
  JSON: { input: unknown; output: unknown; }
  JSONObject: { input: Record<string, unknown>; output: Record<string, unknown>; }
  SafeInt: { input: number; output: number; }
};

export type AllInOneInput = {
  readonly contentCreation?: InputMaybe<ContentCreationStep>;
  readonly dataMapping?: InputMaybe<DataMappingStep>;
  readonly jobCreation?: InputMaybe<JobCreationStep>;
  readonly outputCreation?: InputMaybe<OutputCreationStep>;
  readonly printRange?: InputMaybe<Scalars['String']['input']>;
};

export type BindingAngle =
  | 'ANGLE'
  | 'DEFAULT'
  | 'HORIZONTAL'
  | 'VERTICAL';

export type BindingEdge =
  | 'BOTTOM'
  | 'DEFAULT'
  | 'LEFT'
  | 'RIGHT'
  | 'TOP';

export type BindingRule = {
  readonly angle?: InputMaybe<BindingAngle>;
  readonly edge?: InputMaybe<BindingEdge>;
  readonly negate?: Scalars['Boolean']['input'];
  readonly style?: InputMaybe<BindingStyle>;
  readonly type?: InputMaybe<BindingType>;
};

export type BindingStyle =
  | 'ADHESIVE'
  | 'COIL'
  | 'DEFAULT'
  | 'GLUED'
  | 'NONE'
  | 'PLASTICCOMB'
  | 'RING'
  | 'SPINETAPING'
  | 'STAPLED'
  | 'STITCHED'
  | 'WIREDCOMB';

export type BindingType =
  | 'CORNER'
  | 'DEFAULT'
  | 'SADDLE'
  | 'SIDE';

export type Boundaries = {
  readonly __typename?: 'Boundaries';
  readonly end: Scalars['SafeInt']['output'];
  readonly start: Scalars['SafeInt']['output'];
};

export type Catalog = {
  readonly __typename?: 'Catalog';
  readonly ready: Scalars['Boolean']['output'];
  readonly setsKnown: Scalars['Int']['output'];
  readonly setsOnServer: Scalars['Int']['output'];
};

export type Coating =
  | 'COATED'
  | 'GLOSSY'
  | 'HIGH_GLOSS'
  | 'INKJET'
  | 'MATTE'
  | 'NONE'
  | 'SATIN'
  | 'SEMI_GLOSS'
  | 'UNSPECIFIED';

export type CoatingRule = {
  readonly back?: InputMaybe<Coating>;
  readonly front?: InputMaybe<Coating>;
  readonly negate?: Scalars['Boolean']['input'];
};

export type Column = {
  readonly __typename?: 'Column';
  readonly name: Scalars['String']['output'];
  readonly type: ColumnType;
};

export type ColumnInput = {
  readonly name: Scalars['String']['input'];
  readonly table?: InputMaybe<Scalars['String']['input']>;
  readonly type: ColumnType;
};

export type ColumnType =
  | 'BOOLEAN'
  | 'CURRENCY'
  | 'DATETIME'
  | 'FLOAT'
  | 'HTML_STRING'
  | 'INTEGER'
  | 'OTHER'
  | 'STRING';

export type ContentCreationInput = {
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly source: RecordSource;
  readonly template: Scalars['ID']['input'];
};

export type ContentCreationStep = {
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly recordIds?: InputMaybe<ReadonlyArray<Scalars['ID']['input']>>;
  readonly template: Scalars['ID']['input'];
};

export type ContentItem = Entity & HasProperties & Node & {
  readonly __typename?: 'ContentItem';
  readonly contentSet?: Maybe<ContentSet>;
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly jobs?: Maybe<JobConnection>;
  readonly pageCount?: Maybe<Scalars['Int']['output']>;
  readonly pages?: Maybe<ReadonlyArray<PageCount>>;
  readonly printBatches?: Maybe<ReadonlyArray<PrintBatch>>;
  readonly printState?: Maybe<ContentItemPrintState>;
  readonly properties?: Maybe<ReadonlyArray<Property>>;
  readonly property?: Maybe<Scalars['String']['output']>;
  readonly record?: Maybe<DataRecord>;
  readonly withdrawal?: Maybe<ContentItemWithdrawal>;
};


export type ContentItemJobsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type ContentItemPropertyArgs = {
  name: Scalars['String']['input'];
};

export type ContentItemConnection = {
  readonly __typename?: 'ContentItemConnection';
  readonly edges: ReadonlyArray<ContentItemEdge>;
  readonly nodes: ReadonlyArray<Maybe<ContentItem>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type ContentItemEdge = {
  readonly __typename?: 'ContentItemEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<ContentItem>;
};

export type ContentItemPrintState =
  | 'RELEASED'
  | 'RESERVED'
  | 'WAITING'
  | 'WITHDRAWN';

export type ContentItemWithdrawal = {
  readonly __typename?: 'ContentItemWithdrawal';
  readonly reason: Scalars['String']['output'];
  readonly withdrawnAt: Scalars['DateTime']['output'];
  readonly withdrawnBy: Scalars['String']['output'];
};

export type ContentSet = Entity & HasProperties & Node & {
  readonly __typename?: 'ContentSet';
  readonly dataSets?: Maybe<ReadonlyArray<DataSet>>;
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly itemCount?: Maybe<Scalars['Int']['output']>;
  readonly items?: Maybe<ContentItemConnection>;
  readonly jobSets?: Maybe<JobSetConnection>;
  readonly operation?: Maybe<Operation>;
  readonly pageCount?: Maybe<Scalars['Int']['output']>;
  readonly pages?: Maybe<ReadonlyArray<PageCount>>;
  readonly properties?: Maybe<ReadonlyArray<Property>>;
  readonly property?: Maybe<Scalars['String']['output']>;
};


export type ContentSetItemsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where?: InputMaybe<Filter>;
};


export type ContentSetJobSetsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type ContentSetPropertyArgs = {
  name: Scalars['String']['input'];
};

export type ContentSetConnection = {
  readonly __typename?: 'ContentSetConnection';
  readonly edges: ReadonlyArray<ContentSetEdge>;
  readonly nodes: ReadonlyArray<Maybe<ContentSet>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type ContentSetEdge = {
  readonly __typename?: 'ContentSetEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<ContentSet>;
};

export type ContentSetMappingInput = {
  readonly config: Scalars['ID']['input'];
  readonly dataFile: Scalars['ID']['input'];
  readonly duplex?: Scalars['Boolean']['input'];
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly tumble?: Scalars['Boolean']['input'];
};

export type ConversionSource =
  | 'POSTSCRIPT'
  | 'XPS';

export type DataMappingInput = {
  readonly config: Scalars['ID']['input'];
  readonly dataFile: Scalars['ID']['input'];
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
};

export type DataMappingStep = {
  readonly config: Scalars['ID']['input'];
  readonly dataFile: Scalars['ID']['input'];
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly persistDataSet?: InputMaybe<Scalars['Boolean']['input']>;
};

export type DataRecord = Entity & HasProperties & Node & {
  readonly __typename?: 'DataRecord';
  readonly boundaries?: Maybe<Boundaries>;
  readonly contentItems?: Maybe<ContentItemConnection>;
  readonly dataSet?: Maybe<DataSet>;
  readonly fields?: Maybe<ReadonlyArray<Field>>;
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly parent?: Maybe<DataRecord>;
  readonly previewUrl?: Maybe<Scalars['String']['output']>;
  readonly properties?: Maybe<ReadonlyArray<Property>>;
  readonly property?: Maybe<Scalars['String']['output']>;
  readonly table?: Maybe<DataTable>;
  readonly tables?: Maybe<ReadonlyArray<DataTable>>;
  readonly value?: Maybe<Scalars['JSON']['output']>;
  readonly values?: Maybe<Scalars['JSONObject']['output']>;
};


export type DataRecordContentItemsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type DataRecordFieldsArgs = {
  names?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
};


export type DataRecordPreviewUrlArgs = {
  dpi?: InputMaybe<Scalars['Int']['input']>;
  format?: PreviewFormat;
  page?: InputMaybe<Scalars['Int']['input']>;
  parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  template: Scalars['ID']['input'];
};


export type DataRecordPropertyArgs = {
  name: Scalars['String']['input'];
};


export type DataRecordTableArgs = {
  name: Scalars['String']['input'];
};


export type DataRecordValueArgs = {
  name: Scalars['String']['input'];
};


export type DataRecordValuesArgs = {
  names?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
};

export type DataRecordConnection = {
  readonly __typename?: 'DataRecordConnection';
  readonly edges: ReadonlyArray<DataRecordEdge>;
  readonly nodes: ReadonlyArray<Maybe<DataRecord>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type DataRecordEdge = {
  readonly __typename?: 'DataRecordEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<DataRecord>;
};

export type DataRecordUpdate = {
  readonly id: Scalars['ID']['input'];
  readonly values: Scalars['JSONObject']['input'];
};

export type DataSet = Entity & HasProperties & Node & {
  readonly __typename?: 'DataSet';
  readonly columns?: Maybe<ReadonlyArray<Column>>;
  readonly contentSets?: Maybe<ContentSetConnection>;
  readonly exportUrl?: Maybe<Scalars['String']['output']>;
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly operation?: Maybe<Operation>;
  readonly properties?: Maybe<ReadonlyArray<Property>>;
  readonly property?: Maybe<Scalars['String']['output']>;
  readonly recordCount?: Maybe<Scalars['Int']['output']>;
  readonly records?: Maybe<DataRecordConnection>;
};


export type DataSetContentSetsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type DataSetExportUrlArgs = {
  format?: ExportFormat;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  table?: InputMaybe<Scalars['String']['input']>;
  where?: InputMaybe<Filter>;
};


export type DataSetPropertyArgs = {
  name: Scalars['String']['input'];
};


export type DataSetRecordsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where?: InputMaybe<Filter>;
};

export type DataSetConnection = {
  readonly __typename?: 'DataSetConnection';
  readonly edges: ReadonlyArray<DataSetEdge>;
  readonly nodes: ReadonlyArray<Maybe<DataSet>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type DataSetEdge = {
  readonly __typename?: 'DataSetEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<DataSet>;
};

export type DataTable = {
  readonly __typename?: 'DataTable';
  readonly columns: ReadonlyArray<Column>;
  readonly name: Scalars['String']['output'];
  readonly records: DataRecordConnection;
};


export type DataTableRecordsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};

export type DateTimeFilter = {
  readonly eq?: InputMaybe<Scalars['DateTime']['input']>;
  readonly gt?: InputMaybe<Scalars['DateTime']['input']>;
  readonly gte?: InputMaybe<Scalars['DateTime']['input']>;
  readonly in?: InputMaybe<ReadonlyArray<Scalars['DateTime']['input']>>;
  readonly isNull?: InputMaybe<Scalars['Boolean']['input']>;
  readonly lt?: InputMaybe<Scalars['DateTime']['input']>;
  readonly lte?: InputMaybe<Scalars['DateTime']['input']>;
  readonly ne?: InputMaybe<Scalars['DateTime']['input']>;
  readonly notIn?: InputMaybe<ReadonlyArray<Scalars['DateTime']['input']>>;
};

export type DecimalFilter = {
  readonly eq?: InputMaybe<Scalars['Decimal']['input']>;
  readonly gt?: InputMaybe<Scalars['Decimal']['input']>;
  readonly gte?: InputMaybe<Scalars['Decimal']['input']>;
  readonly in?: InputMaybe<ReadonlyArray<Scalars['Decimal']['input']>>;
  readonly isNull?: InputMaybe<Scalars['Boolean']['input']>;
  readonly lt?: InputMaybe<Scalars['Decimal']['input']>;
  readonly lte?: InputMaybe<Scalars['Decimal']['input']>;
  readonly ne?: InputMaybe<Scalars['Decimal']['input']>;
  readonly notIn?: InputMaybe<ReadonlyArray<Scalars['Decimal']['input']>>;
};

export type Direction =
  | 'ASC'
  | 'DESC';

export type Document = Entity & HasMetadata & Node & {
  readonly __typename?: 'Document';
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly item?: Maybe<ContentItem>;
  readonly metadata?: Maybe<ReadonlyArray<Property>>;
};

export type DocumentConnection = {
  readonly __typename?: 'DocumentConnection';
  readonly edges: ReadonlyArray<DocumentEdge>;
  readonly nodes: ReadonlyArray<Maybe<Document>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type DocumentEdge = {
  readonly __typename?: 'DocumentEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<Document>;
};

export type DocumentSet = Entity & HasMetadata & Node & {
  readonly __typename?: 'DocumentSet';
  readonly documents?: Maybe<DocumentConnection>;
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly metadata?: Maybe<ReadonlyArray<Property>>;
};


export type DocumentSetDocumentsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};

export type DocumentSetConnection = {
  readonly __typename?: 'DocumentSetConnection';
  readonly edges: ReadonlyArray<DocumentSetEdge>;
  readonly nodes: ReadonlyArray<Maybe<DocumentSet>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type DocumentSetEdge = {
  readonly __typename?: 'DocumentSetEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<DocumentSet>;
};

export type DocumentSetStructureInput = {
  readonly documents: ReadonlyArray<DocumentStructureInput>;
};

export type DocumentStructureInput = {
  readonly contentItemIds: ReadonlyArray<Scalars['ID']['input']>;
};

export type EmailCreationInput = {
  readonly attachPdf?: Scalars['Boolean']['input'];
  readonly attachWebPage?: Scalars['Boolean']['input'];
  readonly delivery?: EmailDelivery;
  readonly eml?: InputMaybe<Scalars['Boolean']['input']>;
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly section?: InputMaybe<Scalars['String']['input']>;
  readonly sender?: InputMaybe<Scalars['String']['input']>;
  readonly source: RecordSource;
  readonly template: Scalars['ID']['input'];
};

export type EmailDelivery =
  | 'SEND'
  | 'SEND_TO_SENDER'
  | 'STORE';

export type EmailMessage = {
  readonly __typename?: 'EmailMessage';
  readonly attachments: ReadonlyArray<File>;
  readonly bcc?: Maybe<Scalars['String']['output']>;
  readonly body?: Maybe<File>;
  readonly cc?: Maybe<Scalars['String']['output']>;
  readonly eml?: Maybe<File>;
  readonly from?: Maybe<Scalars['String']['output']>;
  readonly headers: ReadonlyArray<Property>;
  readonly inlineAttachments: ReadonlyArray<File>;
  readonly replyTo?: Maybe<Scalars['String']['output']>;
  readonly subject?: Maybe<Scalars['String']['output']>;
  readonly text?: Maybe<File>;
  readonly to?: Maybe<Scalars['String']['output']>;
};

export type EmailReport = {
  readonly __typename?: 'EmailReport';
  readonly messages: ReadonlyArray<EmailMessage>;
  readonly problems: ReadonlyArray<RecordProblem>;
  readonly sent: Scalars['Int']['output'];
  readonly total: Scalars['Int']['output'];
};

export type Entity = {
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
};

export type EntityGroup = {
  readonly __typename?: 'EntityGroup';
  readonly matches: MatchConnection;
};


export type EntityGroupMatchesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};

export type EntityGroupConnection = {
  readonly __typename?: 'EntityGroupConnection';
  readonly edges: ReadonlyArray<EntityGroupEdge>;
  readonly nodes: ReadonlyArray<Maybe<EntityGroup>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type EntityGroupEdge = {
  readonly __typename?: 'EntityGroupEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<EntityGroup>;
};

export type EntityKind =
  | 'CONTENT_ITEM'
  | 'CONTENT_SET'
  | 'DATA_RECORD'
  | 'DATA_SET'
  | 'JOB'
  | 'JOB_SET';

export type ExportFormat =
  | 'CSV'
  | 'CSV_SEMICOLON'
  | 'JSON_LINES';

export type Field = {
  readonly __typename?: 'Field';
  readonly name: Scalars['String']['output'];
  readonly text?: Maybe<Scalars['String']['output']>;
  readonly type: ColumnType;
  readonly value?: Maybe<Scalars['JSON']['output']>;
};

export type File = Node & {
  readonly __typename?: 'File';
  readonly directoryId?: Maybe<Scalars['ID']['output']>;
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly kind?: Maybe<FileKind>;
  readonly name?: Maybe<Scalars['String']['output']>;
  readonly pageImageUrl?: Maybe<Scalars['String']['output']>;
  readonly runtimeParameters?: Maybe<Scalars['JSON']['output']>;
  readonly size?: Maybe<Scalars['SafeInt']['output']>;
  readonly template?: Maybe<Template>;
  readonly url: Scalars['String']['output'];
};


export type FilePageImageUrlArgs = {
  dpi?: InputMaybe<Scalars['Int']['input']>;
  page?: Scalars['Int']['input'];
};

export type FileConnection = {
  readonly __typename?: 'FileConnection';
  readonly edges: ReadonlyArray<FileEdge>;
  readonly nodes: ReadonlyArray<Maybe<File>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type FileContent =
  { readonly base64: Scalars['String']['input']; readonly text?: never; }
  |  { readonly base64?: never; readonly text: Scalars['String']['input']; };

export type FileEdge = {
  readonly __typename?: 'FileEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<File>;
};

export type FileKind =
  | 'DATA_FILE'
  | 'DATA_MAPPING_CONFIG'
  | 'JOB_PRESET'
  | 'OTHER'
  | 'OUTPUT_PRESET'
  | 'TEMPLATE';

export type Filter =
  { readonly and: ReadonlyArray<Filter>; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding: BindingRule; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating: CoatingRule; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex: Scalars['Boolean']['input']; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field: TextRule; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn: ReadonlyArray<Scalars['ID']['input']>; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn: ReadonlyArray<Scalars['ID']['input']>; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName: NameRule; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or: ReadonlyArray<Filter>; readonly pageCount?: never; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount: NumberRule; readonly property?: never; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property: TextRule; readonly template?: never; }
  |  { readonly and?: never; readonly binding?: never; readonly coating?: never; readonly duplex?: never; readonly field?: never; readonly idIn?: never; readonly idNotIn?: never; readonly mediaName?: never; readonly or?: never; readonly pageCount?: never; readonly property?: never; readonly template: NameRule; };

export type FloatFilter = {
  readonly eq?: InputMaybe<Scalars['Float']['input']>;
  readonly gt?: InputMaybe<Scalars['Float']['input']>;
  readonly gte?: InputMaybe<Scalars['Float']['input']>;
  readonly in?: InputMaybe<ReadonlyArray<Scalars['Float']['input']>>;
  readonly isNull?: InputMaybe<Scalars['Boolean']['input']>;
  readonly lt?: InputMaybe<Scalars['Float']['input']>;
  readonly lte?: InputMaybe<Scalars['Float']['input']>;
  readonly ne?: InputMaybe<Scalars['Float']['input']>;
  readonly notIn?: InputMaybe<ReadonlyArray<Scalars['Float']['input']>>;
};

export type GatewayViewer = {
  readonly __typename?: 'GatewayViewer';
  readonly caller: Scalars['String']['output'];
  readonly scopes: ReadonlyArray<Scalars['String']['output']>;
  readonly tenant?: Maybe<Scalars['String']['output']>;
};

export type HasMetadata = {
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly metadata?: Maybe<ReadonlyArray<Property>>;
};

export type HasProperties = {
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly properties?: Maybe<ReadonlyArray<Property>>;
  readonly property?: Maybe<Scalars['String']['output']>;
};


export type HasPropertiesPropertyArgs = {
  name: Scalars['String']['input'];
};

export type HtmlSource =
  { readonly data: InlineData; readonly recordId?: never; }
  |  { readonly data?: never; readonly recordId: Scalars['ID']['input']; };

export type InlineData = {
  readonly columns?: InputMaybe<ReadonlyArray<ColumnInput>>;
  readonly records: ReadonlyArray<Scalars['JSONObject']['input']>;
};

export type InlineMode =
  | 'ALL'
  | 'CSS'
  | 'LOCAL'
  | 'NONE';

export type Job = Entity & HasMetadata & HasProperties & Node & {
  readonly __typename?: 'Job';
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly itemCount?: Maybe<Scalars['Int']['output']>;
  readonly items?: Maybe<ContentItemConnection>;
  readonly jobSet?: Maybe<JobSet>;
  readonly metadata?: Maybe<ReadonlyArray<Property>>;
  readonly pageCount?: Maybe<Scalars['Int']['output']>;
  readonly properties?: Maybe<ReadonlyArray<Property>>;
  readonly property?: Maybe<Scalars['String']['output']>;
  readonly segments?: Maybe<JobSegmentConnection>;
  readonly statistics?: Maybe<JobStatistics>;
};


export type JobItemsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type JobPropertyArgs = {
  name: Scalars['String']['input'];
};


export type JobSegmentsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};

export type JobConnection = {
  readonly __typename?: 'JobConnection';
  readonly edges: ReadonlyArray<JobEdge>;
  readonly nodes: ReadonlyArray<Maybe<Job>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type JobCreationInput = {
  readonly contentSetIds?: InputMaybe<ReadonlyArray<Scalars['ID']['input']>>;
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly preset?: InputMaybe<Scalars['ID']['input']>;
};

export type JobCreationStep = {
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly preset?: InputMaybe<Scalars['ID']['input']>;
};

export type JobEdge = {
  readonly __typename?: 'JobEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<Job>;
};

export type JobSegment = Entity & HasMetadata & Node & {
  readonly __typename?: 'JobSegment';
  readonly documentSets?: Maybe<DocumentSetConnection>;
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly metadata?: Maybe<ReadonlyArray<Property>>;
};


export type JobSegmentDocumentSetsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};

export type JobSegmentConnection = {
  readonly __typename?: 'JobSegmentConnection';
  readonly edges: ReadonlyArray<JobSegmentEdge>;
  readonly nodes: ReadonlyArray<Maybe<JobSegment>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type JobSegmentEdge = {
  readonly __typename?: 'JobSegmentEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<JobSegment>;
};

export type JobSet = Entity & HasMetadata & HasProperties & Node & {
  readonly __typename?: 'JobSet';
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly itemCount?: Maybe<Scalars['Int']['output']>;
  readonly jobs?: Maybe<JobConnection>;
  readonly metadata?: Maybe<ReadonlyArray<Property>>;
  readonly operation?: Maybe<Operation>;
  readonly outputs?: Maybe<ReadonlyArray<Operation>>;
  readonly pageCount?: Maybe<Scalars['Int']['output']>;
  readonly properties?: Maybe<ReadonlyArray<Property>>;
  readonly property?: Maybe<Scalars['String']['output']>;
  readonly statistics?: Maybe<JobStatistics>;
};


export type JobSetJobsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type JobSetPropertyArgs = {
  name: Scalars['String']['input'];
};

export type JobSetConnection = {
  readonly __typename?: 'JobSetConnection';
  readonly edges: ReadonlyArray<JobSetEdge>;
  readonly nodes: ReadonlyArray<Maybe<JobSet>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type JobSetEdge = {
  readonly __typename?: 'JobSetEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<JobSet>;
};

export type JobStatistics = {
  readonly __typename?: 'JobStatistics';
  readonly documents: Scalars['Int']['output'];
  readonly media: ReadonlyArray<PageCount>;
  readonly pages: Scalars['Int']['output'];
  readonly sheets: Scalars['Int']['output'];
};

export type JobStructureInput = {
  readonly segments: ReadonlyArray<SegmentStructureInput>;
};

export type Match = {
  readonly __typename?: 'Match';
  readonly entity?: Maybe<HasProperties>;
  readonly sortKey?: Maybe<Scalars['String']['output']>;
};

export type MatchConnection = {
  readonly __typename?: 'MatchConnection';
  readonly edges: ReadonlyArray<MatchEdge>;
  readonly nodes: ReadonlyArray<Maybe<Match>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type MatchEdge = {
  readonly __typename?: 'MatchEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<Match>;
};

export type Media = {
  readonly __typename?: 'Media';
  readonly height?: Maybe<Scalars['String']['output']>;
  readonly name?: Maybe<Scalars['String']['output']>;
  readonly size?: Maybe<Scalars['String']['output']>;
  readonly width?: Maybe<Scalars['String']['output']>;
};

export type MetadataEntityKind =
  | 'DOCUMENT'
  | 'DOCUMENT_SET'
  | 'JOB'
  | 'JOB_SEGMENT'
  | 'JOB_SET';

export type Mutation = {
  readonly __typename?: 'Mutation';
  readonly addDataRecords: DataSet;
  readonly addDetailRecords: DataRecord;
  readonly cancelOperation: Operation;
  readonly convertToPdf: File;
  readonly createPdfPreview: File;
  readonly createPrintBatch?: Maybe<PrintBatch>;
  readonly deleteContentSet: Scalars['ID']['output'];
  readonly deleteDataSet: Scalars['ID']['output'];
  readonly deleteFile: Scalars['ID']['output'];
  readonly deleteJobSet: Scalars['ID']['output'];
  readonly discardPrintBatch?: Maybe<PrintBatch>;
  readonly forgetOperation?: Maybe<Operation>;
  readonly releasePrintBatch?: Maybe<PrintBatch>;
  readonly rerunOperation: Operation;
  readonly resendWebhooks?: Maybe<Operation>;
  readonly restoreContentItems?: Maybe<ReadonlyArray<Maybe<ContentItem>>>;
  readonly setMetadata: ReadonlyArray<Maybe<HasMetadata>>;
  readonly setProperties: ReadonlyArray<Maybe<HasProperties>>;
  readonly startAllInOne: Operation;
  readonly startContentCreation: Operation;
  readonly startContentSetMapping: Operation;
  readonly startDataMapping: Operation;
  readonly startDataValidation: Operation;
  readonly startEmailCreation: Operation;
  readonly startJobCreation: Operation;
  readonly startJobCreationFromStructure: Operation;
  readonly startOutputCreation: Operation;
  readonly startPdfVtMapping: Operation;
  readonly updateDataRecords: ReadonlyArray<Maybe<DataRecord>>;
  readonly uploadFile: File;
  readonly withdrawContentItems?: Maybe<ReadonlyArray<Maybe<ContentItem>>>;
};


export type MutationAddDataRecordsArgs = {
  dataSetId: Scalars['ID']['input'];
  records: ReadonlyArray<Scalars['JSONObject']['input']>;
};


export type MutationAddDetailRecordsArgs = {
  recordId: Scalars['ID']['input'];
  records: ReadonlyArray<Scalars['JSONObject']['input']>;
  table: Scalars['String']['input'];
};


export type MutationCancelOperationArgs = {
  id: Scalars['ID']['input'];
};


export type MutationConvertToPdfArgs = {
  file: Scalars['ID']['input'];
  from: ConversionSource;
};


export type MutationCreatePdfPreviewArgs = {
  input: PdfPreviewInput;
};


export type MutationCreatePrintBatchArgs = {
  input: PrintBatchInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationDeleteContentSetArgs = {
  id: Scalars['ID']['input'];
};


export type MutationDeleteDataSetArgs = {
  id: Scalars['ID']['input'];
};


export type MutationDeleteFileArgs = {
  id: Scalars['ID']['input'];
};


export type MutationDeleteJobSetArgs = {
  id: Scalars['ID']['input'];
};


export type MutationDiscardPrintBatchArgs = {
  id: Scalars['ID']['input'];
};


export type MutationForgetOperationArgs = {
  id: Scalars['ID']['input'];
};


export type MutationReleasePrintBatchArgs = {
  id: Scalars['ID']['input'];
  options?: InputMaybe<StartOptions>;
};


export type MutationRerunOperationArgs = {
  id: Scalars['ID']['input'];
  options?: InputMaybe<StartOptions>;
};


export type MutationResendWebhooksArgs = {
  operationId: Scalars['ID']['input'];
};


export type MutationRestoreContentItemsArgs = {
  ids: ReadonlyArray<Scalars['ID']['input']>;
};


export type MutationSetMetadataArgs = {
  entity: MetadataEntityKind;
  mode?: WriteMode;
  updates: ReadonlyArray<PropertyUpdate>;
};


export type MutationSetPropertiesArgs = {
  entity: EntityKind;
  mode?: WriteMode;
  updates: ReadonlyArray<PropertyUpdate>;
};


export type MutationStartAllInOneArgs = {
  input: AllInOneInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartContentCreationArgs = {
  input: ContentCreationInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartContentSetMappingArgs = {
  input: ContentSetMappingInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartDataMappingArgs = {
  input: DataMappingInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartDataValidationArgs = {
  input: DataMappingInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartEmailCreationArgs = {
  input: EmailCreationInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartJobCreationArgs = {
  input: JobCreationInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartJobCreationFromStructureArgs = {
  jobs: ReadonlyArray<JobStructureInput>;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartOutputCreationArgs = {
  input: OutputCreationInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationStartPdfVtMappingArgs = {
  input: PdfVtMappingInput;
  options?: InputMaybe<StartOptions>;
};


export type MutationUpdateDataRecordsArgs = {
  updates: ReadonlyArray<DataRecordUpdate>;
};


export type MutationUploadFileArgs = {
  input: UploadFileInput;
};


export type MutationWithdrawContentItemsArgs = {
  ids: ReadonlyArray<Scalars['ID']['input']>;
  reason: Scalars['String']['input'];
};

export type NameRule =
  { readonly eq: Scalars['String']['input']; readonly ne?: never; }
  |  { readonly eq?: never; readonly ne: Scalars['String']['input']; };

export type Node = {
  readonly globalId: Scalars['ID']['output'];
};

export type NumberRule = {
  readonly eq?: InputMaybe<Scalars['Int']['input']>;
  readonly gt?: InputMaybe<Scalars['Int']['input']>;
  readonly gte?: InputMaybe<Scalars['Int']['input']>;
  readonly lt?: InputMaybe<Scalars['Int']['input']>;
  readonly lte?: InputMaybe<Scalars['Int']['input']>;
  readonly ne?: InputMaybe<Scalars['Int']['input']>;
};

export type Operation = Node & {
  readonly __typename?: 'Operation';
  readonly delivers?: Maybe<Scalars['Boolean']['output']>;
  readonly error?: Maybe<OperationError>;
  readonly external: Scalars['Boolean']['output'];
  readonly finishedAt?: Maybe<Scalars['DateTime']['output']>;
  readonly forgottenAt?: Maybe<Scalars['DateTime']['output']>;
  readonly globalId: Scalars['ID']['output'];
  readonly id: Scalars['ID']['output'];
  readonly inputs: ReadonlyArray<OperationInput>;
  readonly kind: OperationKind;
  readonly label?: Maybe<Scalars['String']['output']>;
  readonly pageCount?: Maybe<Scalars['Int']['output']>;
  readonly printBatch?: Maybe<PrintBatch>;
  readonly progress: Scalars['Int']['output'];
  readonly ranToEnd?: Maybe<Scalars['Boolean']['output']>;
  readonly recordCount?: Maybe<Scalars['Int']['output']>;
  readonly rerunOf?: Maybe<Operation>;
  readonly result?: Maybe<OperationResult>;
  readonly sources?: Maybe<ReadonlyArray<Entity>>;
  readonly stampError?: Maybe<Scalars['String']['output']>;
  readonly startedAt: Scalars['DateTime']['output'];
  readonly startedBy?: Maybe<Scalars['String']['output']>;
  readonly status: OperationStatus;
  readonly step?: Maybe<Scalars['String']['output']>;
  readonly template?: Maybe<Scalars['String']['output']>;
  readonly templateParameters?: Maybe<Scalars['JSONObject']['output']>;
  readonly tenant?: Maybe<Scalars['String']['output']>;
  readonly webhooks: ReadonlyArray<WebhookDelivery>;
};

export type OperationConnection = {
  readonly __typename?: 'OperationConnection';
  readonly edges: ReadonlyArray<OperationEdge>;
  readonly nodes: ReadonlyArray<Maybe<Operation>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type OperationEdge = {
  readonly __typename?: 'OperationEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<Operation>;
};

export type OperationError = {
  readonly __typename?: 'OperationError';
  readonly code: Scalars['String']['output'];
  readonly message: Scalars['String']['output'];
};

export type OperationInput = {
  readonly __typename?: 'OperationInput';
  readonly fileId?: Maybe<Scalars['ID']['output']>;
  readonly kind: FileKind;
  readonly name?: Maybe<Scalars['String']['output']>;
};

export type OperationKind =
  | 'ALL_IN_ONE'
  | 'CONTENT_CREATION'
  | 'DATA_MAPPING'
  | 'EMAIL_CREATION'
  | 'JOB_CREATION'
  | 'OTHER'
  | 'OUTPUT_CREATION';

export type OperationResult = {
  readonly __typename?: 'OperationResult';
  readonly contentSets: ReadonlyArray<ContentSet>;
  readonly dataSet?: Maybe<DataSet>;
  readonly email?: Maybe<EmailReport>;
  readonly files: ReadonlyArray<File>;
  readonly jobSet?: Maybe<JobSet>;
  readonly paths: ReadonlyArray<Scalars['String']['output']>;
  readonly validation?: Maybe<ValidationReport>;
};

export type OperationStatus =
  | 'CANCELLED'
  | 'ENDED'
  | 'FAILED'
  | 'LOST'
  | 'RUNNING'
  | 'SUCCEEDED';

export type Order = {
  readonly direction?: Direction;
  readonly field?: InputMaybe<Scalars['String']['input']>;
  readonly notation?: InputMaybe<TextNotation>;
  readonly numeric?: Scalars['Boolean']['input'];
  readonly property?: InputMaybe<Scalars['String']['input']>;
  readonly type?: InputMaybe<ColumnType>;
};

export type OutputCreationInput = {
  readonly createOnly?: Scalars['Boolean']['input'];
  readonly preset: Scalars['ID']['input'];
  readonly source: OutputSource;
};

export type OutputCreationStep = {
  readonly createOnly?: Scalars['Boolean']['input'];
  readonly jobIds?: InputMaybe<ReadonlyArray<Scalars['ID']['input']>>;
  readonly preset: Scalars['ID']['input'];
};

export type OutputSource =
  { readonly jobIds: ReadonlyArray<Scalars['ID']['input']>; readonly jobSetId?: never; }
  |  { readonly jobIds?: never; readonly jobSetId: Scalars['ID']['input']; };

export type PageCount = {
  readonly __typename?: 'PageCount';
  readonly count: Scalars['Int']['output'];
  readonly media: Media;
};

export type PageInfo = {
  readonly __typename?: 'PageInfo';
  readonly endCursor?: Maybe<Scalars['String']['output']>;
  readonly hasNextPage: Scalars['Boolean']['output'];
  readonly hasPreviousPage: Scalars['Boolean']['output'];
  readonly startCursor?: Maybe<Scalars['String']['output']>;
};

export type PdfPreviewInput = {
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly source: PreviewSource;
  readonly template: Scalars['ID']['input'];
};

export type PdfVtMappingInput = {
  readonly dataFile: Scalars['ID']['input'];
  readonly target?: PdfVtTarget;
};

export type PdfVtTarget =
  | 'CONTENT_SET'
  | 'DATA_SET';

export type PreviewDataFile = {
  readonly config: Scalars['ID']['input'];
  readonly content: FileContent;
  readonly persist?: Scalars['Boolean']['input'];
};

export type PreviewFormat =
  | 'JPEG'
  | 'PDF'
  | 'PNG';

export type PreviewSource =
  { readonly data: InlineData; readonly dataFile?: never; readonly recordId?: never; }
  |  { readonly data?: never; readonly dataFile: PreviewDataFile; readonly recordId?: never; }
  |  { readonly data?: never; readonly dataFile?: never; readonly recordId: Scalars['ID']['input']; };

export type PrintBatch = {
  readonly __typename?: 'PrintBatch';
  readonly createdAt: Scalars['DateTime']['output'];
  readonly createdBy?: Maybe<Scalars['String']['output']>;
  readonly documentCount?: Maybe<Scalars['Int']['output']>;
  readonly error?: Maybe<OperationError>;
  readonly hasWithdrawnItems: Scalars['Boolean']['output'];
  readonly id: Scalars['ID']['output'];
  readonly itemCount: Scalars['Int']['output'];
  readonly items?: Maybe<ContentItemConnection>;
  readonly jobCreation?: Maybe<Operation>;
  readonly jobSet?: Maybe<JobSet>;
  readonly label?: Maybe<Scalars['String']['output']>;
  readonly outputCreation?: Maybe<Operation>;
  readonly outputPreset: Scalars['ID']['output'];
  readonly pageCount?: Maybe<Scalars['Int']['output']>;
  readonly releasedAt?: Maybe<Scalars['DateTime']['output']>;
  readonly releasedBy?: Maybe<Scalars['String']['output']>;
  readonly reprintReason?: Maybe<Scalars['String']['output']>;
  readonly status: PrintBatchStatus;
  readonly tenant?: Maybe<Scalars['String']['output']>;
  readonly unfinishedSetCount: Scalars['Int']['output'];
};


export type PrintBatchItemsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
};

export type PrintBatchConnection = {
  readonly __typename?: 'PrintBatchConnection';
  readonly edges: ReadonlyArray<PrintBatchEdge>;
  readonly nodes: ReadonlyArray<Maybe<PrintBatch>>;
  readonly pageInfo: PageInfo;
  readonly totalCount: Scalars['Int']['output'];
};

export type PrintBatchEdge = {
  readonly __typename?: 'PrintBatchEdge';
  readonly cursor: Scalars['String']['output'];
  readonly node?: Maybe<PrintBatch>;
};

export type PrintBatchInput = {
  readonly documentBy?: InputMaybe<ReadonlyArray<Order>>;
  readonly jobBy?: InputMaybe<ReadonlyArray<Order>>;
  readonly orderBy?: InputMaybe<ReadonlyArray<Order>>;
  readonly outputPreset: Scalars['ID']['input'];
  readonly source: PrintBatchSource;
};

export type PrintBatchReprint = {
  readonly itemIds: ReadonlyArray<Scalars['ID']['input']>;
  readonly reason: Scalars['String']['input'];
};

export type PrintBatchSelection = {
  readonly contentSets: Filter;
  readonly items?: InputMaybe<Filter>;
};

export type PrintBatchSource =
  { readonly reprint: PrintBatchReprint; readonly waiting?: never; }
  |  { readonly reprint?: never; readonly waiting: PrintBatchSelection; };

export type PrintBatchStatus =
  | 'ASSEMBLING'
  | 'DELIVERED'
  | 'DELIVERING'
  | 'DISCARDED'
  | 'EMPTY'
  | 'IN_DOUBT'
  | 'READY';

export type Property = {
  readonly __typename?: 'Property';
  readonly name: Scalars['String']['output'];
  readonly value: Scalars['String']['output'];
};

export type PropertyInput = {
  readonly name: Scalars['String']['input'];
  readonly value?: InputMaybe<Scalars['String']['input']>;
};

export type PropertyUpdate = {
  readonly id: Scalars['ID']['input'];
  readonly properties: ReadonlyArray<PropertyInput>;
};

export type Query = {
  readonly __typename?: 'Query';
  readonly contentItem?: Maybe<ContentItem>;
  readonly contentItems?: Maybe<ContentItemConnection>;
  readonly contentSet?: Maybe<ContentSet>;
  readonly contentSets?: Maybe<ContentSetConnection>;
  readonly dataRecord?: Maybe<DataRecord>;
  readonly dataRecords?: Maybe<DataRecordConnection>;
  readonly dataSet?: Maybe<DataSet>;
  readonly dataSets?: Maybe<DataSetConnection>;
  readonly document?: Maybe<Document>;
  readonly documentSet?: Maybe<DocumentSet>;
  readonly entityGroups?: Maybe<EntityGroupConnection>;
  readonly file?: Maybe<File>;
  readonly files?: Maybe<FileConnection>;
  readonly job?: Maybe<Job>;
  readonly jobSegment?: Maybe<JobSegment>;
  readonly jobSet?: Maybe<JobSet>;
  readonly jobSets?: Maybe<JobSetConnection>;
  readonly jobs?: Maybe<JobConnection>;
  readonly node?: Maybe<Node>;
  readonly operation?: Maybe<Operation>;
  readonly operationByKey?: Maybe<Operation>;
  readonly operations?: Maybe<OperationConnection>;
  readonly printBatch?: Maybe<PrintBatch>;
  readonly printBatches?: Maybe<PrintBatchConnection>;
  readonly renderHtml?: Maybe<Scalars['String']['output']>;
  readonly renderImage?: Maybe<Scalars['String']['output']>;
  readonly server?: Maybe<Server>;
  readonly templateResourceUrl?: Maybe<Scalars['String']['output']>;
  readonly viewer: GatewayViewer;
  readonly waitingItems?: Maybe<ContentItemConnection>;
};


export type QueryContentItemArgs = {
  id: Scalars['ID']['input'];
};


export type QueryContentItemsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where: Filter;
};


export type QueryContentSetArgs = {
  id: Scalars['ID']['input'];
};


export type QueryContentSetsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where?: InputMaybe<Filter>;
};


export type QueryDataRecordArgs = {
  id: Scalars['ID']['input'];
};


export type QueryDataRecordsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where: Filter;
};


export type QueryDataSetArgs = {
  id: Scalars['ID']['input'];
};


export type QueryDataSetsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where?: InputMaybe<Filter>;
};


export type QueryDocumentArgs = {
  id: Scalars['ID']['input'];
};


export type QueryDocumentSetArgs = {
  id: Scalars['ID']['input'];
};


export type QueryEntityGroupsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  entity: EntityKind;
  first?: InputMaybe<Scalars['Int']['input']>;
  groupBy: ReadonlyArray<Order>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where: Filter;
};


export type QueryFileArgs = {
  id: Scalars['ID']['input'];
};


export type QueryFilesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  kinds?: InputMaybe<ReadonlyArray<FileKind>>;
  last?: InputMaybe<Scalars['Int']['input']>;
};


export type QueryJobArgs = {
  id: Scalars['ID']['input'];
};


export type QueryJobSegmentArgs = {
  id: Scalars['ID']['input'];
};


export type QueryJobSetArgs = {
  id: Scalars['ID']['input'];
};


export type QueryJobSetsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where?: InputMaybe<Filter>;
};


export type QueryJobsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<ReadonlyArray<Order>>;
  where: Filter;
};


export type QueryNodeArgs = {
  globalId: Scalars['ID']['input'];
};


export type QueryOperationArgs = {
  id: Scalars['ID']['input'];
};


export type QueryOperationByKeyArgs = {
  idempotencyKey: Scalars['String']['input'];
  tenant?: InputMaybe<Scalars['String']['input']>;
};


export type QueryOperationsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  kinds?: InputMaybe<ReadonlyArray<OperationKind>>;
  last?: InputMaybe<Scalars['Int']['input']>;
  search?: InputMaybe<Scalars['String']['input']>;
  startedAfter?: InputMaybe<Scalars['DateTime']['input']>;
  startedBefore?: InputMaybe<Scalars['DateTime']['input']>;
  startedBy?: InputMaybe<Scalars['String']['input']>;
  status?: InputMaybe<ReadonlyArray<OperationStatus>>;
  tenant?: InputMaybe<Scalars['String']['input']>;
};


export type QueryPrintBatchArgs = {
  id: Scalars['ID']['input'];
};


export type QueryPrintBatchesArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  status?: InputMaybe<ReadonlyArray<PrintBatchStatus>>;
};


export type QueryRenderHtmlArgs = {
  input: RenderHtmlInput;
};


export type QueryRenderImageArgs = {
  input: RenderImageInput;
};


export type QueryTemplateResourceUrlArgs = {
  path: Scalars['String']['input'];
  template: Scalars['ID']['input'];
};


export type QueryWaitingItemsArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  selection: PrintBatchSelection;
};

export type RecordProblem = {
  readonly __typename?: 'RecordProblem';
  readonly message: Scalars['String']['output'];
  readonly record: Scalars['Int']['output'];
};

export type RecordSource =
  { readonly data: InlineData; readonly dataSetId?: never; readonly recordIds?: never; }
  |  { readonly data?: never; readonly dataSetId: Scalars['ID']['input']; readonly recordIds?: never; }
  |  { readonly data?: never; readonly dataSetId?: never; readonly recordIds: ReadonlyArray<Scalars['ID']['input']>; };

export type RenderHtmlInput = {
  readonly cssSelector?: InputMaybe<Scalars['String']['input']>;
  readonly inline?: InlineMode;
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly section?: InputMaybe<Scalars['String']['input']>;
  readonly source?: InputMaybe<HtmlSource>;
  readonly template: Scalars['ID']['input'];
};

export type RenderImageInput = {
  readonly data: InlineData;
  readonly dpi?: InputMaybe<Scalars['Int']['input']>;
  readonly format?: PreviewFormat;
  readonly page?: InputMaybe<Scalars['Int']['input']>;
  readonly parameters?: InputMaybe<Scalars['JSONObject']['input']>;
  readonly template: Scalars['ID']['input'];
};

export type SafeIntFilter = {
  readonly eq?: InputMaybe<Scalars['SafeInt']['input']>;
  readonly gt?: InputMaybe<Scalars['SafeInt']['input']>;
  readonly gte?: InputMaybe<Scalars['SafeInt']['input']>;
  readonly in?: InputMaybe<ReadonlyArray<Scalars['SafeInt']['input']>>;
  readonly isNull?: InputMaybe<Scalars['Boolean']['input']>;
  readonly lt?: InputMaybe<Scalars['SafeInt']['input']>;
  readonly lte?: InputMaybe<Scalars['SafeInt']['input']>;
  readonly ne?: InputMaybe<Scalars['SafeInt']['input']>;
  readonly notIn?: InputMaybe<ReadonlyArray<Scalars['SafeInt']['input']>>;
};

export type SegmentStructureInput = {
  readonly documentSets: ReadonlyArray<DocumentSetStructureInput>;
};

export type Server = {
  readonly __typename?: 'Server';
  readonly catalog?: Maybe<Catalog>;
  readonly sandbox: Scalars['Boolean']['output'];
  readonly services?: Maybe<ReadonlyArray<Service>>;
  readonly version?: Maybe<Scalars['String']['output']>;
};

export type Service = {
  readonly __typename?: 'Service';
  readonly available: Scalars['Boolean']['output'];
  readonly name: Scalars['String']['output'];
  readonly version?: Maybe<Scalars['String']['output']>;
};

export type StartOptions = {
  readonly idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  readonly label?: InputMaybe<Scalars['String']['input']>;
  readonly properties?: InputMaybe<ReadonlyArray<PropertyInput>>;
  readonly tenant?: InputMaybe<Scalars['String']['input']>;
  readonly waitSeconds?: Scalars['Int']['input'];
};

export type StringFilter = {
  readonly contains?: InputMaybe<Scalars['String']['input']>;
  readonly endsWith?: InputMaybe<Scalars['String']['input']>;
  readonly eq?: InputMaybe<Scalars['String']['input']>;
  readonly gt?: InputMaybe<Scalars['String']['input']>;
  readonly gte?: InputMaybe<Scalars['String']['input']>;
  readonly ignoreCase?: InputMaybe<Scalars['Boolean']['input']>;
  readonly in?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly isNull?: InputMaybe<Scalars['Boolean']['input']>;
  readonly like?: InputMaybe<Scalars['String']['input']>;
  readonly lt?: InputMaybe<Scalars['String']['input']>;
  readonly lte?: InputMaybe<Scalars['String']['input']>;
  readonly ne?: InputMaybe<Scalars['String']['input']>;
  readonly notIn?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly notLike?: InputMaybe<Scalars['String']['input']>;
  readonly startsWith?: InputMaybe<Scalars['String']['input']>;
};

export type Subscription = {
  readonly __typename?: 'Subscription';
  readonly operationProgress: Operation;
  readonly operationUpdates: Operation;
};


export type SubscriptionOperationProgressArgs = {
  id: Scalars['ID']['input'];
};


export type SubscriptionOperationUpdatesArgs = {
  kinds?: InputMaybe<ReadonlyArray<OperationKind>>;
};

export type Template = {
  readonly __typename?: 'Template';
  readonly columns: ReadonlyArray<Column>;
  readonly sections: ReadonlyArray<TemplateSection>;
  readonly tables: ReadonlyArray<TemplateTable>;
};

export type TemplateContext =
  | 'EMAIL'
  | 'PRINT'
  | 'WEB';

export type TemplateSection = {
  readonly __typename?: 'TemplateSection';
  readonly context?: Maybe<TemplateContext>;
  readonly duplex?: Maybe<Scalars['Boolean']['output']>;
  readonly height?: Maybe<Scalars['String']['output']>;
  readonly name: Scalars['String']['output'];
  readonly portrait?: Maybe<Scalars['Boolean']['output']>;
  readonly size?: Maybe<Scalars['String']['output']>;
  readonly width?: Maybe<Scalars['String']['output']>;
};

export type TemplateTable = {
  readonly __typename?: 'TemplateTable';
  readonly columns: ReadonlyArray<Column>;
  readonly name: Scalars['String']['output'];
  readonly tables: ReadonlyArray<TemplateTable>;
};

export type TextNotation =
  | 'DAY_FIRST'
  | 'DECIMAL_COMMA'
  | 'DECIMAL_POINT'
  | 'MONTH_FIRST';

export type TextRule = {
  readonly contains?: InputMaybe<Scalars['String']['input']>;
  readonly endsWith?: InputMaybe<Scalars['String']['input']>;
  readonly eq?: InputMaybe<Scalars['String']['input']>;
  readonly gt?: InputMaybe<Scalars['String']['input']>;
  readonly gte?: InputMaybe<Scalars['String']['input']>;
  readonly ignoreCase?: InputMaybe<Scalars['Boolean']['input']>;
  readonly in?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly isNull?: InputMaybe<Scalars['Boolean']['input']>;
  readonly like?: InputMaybe<Scalars['String']['input']>;
  readonly lt?: InputMaybe<Scalars['String']['input']>;
  readonly lte?: InputMaybe<Scalars['String']['input']>;
  readonly name: Scalars['String']['input'];
  readonly ne?: InputMaybe<Scalars['String']['input']>;
  readonly notIn?: InputMaybe<ReadonlyArray<Scalars['String']['input']>>;
  readonly notLike?: InputMaybe<Scalars['String']['input']>;
  readonly notation?: InputMaybe<TextNotation>;
  readonly startsWith?: InputMaybe<Scalars['String']['input']>;
  readonly type?: InputMaybe<ColumnType>;
};

export type UploadFileInput = {
  readonly content: FileContent;
  readonly idempotencyKey?: InputMaybe<Scalars['String']['input']>;
  readonly kind: FileKind;
  readonly name?: InputMaybe<Scalars['String']['input']>;
  readonly persistent?: InputMaybe<Scalars['Boolean']['input']>;
  readonly tenant?: InputMaybe<Scalars['String']['input']>;
};

export type ValidationReport = {
  readonly __typename?: 'ValidationReport';
  readonly problems: ReadonlyArray<RecordProblem>;
  readonly recordCount: Scalars['Int']['output'];
  readonly valid: Scalars['Boolean']['output'];
};

export type WebhookDelivery = {
  readonly __typename?: 'WebhookDelivery';
  readonly attempts: Scalars['Int']['output'];
  readonly endpoint: Scalars['String']['output'];
  readonly lastError?: Maybe<Scalars['String']['output']>;
  readonly status: WebhookDeliveryStatus;
};

export type WebhookDeliveryStatus =
  | 'DELIVERED'
  | 'FAILED'
  | 'PENDING';

export type WriteMode =
  | 'MERGE'
  | 'REPLACE';



export type ResolverTypeWrapper<T> = Promise<T> | T;


export type ResolverWithResolve<TResult, TParent, TContext, TArgs> = {
  resolve: ResolverFn<TResult, TParent, TContext, TArgs>;
};
export type Resolver<TResult, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = ResolverFn<TResult, TParent, TContext, TArgs> | ResolverWithResolve<TResult, TParent, TContext, TArgs>;

export type ResolverFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => Promise<TResult> | TResult;

export type SubscriptionSubscribeFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => AsyncIterable<TResult> | Promise<AsyncIterable<TResult>>;

export type SubscriptionResolveFn<TResult, TParent, TContext, TArgs> = (
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;

export interface SubscriptionSubscriberObject<TResult, TKey extends string, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<{ [key in TKey]: TResult }, TParent, TContext, TArgs>;
  resolve?: SubscriptionResolveFn<TResult, { [key in TKey]: TResult }, TContext, TArgs>;
}

export interface SubscriptionResolverObject<TResult, TParent, TContext, TArgs> {
  subscribe: SubscriptionSubscribeFn<any, TParent, TContext, TArgs>;
  resolve: SubscriptionResolveFn<TResult, any, TContext, TArgs>;
}

export type SubscriptionObject<TResult, TKey extends string, TParent, TContext, TArgs> =
  | SubscriptionSubscriberObject<TResult, TKey, TParent, TContext, TArgs>
  | SubscriptionResolverObject<TResult, TParent, TContext, TArgs>;

export type SubscriptionResolver<TResult, TKey extends string, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> =
  | ((...args: any[]) => SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>)
  | SubscriptionObject<TResult, TKey, TParent, TContext, TArgs>;

export type TypeResolveFn<TTypes, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (
  parent: TParent,
  context: TContext,
  info: GraphQLResolveInfo
) => Maybe<TTypes> | Promise<Maybe<TTypes>>;

export type IsTypeOfResolverFn<T = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>> = (obj: T, context: TContext, info: GraphQLResolveInfo) => boolean | Promise<boolean>;

export type NextResolverFn<T> = () => Promise<T>;

export type DirectiveResolverFn<TResult = Record<PropertyKey, never>, TParent = Record<PropertyKey, never>, TContext = Record<PropertyKey, never>, TArgs = Record<PropertyKey, never>> = (
  next: NextResolverFn<TResult>,
  parent: TParent,
  args: TArgs,
  context: TContext,
  info: GraphQLResolveInfo
) => TResult | Promise<TResult>;




/** Mapping of interface types */
export type ResolversInterfaceTypes<_RefType extends Record<string, unknown>> = {
  Entity:
    | ( ItemRef )
    | ( EntityRef )
    | ( RecordRef )
    | ( EntityRef )
    | ( EntityRef )
    | ( EntityRef )
    | ( JobRef )
    | ( EntityRef )
    | ( EntityRef )
  ;
  HasMetadata:
    | ( EntityRef )
    | ( EntityRef )
    | ( JobRef )
    | ( EntityRef )
    | ( EntityRef )
  ;
  HasProperties:
    | ( ItemRef )
    | ( EntityRef )
    | ( RecordRef )
    | ( EntityRef )
    | ( JobRef )
    | ( EntityRef )
  ;
  Node:
    | ( ItemRef )
    | ( EntityRef )
    | ( RecordRef )
    | ( EntityRef )
    | ( EntityRef )
    | ( EntityRef )
    | ( FileRef )
    | ( JobRef )
    | ( EntityRef )
    | ( EntityRef )
    | ( OperationState )
  ;
};

/** Mapping between all available schema types and the resolvers types */
export type ResolversTypes = {
  AllInOneInput: AllInOneInput;
  BindingAngle: BindingAngle;
  BindingEdge: BindingEdge;
  BindingRule: BindingRule;
  BindingStyle: BindingStyle;
  BindingType: BindingType;
  Boolean: ResolverTypeWrapper<Scalars['Boolean']['output']>;
  Boundaries: ResolverTypeWrapper<Boundaries>;
  Catalog: ResolverTypeWrapper<Catalog>;
  Coating: Coating;
  CoatingRule: CoatingRule;
  Column: ResolverTypeWrapper<Column>;
  ColumnInput: ColumnInput;
  ColumnType: ColumnType;
  ContentCreationInput: ContentCreationInput;
  ContentCreationStep: ContentCreationStep;
  ContentItem: ResolverTypeWrapper<ItemRef>;
  ContentItemConnection: ResolverTypeWrapper<Page<ItemRef>>;
  ContentItemEdge: ResolverTypeWrapper<Omit<ContentItemEdge, 'node'> & { node?: Maybe<ResolversTypes['ContentItem']> }>;
  ContentItemPrintState: ContentItemPrintState;
  ContentItemWithdrawal: ResolverTypeWrapper<ContentItemWithdrawal>;
  ContentSet: ResolverTypeWrapper<EntityRef>;
  ContentSetConnection: ResolverTypeWrapper<Page<EntityRef>>;
  ContentSetEdge: ResolverTypeWrapper<Omit<ContentSetEdge, 'node'> & { node?: Maybe<ResolversTypes['ContentSet']> }>;
  ContentSetMappingInput: ContentSetMappingInput;
  ConversionSource: ConversionSource;
  DataMappingInput: DataMappingInput;
  DataMappingStep: DataMappingStep;
  DataRecord: ResolverTypeWrapper<RecordRef>;
  DataRecordConnection: ResolverTypeWrapper<Page<RecordRef>>;
  DataRecordEdge: ResolverTypeWrapper<Omit<DataRecordEdge, 'node'> & { node?: Maybe<ResolversTypes['DataRecord']> }>;
  DataRecordUpdate: DataRecordUpdate;
  DataSet: ResolverTypeWrapper<EntityRef>;
  DataSetConnection: ResolverTypeWrapper<Page<EntityRef>>;
  DataSetEdge: ResolverTypeWrapper<Omit<DataSetEdge, 'node'> & { node?: Maybe<ResolversTypes['DataSet']> }>;
  DataTable: ResolverTypeWrapper<TableRef>;
  DateTime: ResolverTypeWrapper<Scalars['DateTime']['output']>;
  DateTimeFilter: DateTimeFilter;
  Decimal: ResolverTypeWrapper<Scalars['Decimal']['output']>;
  DecimalFilter: DecimalFilter;
  Direction: Direction;
  Document: ResolverTypeWrapper<EntityRef>;
  DocumentConnection: ResolverTypeWrapper<Page<EntityRef>>;
  DocumentEdge: ResolverTypeWrapper<Omit<DocumentEdge, 'node'> & { node?: Maybe<ResolversTypes['Document']> }>;
  DocumentSet: ResolverTypeWrapper<EntityRef>;
  DocumentSetConnection: ResolverTypeWrapper<Page<EntityRef>>;
  DocumentSetEdge: ResolverTypeWrapper<Omit<DocumentSetEdge, 'node'> & { node?: Maybe<ResolversTypes['DocumentSet']> }>;
  DocumentSetStructureInput: DocumentSetStructureInput;
  DocumentStructureInput: DocumentStructureInput;
  EmailCreationInput: EmailCreationInput;
  EmailDelivery: EmailDelivery;
  EmailMessage: ResolverTypeWrapper<EmailMessageModel>;
  EmailReport: ResolverTypeWrapper<EmailReportModel>;
  Entity: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['Entity']>;
  EntityGroup: ResolverTypeWrapper<MatchGroup>;
  EntityGroupConnection: ResolverTypeWrapper<Page<MatchGroup>>;
  EntityGroupEdge: ResolverTypeWrapper<Omit<EntityGroupEdge, 'node'> & { node?: Maybe<ResolversTypes['EntityGroup']> }>;
  EntityKind: EntityKind;
  ExportFormat: ExportFormat;
  Field: ResolverTypeWrapper<RecordField>;
  File: ResolverTypeWrapper<FileRef>;
  FileConnection: ResolverTypeWrapper<Page<FileRef>>;
  FileContent: FileContent;
  FileEdge: ResolverTypeWrapper<Omit<FileEdge, 'node'> & { node?: Maybe<ResolversTypes['File']> }>;
  FileKind: FileKind;
  Filter: Filter;
  Float: ResolverTypeWrapper<Scalars['Float']['output']>;
  FloatFilter: FloatFilter;
  GatewayViewer: ResolverTypeWrapper<GatewayViewer>;
  HasMetadata: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['HasMetadata']>;
  HasProperties: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['HasProperties']>;
  HtmlSource: HtmlSource;
  ID: ResolverTypeWrapper<Scalars['ID']['output']>;
  InlineData: InlineData;
  InlineMode: InlineMode;
  Int: ResolverTypeWrapper<Scalars['Int']['output']>;
  JSON: ResolverTypeWrapper<Scalars['JSON']['output']>;
  JSONObject: ResolverTypeWrapper<Scalars['JSONObject']['output']>;
  Job: ResolverTypeWrapper<JobRef>;
  JobConnection: ResolverTypeWrapper<Page<JobRef>>;
  JobCreationInput: JobCreationInput;
  JobCreationStep: JobCreationStep;
  JobEdge: ResolverTypeWrapper<Omit<JobEdge, 'node'> & { node?: Maybe<ResolversTypes['Job']> }>;
  JobSegment: ResolverTypeWrapper<EntityRef>;
  JobSegmentConnection: ResolverTypeWrapper<Page<EntityRef>>;
  JobSegmentEdge: ResolverTypeWrapper<Omit<JobSegmentEdge, 'node'> & { node?: Maybe<ResolversTypes['JobSegment']> }>;
  JobSet: ResolverTypeWrapper<EntityRef>;
  JobSetConnection: ResolverTypeWrapper<Page<EntityRef>>;
  JobSetEdge: ResolverTypeWrapper<Omit<JobSetEdge, 'node'> & { node?: Maybe<ResolversTypes['JobSet']> }>;
  JobStatistics: ResolverTypeWrapper<JobStatistics>;
  JobStructureInput: JobStructureInput;
  Match: ResolverTypeWrapper<MatchRef>;
  MatchConnection: ResolverTypeWrapper<Page<MatchRef>>;
  MatchEdge: ResolverTypeWrapper<Omit<MatchEdge, 'node'> & { node?: Maybe<ResolversTypes['Match']> }>;
  Media: ResolverTypeWrapper<Media>;
  MetadataEntityKind: MetadataEntityKind;
  Mutation: ResolverTypeWrapper<Record<PropertyKey, never>>;
  NameRule: NameRule;
  Node: ResolverTypeWrapper<ResolversInterfaceTypes<ResolversTypes>['Node']>;
  NumberRule: NumberRule;
  Operation: ResolverTypeWrapper<OperationState>;
  OperationConnection: ResolverTypeWrapper<Omit<OperationConnection, 'edges' | 'nodes'> & { edges: ReadonlyArray<ResolversTypes['OperationEdge']>, nodes: ReadonlyArray<Maybe<ResolversTypes['Operation']>> }>;
  OperationEdge: ResolverTypeWrapper<Omit<OperationEdge, 'node'> & { node?: Maybe<ResolversTypes['Operation']> }>;
  OperationError: ResolverTypeWrapper<OperationError>;
  OperationInput: ResolverTypeWrapper<OperationInput>;
  OperationKind: OperationKind;
  OperationResult: ResolverTypeWrapper<OperationResultModel>;
  OperationStatus: OperationStatus;
  Order: Order;
  OutputCreationInput: OutputCreationInput;
  OutputCreationStep: OutputCreationStep;
  OutputSource: OutputSource;
  PageCount: ResolverTypeWrapper<PageCount>;
  PageInfo: ResolverTypeWrapper<PageInfo>;
  PdfPreviewInput: PdfPreviewInput;
  PdfVtMappingInput: PdfVtMappingInput;
  PdfVtTarget: PdfVtTarget;
  PreviewDataFile: PreviewDataFile;
  PreviewFormat: PreviewFormat;
  PreviewSource: PreviewSource;
  PrintBatch: ResolverTypeWrapper<BatchRecord>;
  PrintBatchConnection: ResolverTypeWrapper<Page<BatchRecord>>;
  PrintBatchEdge: ResolverTypeWrapper<Omit<PrintBatchEdge, 'node'> & { node?: Maybe<ResolversTypes['PrintBatch']> }>;
  PrintBatchInput: PrintBatchInput;
  PrintBatchReprint: PrintBatchReprint;
  PrintBatchSelection: PrintBatchSelection;
  PrintBatchSource: PrintBatchSource;
  PrintBatchStatus: PrintBatchStatus;
  Property: ResolverTypeWrapper<Property>;
  PropertyInput: PropertyInput;
  PropertyUpdate: PropertyUpdate;
  Query: ResolverTypeWrapper<Record<PropertyKey, never>>;
  RecordProblem: ResolverTypeWrapper<RecordProblem>;
  RecordSource: RecordSource;
  RenderHtmlInput: RenderHtmlInput;
  RenderImageInput: RenderImageInput;
  SafeInt: ResolverTypeWrapper<Scalars['SafeInt']['output']>;
  SafeIntFilter: SafeIntFilter;
  SegmentStructureInput: SegmentStructureInput;
  Server: ResolverTypeWrapper<ServerRef>;
  Service: ResolverTypeWrapper<Service>;
  StartOptions: StartOptions;
  String: ResolverTypeWrapper<Scalars['String']['output']>;
  StringFilter: StringFilter;
  Subscription: ResolverTypeWrapper<Record<PropertyKey, never>>;
  Template: ResolverTypeWrapper<Omit<Template, 'columns'> & { columns: ReadonlyArray<ResolversTypes['Column']> }>;
  TemplateContext: TemplateContext;
  TemplateSection: ResolverTypeWrapper<TemplateSection>;
  TemplateTable: ResolverTypeWrapper<Omit<TemplateTable, 'columns'> & { columns: ReadonlyArray<ResolversTypes['Column']> }>;
  TextNotation: TextNotation;
  TextRule: TextRule;
  UploadFileInput: UploadFileInput;
  ValidationReport: ResolverTypeWrapper<ValidationReport>;
  WebhookDelivery: ResolverTypeWrapper<WebhookDelivery>;
  WebhookDeliveryStatus: WebhookDeliveryStatus;
  WriteMode: WriteMode;
};

/** Mapping between all available schema types and the resolvers parents */
export type ResolversParentTypes = {
  AllInOneInput: AllInOneInput;
  BindingRule: BindingRule;
  Boolean: Scalars['Boolean']['output'];
  Boundaries: Boundaries;
  Catalog: Catalog;
  CoatingRule: CoatingRule;
  Column: Column;
  ColumnInput: ColumnInput;
  ContentCreationInput: ContentCreationInput;
  ContentCreationStep: ContentCreationStep;
  ContentItem: ItemRef;
  ContentItemConnection: Page<ItemRef>;
  ContentItemEdge: Omit<ContentItemEdge, 'node'> & { node?: Maybe<ResolversParentTypes['ContentItem']> };
  ContentItemWithdrawal: ContentItemWithdrawal;
  ContentSet: EntityRef;
  ContentSetConnection: Page<EntityRef>;
  ContentSetEdge: Omit<ContentSetEdge, 'node'> & { node?: Maybe<ResolversParentTypes['ContentSet']> };
  ContentSetMappingInput: ContentSetMappingInput;
  DataMappingInput: DataMappingInput;
  DataMappingStep: DataMappingStep;
  DataRecord: RecordRef;
  DataRecordConnection: Page<RecordRef>;
  DataRecordEdge: Omit<DataRecordEdge, 'node'> & { node?: Maybe<ResolversParentTypes['DataRecord']> };
  DataRecordUpdate: DataRecordUpdate;
  DataSet: EntityRef;
  DataSetConnection: Page<EntityRef>;
  DataSetEdge: Omit<DataSetEdge, 'node'> & { node?: Maybe<ResolversParentTypes['DataSet']> };
  DataTable: TableRef;
  DateTime: Scalars['DateTime']['output'];
  DateTimeFilter: DateTimeFilter;
  Decimal: Scalars['Decimal']['output'];
  DecimalFilter: DecimalFilter;
  Document: EntityRef;
  DocumentConnection: Page<EntityRef>;
  DocumentEdge: Omit<DocumentEdge, 'node'> & { node?: Maybe<ResolversParentTypes['Document']> };
  DocumentSet: EntityRef;
  DocumentSetConnection: Page<EntityRef>;
  DocumentSetEdge: Omit<DocumentSetEdge, 'node'> & { node?: Maybe<ResolversParentTypes['DocumentSet']> };
  DocumentSetStructureInput: DocumentSetStructureInput;
  DocumentStructureInput: DocumentStructureInput;
  EmailCreationInput: EmailCreationInput;
  EmailMessage: EmailMessageModel;
  EmailReport: EmailReportModel;
  Entity: ResolversInterfaceTypes<ResolversParentTypes>['Entity'];
  EntityGroup: MatchGroup;
  EntityGroupConnection: Page<MatchGroup>;
  EntityGroupEdge: Omit<EntityGroupEdge, 'node'> & { node?: Maybe<ResolversParentTypes['EntityGroup']> };
  Field: RecordField;
  File: FileRef;
  FileConnection: Page<FileRef>;
  FileContent: FileContent;
  FileEdge: Omit<FileEdge, 'node'> & { node?: Maybe<ResolversParentTypes['File']> };
  Filter: Filter;
  Float: Scalars['Float']['output'];
  FloatFilter: FloatFilter;
  GatewayViewer: GatewayViewer;
  HasMetadata: ResolversInterfaceTypes<ResolversParentTypes>['HasMetadata'];
  HasProperties: ResolversInterfaceTypes<ResolversParentTypes>['HasProperties'];
  HtmlSource: HtmlSource;
  ID: Scalars['ID']['output'];
  InlineData: InlineData;
  Int: Scalars['Int']['output'];
  JSON: Scalars['JSON']['output'];
  JSONObject: Scalars['JSONObject']['output'];
  Job: JobRef;
  JobConnection: Page<JobRef>;
  JobCreationInput: JobCreationInput;
  JobCreationStep: JobCreationStep;
  JobEdge: Omit<JobEdge, 'node'> & { node?: Maybe<ResolversParentTypes['Job']> };
  JobSegment: EntityRef;
  JobSegmentConnection: Page<EntityRef>;
  JobSegmentEdge: Omit<JobSegmentEdge, 'node'> & { node?: Maybe<ResolversParentTypes['JobSegment']> };
  JobSet: EntityRef;
  JobSetConnection: Page<EntityRef>;
  JobSetEdge: Omit<JobSetEdge, 'node'> & { node?: Maybe<ResolversParentTypes['JobSet']> };
  JobStatistics: JobStatistics;
  JobStructureInput: JobStructureInput;
  Match: MatchRef;
  MatchConnection: Page<MatchRef>;
  MatchEdge: Omit<MatchEdge, 'node'> & { node?: Maybe<ResolversParentTypes['Match']> };
  Media: Media;
  Mutation: Record<PropertyKey, never>;
  NameRule: NameRule;
  Node: ResolversInterfaceTypes<ResolversParentTypes>['Node'];
  NumberRule: NumberRule;
  Operation: OperationState;
  OperationConnection: Omit<OperationConnection, 'edges' | 'nodes'> & { edges: ReadonlyArray<ResolversParentTypes['OperationEdge']>, nodes: ReadonlyArray<Maybe<ResolversParentTypes['Operation']>> };
  OperationEdge: Omit<OperationEdge, 'node'> & { node?: Maybe<ResolversParentTypes['Operation']> };
  OperationError: OperationError;
  OperationInput: OperationInput;
  OperationResult: OperationResultModel;
  Order: Order;
  OutputCreationInput: OutputCreationInput;
  OutputCreationStep: OutputCreationStep;
  OutputSource: OutputSource;
  PageCount: PageCount;
  PageInfo: PageInfo;
  PdfPreviewInput: PdfPreviewInput;
  PdfVtMappingInput: PdfVtMappingInput;
  PreviewDataFile: PreviewDataFile;
  PreviewSource: PreviewSource;
  PrintBatch: BatchRecord;
  PrintBatchConnection: Page<BatchRecord>;
  PrintBatchEdge: Omit<PrintBatchEdge, 'node'> & { node?: Maybe<ResolversParentTypes['PrintBatch']> };
  PrintBatchInput: PrintBatchInput;
  PrintBatchReprint: PrintBatchReprint;
  PrintBatchSelection: PrintBatchSelection;
  PrintBatchSource: PrintBatchSource;
  Property: Property;
  PropertyInput: PropertyInput;
  PropertyUpdate: PropertyUpdate;
  Query: Record<PropertyKey, never>;
  RecordProblem: RecordProblem;
  RecordSource: RecordSource;
  RenderHtmlInput: RenderHtmlInput;
  RenderImageInput: RenderImageInput;
  SafeInt: Scalars['SafeInt']['output'];
  SafeIntFilter: SafeIntFilter;
  SegmentStructureInput: SegmentStructureInput;
  Server: ServerRef;
  Service: Service;
  StartOptions: StartOptions;
  String: Scalars['String']['output'];
  StringFilter: StringFilter;
  Subscription: Record<PropertyKey, never>;
  Template: Omit<Template, 'columns'> & { columns: ReadonlyArray<ResolversParentTypes['Column']> };
  TemplateSection: TemplateSection;
  TemplateTable: Omit<TemplateTable, 'columns'> & { columns: ReadonlyArray<ResolversParentTypes['Column']> };
  TextRule: TextRule;
  UploadFileInput: UploadFileInput;
  ValidationReport: ValidationReport;
  WebhookDelivery: WebhookDelivery;
};

export type FromClaimDirectiveArgs = {
  name: Scalars['String']['input'];
};

export type FromClaimDirectiveResolver<Result, Parent, ContextType = GraphContext, Args = FromClaimDirectiveArgs> = DirectiveResolverFn<Result, Parent, ContextType, Args>;

export type BoundariesResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Boundaries'] = ResolversParentTypes['Boundaries']> = {
  end?: Resolver<ResolversTypes['SafeInt'], ParentType, ContextType>;
  start?: Resolver<ResolversTypes['SafeInt'], ParentType, ContextType>;
};

export type CatalogResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Catalog'] = ResolversParentTypes['Catalog']> = {
  ready?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  setsKnown?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  setsOnServer?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ColumnResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Column'] = ResolversParentTypes['Column']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  type?: Resolver<ResolversTypes['ColumnType'], ParentType, ContextType>;
};

export type ContentItemResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['ContentItem'] = ResolversParentTypes['ContentItem']> = {
  contentSet?: Resolver<Maybe<ResolversTypes['ContentSet']>, ParentType, ContextType>;
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  jobs?: Resolver<Maybe<ResolversTypes['JobConnection']>, ParentType, ContextType, Partial<ContentItemJobsArgs>>;
  pageCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  pages?: Resolver<Maybe<ReadonlyArray<ResolversTypes['PageCount']>>, ParentType, ContextType>;
  printBatches?: Resolver<Maybe<ReadonlyArray<ResolversTypes['PrintBatch']>>, ParentType, ContextType>;
  printState?: Resolver<Maybe<ResolversTypes['ContentItemPrintState']>, ParentType, ContextType>;
  properties?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  property?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<ContentItemPropertyArgs, 'name'>>;
  record?: Resolver<Maybe<ResolversTypes['DataRecord']>, ParentType, ContextType>;
  withdrawal?: Resolver<Maybe<ResolversTypes['ContentItemWithdrawal']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ContentItemConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['ContentItemConnection'] = ResolversParentTypes['ContentItemConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['ContentItemEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['ContentItem']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ContentItemEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['ContentItemEdge'] = ResolversParentTypes['ContentItemEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['ContentItem']>, ParentType, ContextType>;
};

export type ContentItemWithdrawalResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['ContentItemWithdrawal'] = ResolversParentTypes['ContentItemWithdrawal']> = {
  reason?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  withdrawnAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  withdrawnBy?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type ContentSetResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['ContentSet'] = ResolversParentTypes['ContentSet']> = {
  dataSets?: Resolver<Maybe<ReadonlyArray<ResolversTypes['DataSet']>>, ParentType, ContextType>;
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  itemCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  items?: Resolver<Maybe<ResolversTypes['ContentItemConnection']>, ParentType, ContextType, Partial<ContentSetItemsArgs>>;
  jobSets?: Resolver<Maybe<ResolversTypes['JobSetConnection']>, ParentType, ContextType, Partial<ContentSetJobSetsArgs>>;
  operation?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType>;
  pageCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  pages?: Resolver<Maybe<ReadonlyArray<ResolversTypes['PageCount']>>, ParentType, ContextType>;
  properties?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  property?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<ContentSetPropertyArgs, 'name'>>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type ContentSetConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['ContentSetConnection'] = ResolversParentTypes['ContentSetConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['ContentSetEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['ContentSet']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type ContentSetEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['ContentSetEdge'] = ResolversParentTypes['ContentSetEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['ContentSet']>, ParentType, ContextType>;
};

export type DataRecordResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DataRecord'] = ResolversParentTypes['DataRecord']> = {
  boundaries?: Resolver<Maybe<ResolversTypes['Boundaries']>, ParentType, ContextType>;
  contentItems?: Resolver<Maybe<ResolversTypes['ContentItemConnection']>, ParentType, ContextType, Partial<DataRecordContentItemsArgs>>;
  dataSet?: Resolver<Maybe<ResolversTypes['DataSet']>, ParentType, ContextType>;
  fields?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Field']>>, ParentType, ContextType, Partial<DataRecordFieldsArgs>>;
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  parent?: Resolver<Maybe<ResolversTypes['DataRecord']>, ParentType, ContextType>;
  previewUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<DataRecordPreviewUrlArgs, 'format' | 'template'>>;
  properties?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  property?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<DataRecordPropertyArgs, 'name'>>;
  table?: Resolver<Maybe<ResolversTypes['DataTable']>, ParentType, ContextType, RequireFields<DataRecordTableArgs, 'name'>>;
  tables?: Resolver<Maybe<ReadonlyArray<ResolversTypes['DataTable']>>, ParentType, ContextType>;
  value?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType, RequireFields<DataRecordValueArgs, 'name'>>;
  values?: Resolver<Maybe<ResolversTypes['JSONObject']>, ParentType, ContextType, Partial<DataRecordValuesArgs>>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type DataRecordConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DataRecordConnection'] = ResolversParentTypes['DataRecordConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['DataRecordEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['DataRecord']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type DataRecordEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DataRecordEdge'] = ResolversParentTypes['DataRecordEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['DataRecord']>, ParentType, ContextType>;
};

export type DataSetResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DataSet'] = ResolversParentTypes['DataSet']> = {
  columns?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Column']>>, ParentType, ContextType>;
  contentSets?: Resolver<Maybe<ResolversTypes['ContentSetConnection']>, ParentType, ContextType, Partial<DataSetContentSetsArgs>>;
  exportUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<DataSetExportUrlArgs, 'format'>>;
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  operation?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType>;
  properties?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  property?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<DataSetPropertyArgs, 'name'>>;
  recordCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  records?: Resolver<Maybe<ResolversTypes['DataRecordConnection']>, ParentType, ContextType, Partial<DataSetRecordsArgs>>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type DataSetConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DataSetConnection'] = ResolversParentTypes['DataSetConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['DataSetEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['DataSet']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type DataSetEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DataSetEdge'] = ResolversParentTypes['DataSetEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['DataSet']>, ParentType, ContextType>;
};

export type DataTableResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DataTable'] = ResolversParentTypes['DataTable']> = {
  columns?: Resolver<ReadonlyArray<ResolversTypes['Column']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  records?: Resolver<ResolversTypes['DataRecordConnection'], ParentType, ContextType, Partial<DataTableRecordsArgs>>;
};

export interface DateTimeScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['DateTime'], any> {
  name: 'DateTime';
}

export interface DecimalScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['Decimal'], any> {
  name: 'Decimal';
}

export type DocumentResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Document'] = ResolversParentTypes['Document']> = {
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  item?: Resolver<Maybe<ResolversTypes['ContentItem']>, ParentType, ContextType>;
  metadata?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type DocumentConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DocumentConnection'] = ResolversParentTypes['DocumentConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['DocumentEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['Document']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type DocumentEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DocumentEdge'] = ResolversParentTypes['DocumentEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['Document']>, ParentType, ContextType>;
};

export type DocumentSetResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DocumentSet'] = ResolversParentTypes['DocumentSet']> = {
  documents?: Resolver<Maybe<ResolversTypes['DocumentConnection']>, ParentType, ContextType, Partial<DocumentSetDocumentsArgs>>;
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  metadata?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type DocumentSetConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DocumentSetConnection'] = ResolversParentTypes['DocumentSetConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['DocumentSetEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['DocumentSet']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type DocumentSetEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['DocumentSetEdge'] = ResolversParentTypes['DocumentSetEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['DocumentSet']>, ParentType, ContextType>;
};

export type EmailMessageResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['EmailMessage'] = ResolversParentTypes['EmailMessage']> = {
  attachments?: Resolver<ReadonlyArray<ResolversTypes['File']>, ParentType, ContextType>;
  bcc?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  body?: Resolver<Maybe<ResolversTypes['File']>, ParentType, ContextType>;
  cc?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  eml?: Resolver<Maybe<ResolversTypes['File']>, ParentType, ContextType>;
  from?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  headers?: Resolver<ReadonlyArray<ResolversTypes['Property']>, ParentType, ContextType>;
  inlineAttachments?: Resolver<ReadonlyArray<ResolversTypes['File']>, ParentType, ContextType>;
  replyTo?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  subject?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  text?: Resolver<Maybe<ResolversTypes['File']>, ParentType, ContextType>;
  to?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type EmailReportResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['EmailReport'] = ResolversParentTypes['EmailReport']> = {
  messages?: Resolver<ReadonlyArray<ResolversTypes['EmailMessage']>, ParentType, ContextType>;
  problems?: Resolver<ReadonlyArray<ResolversTypes['RecordProblem']>, ParentType, ContextType>;
  sent?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  total?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type EntityResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Entity'] = ResolversParentTypes['Entity']> = {
  __resolveType: TypeResolveFn<'ContentItem' | 'ContentSet' | 'DataRecord' | 'DataSet' | 'Document' | 'DocumentSet' | 'Job' | 'JobSegment' | 'JobSet', ParentType, ContextType>;
};

export type EntityGroupResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['EntityGroup'] = ResolversParentTypes['EntityGroup']> = {
  matches?: Resolver<ResolversTypes['MatchConnection'], ParentType, ContextType, Partial<EntityGroupMatchesArgs>>;
};

export type EntityGroupConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['EntityGroupConnection'] = ResolversParentTypes['EntityGroupConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['EntityGroupEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['EntityGroup']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type EntityGroupEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['EntityGroupEdge'] = ResolversParentTypes['EntityGroupEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['EntityGroup']>, ParentType, ContextType>;
};

export type FieldResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Field'] = ResolversParentTypes['Field']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  text?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  type?: Resolver<ResolversTypes['ColumnType'], ParentType, ContextType>;
  value?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
};

export type FileResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['File'] = ResolversParentTypes['File']> = {
  directoryId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  kind?: Resolver<Maybe<ResolversTypes['FileKind']>, ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  pageImageUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<FilePageImageUrlArgs, 'page'>>;
  runtimeParameters?: Resolver<Maybe<ResolversTypes['JSON']>, ParentType, ContextType>;
  size?: Resolver<Maybe<ResolversTypes['SafeInt']>, ParentType, ContextType>;
  template?: Resolver<Maybe<ResolversTypes['Template']>, ParentType, ContextType>;
  url?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type FileConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['FileConnection'] = ResolversParentTypes['FileConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['FileEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['File']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type FileEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['FileEdge'] = ResolversParentTypes['FileEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['File']>, ParentType, ContextType>;
};

export type GatewayViewerResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['GatewayViewer'] = ResolversParentTypes['GatewayViewer']> = {
  caller?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  scopes?: Resolver<ReadonlyArray<ResolversTypes['String']>, ParentType, ContextType>;
  tenant?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type HasMetadataResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['HasMetadata'] = ResolversParentTypes['HasMetadata']> = {
  __resolveType: TypeResolveFn<'Document' | 'DocumentSet' | 'Job' | 'JobSegment' | 'JobSet', ParentType, ContextType>;
};

export type HasPropertiesResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['HasProperties'] = ResolversParentTypes['HasProperties']> = {
  __resolveType: TypeResolveFn<'ContentItem' | 'ContentSet' | 'DataRecord' | 'DataSet' | 'Job' | 'JobSet', ParentType, ContextType>;
};

export interface JsonScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSON'], any> {
  name: 'JSON';
}

export interface JsonObjectScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['JSONObject'], any> {
  name: 'JSONObject';
}

export type JobResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Job'] = ResolversParentTypes['Job']> = {
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  itemCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  items?: Resolver<Maybe<ResolversTypes['ContentItemConnection']>, ParentType, ContextType, Partial<JobItemsArgs>>;
  jobSet?: Resolver<Maybe<ResolversTypes['JobSet']>, ParentType, ContextType>;
  metadata?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  pageCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  properties?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  property?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<JobPropertyArgs, 'name'>>;
  segments?: Resolver<Maybe<ResolversTypes['JobSegmentConnection']>, ParentType, ContextType, Partial<JobSegmentsArgs>>;
  statistics?: Resolver<Maybe<ResolversTypes['JobStatistics']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type JobConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobConnection'] = ResolversParentTypes['JobConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['JobEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['Job']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type JobEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobEdge'] = ResolversParentTypes['JobEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['Job']>, ParentType, ContextType>;
};

export type JobSegmentResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobSegment'] = ResolversParentTypes['JobSegment']> = {
  documentSets?: Resolver<Maybe<ResolversTypes['DocumentSetConnection']>, ParentType, ContextType, Partial<JobSegmentDocumentSetsArgs>>;
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  metadata?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type JobSegmentConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobSegmentConnection'] = ResolversParentTypes['JobSegmentConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['JobSegmentEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['JobSegment']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type JobSegmentEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobSegmentEdge'] = ResolversParentTypes['JobSegmentEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['JobSegment']>, ParentType, ContextType>;
};

export type JobSetResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobSet'] = ResolversParentTypes['JobSet']> = {
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  itemCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  jobs?: Resolver<Maybe<ResolversTypes['JobConnection']>, ParentType, ContextType, Partial<JobSetJobsArgs>>;
  metadata?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  operation?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType>;
  outputs?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Operation']>>, ParentType, ContextType>;
  pageCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  properties?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Property']>>, ParentType, ContextType>;
  property?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<JobSetPropertyArgs, 'name'>>;
  statistics?: Resolver<Maybe<ResolversTypes['JobStatistics']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type JobSetConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobSetConnection'] = ResolversParentTypes['JobSetConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['JobSetEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['JobSet']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type JobSetEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobSetEdge'] = ResolversParentTypes['JobSetEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['JobSet']>, ParentType, ContextType>;
};

export type JobStatisticsResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['JobStatistics'] = ResolversParentTypes['JobStatistics']> = {
  documents?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  media?: Resolver<ReadonlyArray<ResolversTypes['PageCount']>, ParentType, ContextType>;
  pages?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  sheets?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type MatchResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Match'] = ResolversParentTypes['Match']> = {
  entity?: Resolver<Maybe<ResolversTypes['HasProperties']>, ParentType, ContextType>;
  sortKey?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type MatchConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['MatchConnection'] = ResolversParentTypes['MatchConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['MatchEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['Match']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type MatchEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['MatchEdge'] = ResolversParentTypes['MatchEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['Match']>, ParentType, ContextType>;
};

export type MediaResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Media'] = ResolversParentTypes['Media']> = {
  height?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  size?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  width?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type MutationResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Mutation'] = ResolversParentTypes['Mutation']> = {
  addDataRecords?: Resolver<ResolversTypes['DataSet'], ParentType, ContextType, RequireFields<MutationAddDataRecordsArgs, 'dataSetId' | 'records'>>;
  addDetailRecords?: Resolver<ResolversTypes['DataRecord'], ParentType, ContextType, RequireFields<MutationAddDetailRecordsArgs, 'recordId' | 'records' | 'table'>>;
  cancelOperation?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationCancelOperationArgs, 'id'>>;
  convertToPdf?: Resolver<ResolversTypes['File'], ParentType, ContextType, RequireFields<MutationConvertToPdfArgs, 'file' | 'from'>>;
  createPdfPreview?: Resolver<ResolversTypes['File'], ParentType, ContextType, RequireFields<MutationCreatePdfPreviewArgs, 'input'>>;
  createPrintBatch?: Resolver<Maybe<ResolversTypes['PrintBatch']>, ParentType, ContextType, RequireFields<MutationCreatePrintBatchArgs, 'input'>>;
  deleteContentSet?: Resolver<ResolversTypes['ID'], ParentType, ContextType, RequireFields<MutationDeleteContentSetArgs, 'id'>>;
  deleteDataSet?: Resolver<ResolversTypes['ID'], ParentType, ContextType, RequireFields<MutationDeleteDataSetArgs, 'id'>>;
  deleteFile?: Resolver<ResolversTypes['ID'], ParentType, ContextType, RequireFields<MutationDeleteFileArgs, 'id'>>;
  deleteJobSet?: Resolver<ResolversTypes['ID'], ParentType, ContextType, RequireFields<MutationDeleteJobSetArgs, 'id'>>;
  discardPrintBatch?: Resolver<Maybe<ResolversTypes['PrintBatch']>, ParentType, ContextType, RequireFields<MutationDiscardPrintBatchArgs, 'id'>>;
  forgetOperation?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType, RequireFields<MutationForgetOperationArgs, 'id'>>;
  releasePrintBatch?: Resolver<Maybe<ResolversTypes['PrintBatch']>, ParentType, ContextType, RequireFields<MutationReleasePrintBatchArgs, 'id'>>;
  rerunOperation?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationRerunOperationArgs, 'id'>>;
  resendWebhooks?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType, RequireFields<MutationResendWebhooksArgs, 'operationId'>>;
  restoreContentItems?: Resolver<Maybe<ReadonlyArray<Maybe<ResolversTypes['ContentItem']>>>, ParentType, ContextType, RequireFields<MutationRestoreContentItemsArgs, 'ids'>>;
  setMetadata?: Resolver<ReadonlyArray<Maybe<ResolversTypes['HasMetadata']>>, ParentType, ContextType, RequireFields<MutationSetMetadataArgs, 'entity' | 'mode' | 'updates'>>;
  setProperties?: Resolver<ReadonlyArray<Maybe<ResolversTypes['HasProperties']>>, ParentType, ContextType, RequireFields<MutationSetPropertiesArgs, 'entity' | 'mode' | 'updates'>>;
  startAllInOne?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartAllInOneArgs, 'input'>>;
  startContentCreation?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartContentCreationArgs, 'input'>>;
  startContentSetMapping?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartContentSetMappingArgs, 'input'>>;
  startDataMapping?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartDataMappingArgs, 'input'>>;
  startDataValidation?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartDataValidationArgs, 'input'>>;
  startEmailCreation?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartEmailCreationArgs, 'input'>>;
  startJobCreation?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartJobCreationArgs, 'input'>>;
  startJobCreationFromStructure?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartJobCreationFromStructureArgs, 'jobs'>>;
  startOutputCreation?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartOutputCreationArgs, 'input'>>;
  startPdfVtMapping?: Resolver<ResolversTypes['Operation'], ParentType, ContextType, RequireFields<MutationStartPdfVtMappingArgs, 'input'>>;
  updateDataRecords?: Resolver<ReadonlyArray<Maybe<ResolversTypes['DataRecord']>>, ParentType, ContextType, RequireFields<MutationUpdateDataRecordsArgs, 'updates'>>;
  uploadFile?: Resolver<ResolversTypes['File'], ParentType, ContextType, RequireFields<MutationUploadFileArgs, 'input'>>;
  withdrawContentItems?: Resolver<Maybe<ReadonlyArray<Maybe<ResolversTypes['ContentItem']>>>, ParentType, ContextType, RequireFields<MutationWithdrawContentItemsArgs, 'ids' | 'reason'>>;
};

export type NodeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Node'] = ResolversParentTypes['Node']> = {
  __resolveType: TypeResolveFn<'ContentItem' | 'ContentSet' | 'DataRecord' | 'DataSet' | 'Document' | 'DocumentSet' | 'File' | 'Job' | 'JobSegment' | 'JobSet' | 'Operation', ParentType, ContextType>;
};

export type OperationResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Operation'] = ResolversParentTypes['Operation']> = {
  delivers?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['OperationError']>, ParentType, ContextType>;
  external?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  finishedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  forgottenAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  globalId?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  inputs?: Resolver<ReadonlyArray<ResolversTypes['OperationInput']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['OperationKind'], ParentType, ContextType>;
  label?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  pageCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  printBatch?: Resolver<Maybe<ResolversTypes['PrintBatch']>, ParentType, ContextType>;
  progress?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  ranToEnd?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  recordCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  rerunOf?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType>;
  result?: Resolver<Maybe<ResolversTypes['OperationResult']>, ParentType, ContextType>;
  sources?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Entity']>>, ParentType, ContextType>;
  stampError?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  startedAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  startedBy?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['OperationStatus'], ParentType, ContextType>;
  step?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  template?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  templateParameters?: Resolver<Maybe<ResolversTypes['JSONObject']>, ParentType, ContextType>;
  tenant?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  webhooks?: Resolver<ReadonlyArray<ResolversTypes['WebhookDelivery']>, ParentType, ContextType>;
  __isTypeOf?: IsTypeOfResolverFn<ParentType, ContextType>;
};

export type OperationConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['OperationConnection'] = ResolversParentTypes['OperationConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['OperationEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['Operation']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type OperationEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['OperationEdge'] = ResolversParentTypes['OperationEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType>;
};

export type OperationErrorResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['OperationError'] = ResolversParentTypes['OperationError']> = {
  code?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type OperationInputResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['OperationInput'] = ResolversParentTypes['OperationInput']> = {
  fileId?: Resolver<Maybe<ResolversTypes['ID']>, ParentType, ContextType>;
  kind?: Resolver<ResolversTypes['FileKind'], ParentType, ContextType>;
  name?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type OperationResultResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['OperationResult'] = ResolversParentTypes['OperationResult']> = {
  contentSets?: Resolver<ReadonlyArray<ResolversTypes['ContentSet']>, ParentType, ContextType>;
  dataSet?: Resolver<Maybe<ResolversTypes['DataSet']>, ParentType, ContextType>;
  email?: Resolver<Maybe<ResolversTypes['EmailReport']>, ParentType, ContextType>;
  files?: Resolver<ReadonlyArray<ResolversTypes['File']>, ParentType, ContextType>;
  jobSet?: Resolver<Maybe<ResolversTypes['JobSet']>, ParentType, ContextType>;
  paths?: Resolver<ReadonlyArray<ResolversTypes['String']>, ParentType, ContextType>;
  validation?: Resolver<Maybe<ResolversTypes['ValidationReport']>, ParentType, ContextType>;
};

export type PageCountResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['PageCount'] = ResolversParentTypes['PageCount']> = {
  count?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  media?: Resolver<ResolversTypes['Media'], ParentType, ContextType>;
};

export type PageInfoResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['PageInfo'] = ResolversParentTypes['PageInfo']> = {
  endCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  hasNextPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  hasPreviousPage?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  startCursor?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type PrintBatchResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['PrintBatch'] = ResolversParentTypes['PrintBatch']> = {
  createdAt?: Resolver<ResolversTypes['DateTime'], ParentType, ContextType>;
  createdBy?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  documentCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  error?: Resolver<Maybe<ResolversTypes['OperationError']>, ParentType, ContextType>;
  hasWithdrawnItems?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  id?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  itemCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  items?: Resolver<Maybe<ResolversTypes['ContentItemConnection']>, ParentType, ContextType, Partial<PrintBatchItemsArgs>>;
  jobCreation?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType>;
  jobSet?: Resolver<Maybe<ResolversTypes['JobSet']>, ParentType, ContextType>;
  label?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  outputCreation?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType>;
  outputPreset?: Resolver<ResolversTypes['ID'], ParentType, ContextType>;
  pageCount?: Resolver<Maybe<ResolversTypes['Int']>, ParentType, ContextType>;
  releasedAt?: Resolver<Maybe<ResolversTypes['DateTime']>, ParentType, ContextType>;
  releasedBy?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  reprintReason?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['PrintBatchStatus'], ParentType, ContextType>;
  tenant?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  unfinishedSetCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type PrintBatchConnectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['PrintBatchConnection'] = ResolversParentTypes['PrintBatchConnection']> = {
  edges?: Resolver<ReadonlyArray<ResolversTypes['PrintBatchEdge']>, ParentType, ContextType>;
  nodes?: Resolver<ReadonlyArray<Maybe<ResolversTypes['PrintBatch']>>, ParentType, ContextType>;
  pageInfo?: Resolver<ResolversTypes['PageInfo'], ParentType, ContextType>;
  totalCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export type PrintBatchEdgeResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['PrintBatchEdge'] = ResolversParentTypes['PrintBatchEdge']> = {
  cursor?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  node?: Resolver<Maybe<ResolversTypes['PrintBatch']>, ParentType, ContextType>;
};

export type PropertyResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Property'] = ResolversParentTypes['Property']> = {
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  value?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
};

export type QueryResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Query'] = ResolversParentTypes['Query']> = {
  contentItem?: Resolver<Maybe<ResolversTypes['ContentItem']>, ParentType, ContextType, RequireFields<QueryContentItemArgs, 'id'>>;
  contentItems?: Resolver<Maybe<ResolversTypes['ContentItemConnection']>, ParentType, ContextType, RequireFields<QueryContentItemsArgs, 'where'>>;
  contentSet?: Resolver<Maybe<ResolversTypes['ContentSet']>, ParentType, ContextType, RequireFields<QueryContentSetArgs, 'id'>>;
  contentSets?: Resolver<Maybe<ResolversTypes['ContentSetConnection']>, ParentType, ContextType, Partial<QueryContentSetsArgs>>;
  dataRecord?: Resolver<Maybe<ResolversTypes['DataRecord']>, ParentType, ContextType, RequireFields<QueryDataRecordArgs, 'id'>>;
  dataRecords?: Resolver<Maybe<ResolversTypes['DataRecordConnection']>, ParentType, ContextType, RequireFields<QueryDataRecordsArgs, 'where'>>;
  dataSet?: Resolver<Maybe<ResolversTypes['DataSet']>, ParentType, ContextType, RequireFields<QueryDataSetArgs, 'id'>>;
  dataSets?: Resolver<Maybe<ResolversTypes['DataSetConnection']>, ParentType, ContextType, Partial<QueryDataSetsArgs>>;
  document?: Resolver<Maybe<ResolversTypes['Document']>, ParentType, ContextType, RequireFields<QueryDocumentArgs, 'id'>>;
  documentSet?: Resolver<Maybe<ResolversTypes['DocumentSet']>, ParentType, ContextType, RequireFields<QueryDocumentSetArgs, 'id'>>;
  entityGroups?: Resolver<Maybe<ResolversTypes['EntityGroupConnection']>, ParentType, ContextType, RequireFields<QueryEntityGroupsArgs, 'entity' | 'groupBy' | 'where'>>;
  file?: Resolver<Maybe<ResolversTypes['File']>, ParentType, ContextType, RequireFields<QueryFileArgs, 'id'>>;
  files?: Resolver<Maybe<ResolversTypes['FileConnection']>, ParentType, ContextType, Partial<QueryFilesArgs>>;
  job?: Resolver<Maybe<ResolversTypes['Job']>, ParentType, ContextType, RequireFields<QueryJobArgs, 'id'>>;
  jobSegment?: Resolver<Maybe<ResolversTypes['JobSegment']>, ParentType, ContextType, RequireFields<QueryJobSegmentArgs, 'id'>>;
  jobSet?: Resolver<Maybe<ResolversTypes['JobSet']>, ParentType, ContextType, RequireFields<QueryJobSetArgs, 'id'>>;
  jobSets?: Resolver<Maybe<ResolversTypes['JobSetConnection']>, ParentType, ContextType, Partial<QueryJobSetsArgs>>;
  jobs?: Resolver<Maybe<ResolversTypes['JobConnection']>, ParentType, ContextType, RequireFields<QueryJobsArgs, 'where'>>;
  node?: Resolver<Maybe<ResolversTypes['Node']>, ParentType, ContextType, RequireFields<QueryNodeArgs, 'globalId'>>;
  operation?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType, RequireFields<QueryOperationArgs, 'id'>>;
  operationByKey?: Resolver<Maybe<ResolversTypes['Operation']>, ParentType, ContextType, RequireFields<QueryOperationByKeyArgs, 'idempotencyKey'>>;
  operations?: Resolver<Maybe<ResolversTypes['OperationConnection']>, ParentType, ContextType, Partial<QueryOperationsArgs>>;
  printBatch?: Resolver<Maybe<ResolversTypes['PrintBatch']>, ParentType, ContextType, RequireFields<QueryPrintBatchArgs, 'id'>>;
  printBatches?: Resolver<Maybe<ResolversTypes['PrintBatchConnection']>, ParentType, ContextType, Partial<QueryPrintBatchesArgs>>;
  renderHtml?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<QueryRenderHtmlArgs, 'input'>>;
  renderImage?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<QueryRenderImageArgs, 'input'>>;
  server?: Resolver<Maybe<ResolversTypes['Server']>, ParentType, ContextType>;
  templateResourceUrl?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType, RequireFields<QueryTemplateResourceUrlArgs, 'path' | 'template'>>;
  viewer?: Resolver<ResolversTypes['GatewayViewer'], ParentType, ContextType>;
  waitingItems?: Resolver<Maybe<ResolversTypes['ContentItemConnection']>, ParentType, ContextType, RequireFields<QueryWaitingItemsArgs, 'selection'>>;
};

export type RecordProblemResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['RecordProblem'] = ResolversParentTypes['RecordProblem']> = {
  message?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  record?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
};

export interface SafeIntScalarConfig extends GraphQLScalarTypeConfig<ResolversTypes['SafeInt'], any> {
  name: 'SafeInt';
}

export type ServerResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Server'] = ResolversParentTypes['Server']> = {
  catalog?: Resolver<Maybe<ResolversTypes['Catalog']>, ParentType, ContextType>;
  sandbox?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  services?: Resolver<Maybe<ReadonlyArray<ResolversTypes['Service']>>, ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type ServiceResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Service'] = ResolversParentTypes['Service']> = {
  available?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  version?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type SubscriptionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Subscription'] = ResolversParentTypes['Subscription']> = {
  operationProgress?: SubscriptionResolver<ResolversTypes['Operation'], "operationProgress", ParentType, ContextType, RequireFields<SubscriptionOperationProgressArgs, 'id'>>;
  operationUpdates?: SubscriptionResolver<ResolversTypes['Operation'], "operationUpdates", ParentType, ContextType, Partial<SubscriptionOperationUpdatesArgs>>;
};

export type TemplateResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['Template'] = ResolversParentTypes['Template']> = {
  columns?: Resolver<ReadonlyArray<ResolversTypes['Column']>, ParentType, ContextType>;
  sections?: Resolver<ReadonlyArray<ResolversTypes['TemplateSection']>, ParentType, ContextType>;
  tables?: Resolver<ReadonlyArray<ResolversTypes['TemplateTable']>, ParentType, ContextType>;
};

export type TemplateSectionResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['TemplateSection'] = ResolversParentTypes['TemplateSection']> = {
  context?: Resolver<Maybe<ResolversTypes['TemplateContext']>, ParentType, ContextType>;
  duplex?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  height?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  portrait?: Resolver<Maybe<ResolversTypes['Boolean']>, ParentType, ContextType>;
  size?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  width?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
};

export type TemplateTableResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['TemplateTable'] = ResolversParentTypes['TemplateTable']> = {
  columns?: Resolver<ReadonlyArray<ResolversTypes['Column']>, ParentType, ContextType>;
  name?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  tables?: Resolver<ReadonlyArray<ResolversTypes['TemplateTable']>, ParentType, ContextType>;
};

export type ValidationReportResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['ValidationReport'] = ResolversParentTypes['ValidationReport']> = {
  problems?: Resolver<ReadonlyArray<ResolversTypes['RecordProblem']>, ParentType, ContextType>;
  recordCount?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  valid?: Resolver<ResolversTypes['Boolean'], ParentType, ContextType>;
};

export type WebhookDeliveryResolvers<ContextType = GraphContext, ParentType extends ResolversParentTypes['WebhookDelivery'] = ResolversParentTypes['WebhookDelivery']> = {
  attempts?: Resolver<ResolversTypes['Int'], ParentType, ContextType>;
  endpoint?: Resolver<ResolversTypes['String'], ParentType, ContextType>;
  lastError?: Resolver<Maybe<ResolversTypes['String']>, ParentType, ContextType>;
  status?: Resolver<ResolversTypes['WebhookDeliveryStatus'], ParentType, ContextType>;
};

export type Resolvers<ContextType = GraphContext> = {
  Boundaries?: BoundariesResolvers<ContextType>;
  Catalog?: CatalogResolvers<ContextType>;
  Column?: ColumnResolvers<ContextType>;
  ContentItem?: ContentItemResolvers<ContextType>;
  ContentItemConnection?: ContentItemConnectionResolvers<ContextType>;
  ContentItemEdge?: ContentItemEdgeResolvers<ContextType>;
  ContentItemWithdrawal?: ContentItemWithdrawalResolvers<ContextType>;
  ContentSet?: ContentSetResolvers<ContextType>;
  ContentSetConnection?: ContentSetConnectionResolvers<ContextType>;
  ContentSetEdge?: ContentSetEdgeResolvers<ContextType>;
  DataRecord?: DataRecordResolvers<ContextType>;
  DataRecordConnection?: DataRecordConnectionResolvers<ContextType>;
  DataRecordEdge?: DataRecordEdgeResolvers<ContextType>;
  DataSet?: DataSetResolvers<ContextType>;
  DataSetConnection?: DataSetConnectionResolvers<ContextType>;
  DataSetEdge?: DataSetEdgeResolvers<ContextType>;
  DataTable?: DataTableResolvers<ContextType>;
  DateTime?: GraphQLScalarType;
  Decimal?: GraphQLScalarType;
  Document?: DocumentResolvers<ContextType>;
  DocumentConnection?: DocumentConnectionResolvers<ContextType>;
  DocumentEdge?: DocumentEdgeResolvers<ContextType>;
  DocumentSet?: DocumentSetResolvers<ContextType>;
  DocumentSetConnection?: DocumentSetConnectionResolvers<ContextType>;
  DocumentSetEdge?: DocumentSetEdgeResolvers<ContextType>;
  EmailMessage?: EmailMessageResolvers<ContextType>;
  EmailReport?: EmailReportResolvers<ContextType>;
  Entity?: EntityResolvers<ContextType>;
  EntityGroup?: EntityGroupResolvers<ContextType>;
  EntityGroupConnection?: EntityGroupConnectionResolvers<ContextType>;
  EntityGroupEdge?: EntityGroupEdgeResolvers<ContextType>;
  Field?: FieldResolvers<ContextType>;
  File?: FileResolvers<ContextType>;
  FileConnection?: FileConnectionResolvers<ContextType>;
  FileEdge?: FileEdgeResolvers<ContextType>;
  GatewayViewer?: GatewayViewerResolvers<ContextType>;
  HasMetadata?: HasMetadataResolvers<ContextType>;
  HasProperties?: HasPropertiesResolvers<ContextType>;
  JSON?: GraphQLScalarType;
  JSONObject?: GraphQLScalarType;
  Job?: JobResolvers<ContextType>;
  JobConnection?: JobConnectionResolvers<ContextType>;
  JobEdge?: JobEdgeResolvers<ContextType>;
  JobSegment?: JobSegmentResolvers<ContextType>;
  JobSegmentConnection?: JobSegmentConnectionResolvers<ContextType>;
  JobSegmentEdge?: JobSegmentEdgeResolvers<ContextType>;
  JobSet?: JobSetResolvers<ContextType>;
  JobSetConnection?: JobSetConnectionResolvers<ContextType>;
  JobSetEdge?: JobSetEdgeResolvers<ContextType>;
  JobStatistics?: JobStatisticsResolvers<ContextType>;
  Match?: MatchResolvers<ContextType>;
  MatchConnection?: MatchConnectionResolvers<ContextType>;
  MatchEdge?: MatchEdgeResolvers<ContextType>;
  Media?: MediaResolvers<ContextType>;
  Mutation?: MutationResolvers<ContextType>;
  Node?: NodeResolvers<ContextType>;
  Operation?: OperationResolvers<ContextType>;
  OperationConnection?: OperationConnectionResolvers<ContextType>;
  OperationEdge?: OperationEdgeResolvers<ContextType>;
  OperationError?: OperationErrorResolvers<ContextType>;
  OperationInput?: OperationInputResolvers<ContextType>;
  OperationResult?: OperationResultResolvers<ContextType>;
  PageCount?: PageCountResolvers<ContextType>;
  PageInfo?: PageInfoResolvers<ContextType>;
  PrintBatch?: PrintBatchResolvers<ContextType>;
  PrintBatchConnection?: PrintBatchConnectionResolvers<ContextType>;
  PrintBatchEdge?: PrintBatchEdgeResolvers<ContextType>;
  Property?: PropertyResolvers<ContextType>;
  Query?: QueryResolvers<ContextType>;
  RecordProblem?: RecordProblemResolvers<ContextType>;
  SafeInt?: GraphQLScalarType;
  Server?: ServerResolvers<ContextType>;
  Service?: ServiceResolvers<ContextType>;
  Subscription?: SubscriptionResolvers<ContextType>;
  Template?: TemplateResolvers<ContextType>;
  TemplateSection?: TemplateSectionResolvers<ContextType>;
  TemplateTable?: TemplateTableResolvers<ContextType>;
  ValidationReport?: ValidationReportResolvers<ContextType>;
  WebhookDelivery?: WebhookDeliveryResolvers<ContextType>;
};

export type DirectiveResolvers<ContextType = GraphContext> = {
  fromClaim?: FromClaimDirectiveResolver<any, any, ContextType>;
};
