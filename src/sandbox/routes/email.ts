import { z } from "zod";
import type { RecordData } from "../data/record-data.js";
import { RestError } from "../errors.js";
import type { Call } from "../http/call.js";
import { type Handler, addedIn, post } from "../http/route.js";
import type { State } from "../state.js";
import { EMAIL_ADDRESS, createEmail } from "../workflow/email.js";
import { absentEntityStatus, dataSetRecords, parametersOf, recordsOf } from "./inputs.js";
import { operationRoutes, startOperation } from "./operations.js";

const SERVICE = { base: "/workflow/contentcreation/email", name: "EmailExportRestService" };

/** Stands for the address that a real template would set. */
const DEFAULT_SENDER = "sandbox@example.org";

const switchShape = z.boolean().default(false);

// The SMTP account is not read: no mail server is ever contacted, and the password is not kept.
const settingsShape = z.object({
  host: z.string().optional(),
  sender: z.literal("").or(z.string().regex(EMAIL_ADDRESS, "Expected an email address")).optional(),
  useSender: switchShape,
  attachPdfPage: switchShape,
  attachWebPage: switchShape,
  eml: switchShape,
});

const start =
  (readRecords: (call: Call, state: State) => RecordData[]): Handler =>
  (call, state) => {
    const template = state.files.require("TEMPLATE", call.param("templateId"));
    const settings = call.json(settingsShape);
    if (!settings.host && !state.since("2020.1")) {
      throw new RestError(500, `Connect ${state.version} can only send email, so the JSON body needs a "host".`);
    }
    const request = {
      ...settings,
      sender: settings.sender || DEFAULT_SENDER,
      section: call.query.get("section") ?? undefined,
      template,
      records: readRecords(call, state),
      parameters: parametersOf(call, state),
    };
    return startOperation(call, state, SERVICE, {
      steps: ["Email Creation"],
      inputs: [template],
      run: async (signal) => ({ text: await createEmail(state, request, signal) }),
    });
  };

const byRecords = start((call, state) => recordsOf(call, state, absentEntityStatus(state)));
const byDataSet = start((call, state) => dataSetRecords(state, call.param("dataSetId")));

export const EMAIL_ROUTES = [
  ...operationRoutes(SERVICE),
  post(`${SERVICE.base}/{templateId}`, byRecords),
  addedIn("2021.1", post(`${SERVICE.base}/{templateId}/{dataSetId}`, byDataSet)),
];
