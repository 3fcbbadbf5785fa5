import { templateName } from "../content/template.js";
import type { RecordData } from "../data/record-data.js";
import type { Call } from "../http/call.js";
import { type Handler, post } from "../http/route.js";
import type { State } from "../state.js";
import { createContentSet } from "../workflow/content-creation.js";
import { dataSetRecords, parametersOf, recordsOf } from "./inputs.js";
import { idResult, operationRoutes, startOperation } from "./operations.js";

const SERVICE = { base: "/workflow/contentcreation", name: "ContentCreationRestService" };

const start =
  (readRecords: (call: Call, state: State) => RecordData[]): Handler =>
  (call, state) => {
    const template = state.files.require("TEMPLATE", call.param("templateId"));
    const request = { template, records: readRecords(call, state), parameters: parametersOf(call, state) };
    return startOperation(call, state, SERVICE, {
      steps: ["Content Creation"],
      template: templateName(template),
      inputs: [template],
      run: async (signal) => idResult(await createContentSet(state, request, signal)),
    });
  };

export const CONTENT_CREATION_ROUTES = [
  ...operationRoutes(SERVICE),
  post(`${SERVICE.base}/{templateId}`, start(recordsOf)),
  post(
    `${SERVICE.base}/{templateId}/{dataSetId}`,
    start((call, state) => dataSetRecords(state, call.param("dataSetId"))),
  ),
];
