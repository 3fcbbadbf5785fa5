import { layOutPageText } from "../content/layout.js";
import { DEFAULT_SETTINGS } from "../content/template.js";
import { isPdf } from "../data/decode-text.js";
import { type MappedData, mapData } from "../data/map-data.js";
import { readMappingConfig } from "../data/mapping-config.js";
import { RestError, messageOf } from "../errors.js";
import type { State } from "../state.js";
import type { ContentSet, DataSet } from "../store/entities.js";
import type { ManagedFile } from "../store/file-store.js";

export interface MappingRequest {
  data: Uint8Array;
  /** Absent for PDF/VT, which needs none. */
  config?: ManagedFile;
  parameters?: Map<string, string>;
}

/** The data set property in which the sandbox says what it assumed. */
const NOTE_PROPERTY = "sandbox.note";

const MAX_REPORTED_PROBLEMS = 1000;

const mappingFailure = (reason: string) => new RestError(500, `Error executing DM configuration: ${reason}`);

async function map({ data, config, parameters }: MappingRequest): Promise<MappedData> {
  try {
    return await mapData(data, readMappingConfig(config?.content), parameters);
  } catch (error) {
    throw mappingFailure(messageOf(error));
  }
}

/** Maps every record, or fails. Nothing is stored. */
export async function mapRecords(request: MappingRequest): Promise<MappedData> {
  const mapped = await map(request);
  const [problem] = mapped.problems;
  if (problem) throw mappingFailure(problem.reason);
  return mapped;
}

export function storeDataSet({ entities }: State, { schema, records, notes }: MappedData): DataSet {
  return entities.addDataSet(schema, records, new Map(notes.length > 0 ? [[NOTE_PROPERTY, notes.join(" ")]] : []));
}

export const createDataSet = async (state: State, request: MappingRequest) =>
  storeDataSet(state, await mapRecords(request));

export async function validateData(request: MappingRequest) {
  const { records, problems } = await map(request);
  return {
    result: problems.length > 0 ? "ERROR" : "OK",
    recordcount: records.length + problems.length,
    errors: problems.slice(0, MAX_REPORTED_PROBLEMS),
  };
}

export async function createDataSetFromPdf(state: State, request: MappingRequest): Promise<DataSet> {
  if (!isPdf(request.data)) throw mappingFailure("The data file is not a PDF.");
  return createDataSet(state, request);
}

/** Each page becomes a content item, with no template. */
export async function createContentSetFromPdf(
  state: State,
  request: MappingRequest,
  duplex = false,
): Promise<ContentSet> {
  const dataSet = await createDataSetFromPdf(state, request);
  const settings = { ...DEFAULT_SETTINGS, duplex };
  const contents = state.entities.records.existing(dataSet.childIds).map((record) => ({
    record,
    template: "",
    settings,
    sectionCount: 1,
    pages: [layOutPageText(record.values.get("Text") ?? "")],
  }));
  return state.entities.addContentSet("print", contents);
}
