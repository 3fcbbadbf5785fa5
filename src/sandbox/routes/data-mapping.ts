import { z } from "zod";
import { readMappingConfig } from "../data/mapping-config.js";
import { RestError } from "../errors.js";
import type { Call } from "../http/call.js";
import { type Handler, addedIn, post } from "../http/route.js";
import { fileRefShape } from "../json.js";
import type { State } from "../state.js";
import {
  createContentSetFromPdf,
  createDataSet,
  createDataSetFromPdf,
  validateData,
} from "../workflow/data-mapping.js";
import { parametersOf } from "./inputs.js";
import { idResult, operationRoutes, startOperation } from "./operations.js";

const SERVICE = { base: "/workflow/datamining", name: "DataMiningRestService" };
const STEPS = ["Data Mapping"];

function startMapping(call: Call, state: State, dataFileRef: string, statusIfMissing: number) {
  const config = state.files.require("DATA_MAPPING_CONFIG", call.param("configId"), statusIfMissing);
  const dataFile = state.files.require("DATA_FILE", dataFileRef, statusIfMissing);
  const request = { config, data: dataFile.content, parameters: parametersOf(call, state) };
  const run = call.flag("validate")
    ? async () => ({ text: JSON.stringify(await validateData(request)) })
    : async () => idResult(await createDataSet(state, request));
  return startOperation(call, state, SERVICE, { steps: STEPS, inputs: [config, dataFile], run });
}

const startPdfVt =
  (create: typeof createDataSetFromPdf | typeof createContentSetFromPdf): Handler =>
  (call, state) => {
    const dataFile = state.files.require("DATA_FILE", call.param("dataFileId"), 400);
    const run = async () => idResult(await create(state, { data: dataFile.content }));
    return startOperation(call, state, SERVICE, { steps: STEPS, inputs: [dataFile], run });
  };

const startContentSet: Handler = (call, state) => {
  const { identifier, defaults } = call.json(
    z.object({ identifier: fileRefShape, defaults: z.object({ duplex: z.boolean().optional() }).optional() }),
  );
  const config = state.files.require("DATA_MAPPING_CONFIG", identifier);
  const dataFile = state.files.require("DATA_FILE", call.param("dataFileId"));
  const { declared } = readMappingConfig(config.content);
  if (declared.columns.size + declared.tables.size > 0) {
    throw new RestError(400, "Wrong Datamapper configuration type: this one is for tables, not for PDF.", identifier);
  }
  const request = { config, data: dataFile.content, parameters: parametersOf(call, state) };
  const run = async () => idResult(await createContentSetFromPdf(state, request, defaults?.duplex));
  return startOperation(call, state, SERVICE, { steps: STEPS, inputs: [config, dataFile], run });
};

export const DATA_MAPPING_ROUTES = [
  ...operationRoutes(SERVICE),
  post(`${SERVICE.base}/{configId}/{dataFileId}`, (call, state) => {
    const statusIfMissing = call.flag("validate") && !state.since("2020.1") ? 500 : 400;
    return startMapping(call, state, call.param("dataFileId"), statusIfMissing);
  }),
  post(`${SERVICE.base}/{configId}`, (call, state) => {
    const { identifier } = call.json(z.object({ identifier: fileRefShape }));
    return startMapping(call, state, identifier, state.since("2023.1") ? 404 : 400);
  }),
  post(`${SERVICE.base}/pdfvtds/{dataFileId}`, startPdfVt(createDataSetFromPdf)),
  post(`${SERVICE.base}/pdfvtcs/{dataFileId}`, startPdfVt(createContentSetFromPdf)),
  addedIn("2020.2", post(`${SERVICE.base}/createcontentset/{dataFileId}`, startContentSet)),
];
