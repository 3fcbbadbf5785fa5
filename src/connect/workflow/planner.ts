import { checkAllInOne, explainRefusal, planAllInOne, type AllInOneRequest } from "./all-in-one.js";
import { nounOf, type Entities, type SetType } from "../entities/entities.js";
import { badInput, notFound } from "../../shared/errors.js";
import { entityId, entityIds, fileReference, fileSegment, queryString } from "../identifiers.js";
import { recordDataList, type InlineData } from "../records/inline-data.js";
import type { JsonObject } from "../../shared/json.js";
import { inputFiles, jobsRead, type OperationPlan } from "./model.js";
import { hasParameters, runtimeParameters, type RuntimeParameters } from "./runtime-parameters.js";
import type { List } from "../../shared/list.js";
import type { Task } from "../../shared/task.js";
import type { DateUnit } from "../records/values.js";
import type { VersionSource } from "../version.js";

export interface SmtpSettings {
  host?: string;
  user?: string;
  password?: string;
  startTls: boolean;
  sender?: string;
}

interface MappingRequest {
  dataFile: string;
  config: string;
  parameters?: RuntimeParameters;
}

interface ContentSetMappingRequest extends MappingRequest {
  duplex?: boolean;
  tumble?: boolean;
}

interface ContentRequest {
  template: string;
  source: { dataSetId?: string | null; recordIds?: readonly string[] | null; data?: InlineData | null };
  parameters?: RuntimeParameters;
}

interface EmailRequest extends ContentRequest {
  section?: string | null;
  sender?: string | null;
  delivery?: "STORE" | "SEND_TO_SENDER" | "SEND";
  attachPdf?: boolean;
  attachWebPage?: boolean;
  eml?: boolean | null;
}

interface JobRequest {
  preset?: string | null;
  contentSetIds?: readonly string[] | null;
  parameters?: RuntimeParameters;
}

interface JobStructure {
  segments: readonly { documentSets: readonly { documents: readonly { contentItemIds: readonly string[] }[] }[] }[];
}

interface OutputRequest {
  preset: string;
  source: { jobSetId?: string | null; jobIds?: readonly string[] | null };
  createOnly?: boolean;
}

const EML_BY = "2021.1";

function mapFilled<T, U>(list: readonly T[], what: string, convert: (entry: T) => U): U[] {
  if (list.length === 0) throw badInput(`"${what}" is empty. Give at least one entry.`);
  return list.map(convert);
}

const inputsOfContent = ({ template, source }: ContentRequest): Pick<OperationPlan, "files" | "sets"> => ({
  files: inputFiles({ TEMPLATE: template }),
  sets: source.dataSetId == null ? undefined : { type: "DataSet", ids: [entityId(source.dataSetId)] },
});

/** Checks a request to start work, and chooses the route that this server has for it. It only reads from Connect. */
export class Planner {
  constructor(
    private readonly entities: Entities,
    private readonly version: VersionSource,
    private readonly dateUnit: DateUnit,
    private readonly smtp: SmtpSettings,
  ) {}

  async dataMapping(request: MappingRequest, validate: boolean): Promise<OperationPlan> {
    const path = `/${fileSegment(request.config, "config")}${validate ? "?validate=true" : ""}`;
    const identifier = fileReference(request.dataFile, "dataFile");
    const version = await this.version.get();
    // All-In-One took parameters for data mapping years before the data mapping service did.
    if (!validate && hasParameters(request.parameters) && !version.atLeast("2023.2")) {
      return planAllInOne({ dataMapping: request }, version);
    }
    const body = { identifier, parameters: runtimeParameters(request.parameters, version, "2023.2") };
    const files = inputFiles({ DATA_FILE: request.dataFile, DATA_MAPPING_CONFIG: request.config });
    return { service: "DATA_MAPPING", product: validate ? "validation" : "dataSet", path, body, files };
  }

  pdfVtMapping(dataFile: string, toContentSet: boolean): OperationPlan {
    const path = `/${toContentSet ? "pdfvtcs" : "pdfvtds"}/${fileSegment(dataFile, "dataFile")}`;
    const files = inputFiles({ DATA_FILE: dataFile });
    return { service: "DATA_MAPPING", product: toContentSet ? "contentSets" : "dataSet", path, files };
  }

  async contentSetMapping(request: ContentSetMappingRequest): Promise<OperationPlan> {
    const { duplex = false, tumble = false } = request;
    if (tumble && !duplex) throw badInput('"tumble" needs "duplex".');
    const path = `/createcontentset/${fileSegment(request.dataFile, "dataFile")}`;
    const version = await this.version.get();
    // An older server would read the route's name as a configuration's.
    version.require("2020.2", "Mapping a print file to a content set");
    const parameters = runtimeParameters(request.parameters, version, "2020.2");
    const body = { identifier: fileReference(request.config, "config"), defaults: { duplex, tumble }, parameters };
    const files = inputFiles({ DATA_FILE: request.dataFile, DATA_MAPPING_CONFIG: request.config });
    return { service: "DATA_MAPPING", product: "contentSets", path, body, files };
  }

  async contentCreation(request: ContentRequest, task: Task): Promise<OperationPlan> {
    const version = await this.version.get();
    const parameters = runtimeParameters(request.parameters, version, "2021.1");
    const { path, records } = await this.#source(request, !parameters || version.atLeast("2021.2"), task);
    const body = records || parameters ? { ...records, parameters } : undefined;
    return { service: "CONTENT_CREATION", product: "contentSets", path, body, ...inputsOfContent(request) };
  }

  async emailCreation(request: EmailRequest, task: Task): Promise<OperationPlan> {
    const version = await this.version.get();
    const sends = request.delivery === "SEND" || request.delivery === "SEND_TO_SENDER";
    const sender = request.sender ?? this.smtp.sender;
    const { host, user, password, startTls } = this.smtp;
    if (!sends) version.require("2020.1", "Storing email in place of sending it");
    if (request.eml && sends) throw badInput('"eml" needs the delivery STORE.');
    if (request.eml) version.require(EML_BY, "Storing email as EML files");
    if (sends && !host) throw badInput("The gateway has no mail server. Set SMTP_HOST, or use the delivery STORE.");
    if (sends && !sender) throw badInput('Sending mail needs a sender. Give "sender", or set SMTP_SENDER.');
    if (sender && /\p{Cc}/u.test(sender)) throw badInput('"sender" must be one line with no control characters.');

    const parameters = runtimeParameters(request.parameters, version, "2021.1");
    const { path, records } = await this.#source(request, version.atLeast("2024.1"), task);
    const body = {
      ...records,
      // The host alone decides whether mail leaves the server.
      ...(sends && { host, useAuth: user !== undefined, user, password, useStartTLS: startTls }),
      sender,
      useSender: request.delivery === "SEND_TO_SENDER",
      attachPdfPage: request.attachPdf ?? false,
      attachWebPage: request.attachWebPage ?? false,
      eml: (request.eml ?? (!sends && version.atLeast(EML_BY))) || undefined,
      parameters,
    };
    const query = queryString({ section: request.section });
    const product = sends ? "sentEmail" : "storedEmail";
    return { service: "EMAIL_CREATION", product, path: path + query, body, ...inputsOfContent(request) };
  }

  async jobCreation({ preset, contentSetIds, parameters }: JobRequest, task: Task): Promise<OperationPlan> {
    const setIds = contentSetIds ? entityIds(contentSetIds, "contentSetIds") : undefined;
    const sets = setIds && ({ type: "ContentSet", ids: setIds } as const);
    const plan = {
      service: "JOB_CREATION",
      product: "jobSet",
      files: inputFiles({ JOB_PRESET: preset }),
      sets,
    } as const;
    const path = preset == null ? undefined : `/${fileSegment(preset, "preset")}`;
    if (!path && !setIds) throw badInput('Give "preset", "contentSetIds", or both.');
    const version = await this.version.get();
    const checked = runtimeParameters(parameters, version, "2020.2");
    if (checked && !(path && setIds)) throw badInput('"parameters" need both "preset" and "contentSetIds".');

    const body = setIds && { identifiers: setIds.map(BigInt), parameters: checked };
    if (path) return { ...plan, path, body };
    // Only the route for a single set is in the vendor's documentation.
    if (version.atLeast("2024.1"))
      return setIds?.length === 1 ? { ...plan, path: `/default/${setIds[0]}` } : { ...plan, path: "/default", body };
    // Older servers need a preset or a structure: one job with a document for each item does the same.
    const itemsOf = async (id: string) =>
      this.#filled("ContentSet", id, await this.entities.items("ContentSet", id, task), task);
    const items = (await Promise.all((setIds ?? []).map(itemsOf))).flat();
    const documents = items.map(({ id }) => ({ contentItemIds: [id] }));
    return { ...this.jobStructure([{ segments: [{ documentSets: [{ documents }] }] }]), sets };
  }

  jobStructure(structure: readonly JobStructure[]): OperationPlan {
    const jobs = mapFilled(structure, "jobs", (job) => ({
      segments: mapFilled(job.segments, "segments", (segment) => ({
        documentsets: mapFilled(segment.documentSets, "documentSets", (documentSet) => ({
          documents: mapFilled(documentSet.documents, "documents", ({ contentItemIds }) => ({
            documentpages: entityIds(contentItemIds, "contentItemIds").map((id) => ({ contentitem: BigInt(id) })),
          })),
        })),
      })),
    }));
    return { service: "JOB_CREATION", product: "jobSet", path: "", body: { jobs }, files: [] };
  }

  outputCreation({ preset, source, createOnly = true }: OutputRequest): OperationPlan {
    const files = inputFiles({ OUTPUT_PRESET: preset });
    const plan = { service: "OUTPUT_CREATION", product: createOnly ? "files" : "paths", files } as const;
    const path = `/${fileSegment(preset, "preset")}`;
    if (source.jobSetId != null) {
      const id = entityId(source.jobSetId, "jobSetId");
      return { ...plan, path, body: { identifier: BigInt(id), createOnly }, sets: { type: "JobSet", ids: [id] } };
    }
    const identifiers = entityIds(source.jobIds ?? [], "jobIds").map(BigInt);
    return { ...plan, path: `${path}/jobs`, body: { identifiers, createOnly }, sets: jobsRead(source.jobIds) };
  }

  async allInOne(request: AllInOneRequest): Promise<OperationPlan> {
    checkAllInOne(request);
    const version = await this.version.get();
    return { ...planAllInOne(request, version), explainRefusal: (error) => explainRefusal(request, version, error) };
  }

  /** Throws unless the plan's result will name every set that it makes. */
  async requireNamedSets({ service }: OperationPlan): Promise<void> {
    if (service !== "ALL_IN_ONE") return;
    (await this.version.get()).require(
      "2023.1",
      'Giving "properties" to All-In-One, or to data mapping with parameters,',
    );
  }

  /** Where the server has no route that takes a data set, the set's records are listed in its place. */
  async #source(
    { template, source }: ContentRequest,
    takesDataSet: boolean,
    task: Task,
  ): Promise<{ path: string; records?: JsonObject }> {
    const path = `/${fileSegment(template, "template")}`;
    if (source.data) return { path, records: { data: recordDataList(source.data, this.dateUnit) } };
    if (source.dataSetId == null) {
      return { path, records: { identifiers: entityIds(source.recordIds ?? [], "recordIds").map(BigInt) } };
    }
    const id = entityId(source.dataSetId, "dataSetId");
    if (takesDataSet) return { path: `${path}/${id}` };
    const recordIds = await this.#filled("DataSet", id, await this.entities.children("DataSet", id, task), task);
    return { path, records: { identifiers: recordIds.map(BigInt) } };
  }

  async #filled<T>(type: SetType, id: string, members: List<T>, task: Task): Promise<T[]> {
    if (members.length > 0) return members.slice();
    const exists = (await this.entities.allSets(type, task)).includes(id);
    throw exists ? badInput(`The ${nounOf(type)} ${id} is empty.`) : notFound(nounOf(type), id);
  }
}
