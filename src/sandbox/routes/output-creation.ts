import { z } from "zod";
import type { Call } from "../http/call.js";
import { type Handler, post } from "../http/route.js";
import { idShape } from "../json.js";
import type { State } from "../state.js";
import { type OutputRequest, createOutput } from "../workflow/output-creation.js";
import { absentEntityStatus, identifiersShape } from "./inputs.js";
import { outputOperationRoutes, startOperation } from "./operations.js";

const SERVICE = { base: "/workflow/outputcreation", name: "OutputCreationRestService" };

const createOnlyShape = z.boolean().default(false);

const start =
  (readRequest: (call: Call, state: State) => Omit<OutputRequest, "preset">): Handler =>
  (call, state) => {
    const preset = state.files.require("OUTPUT_CREATION_CONFIG", call.param("configId"));
    const request = { ...readRequest(call, state), preset };
    return startOperation(call, state, SERVICE, {
      steps: ["Output Creation"],
      inputs: [preset],
      run: (signal) => createOutput(state, request, signal),
    });
  };

const jobsOfSet = ({ entities }: State, id: string, statusIfMissing: number) =>
  entities.jobs.existing(entities.jobSets.require(id, statusIfMissing).childIds);

/** With no body there is no way to ask for `createOnly`, so this always delivers. */
const byJobSetInPath = start((call, state) => ({
  jobs: jobsOfSet(state, call.param("jobSetId"), 404),
  createOnly: false,
}));

const byJobSet = start((call, state) => {
  const { identifier, createOnly, jobOutputFolder } = call.json(
    z.object({ identifier: idShape, createOnly: createOnlyShape, jobOutputFolder: z.string().optional() }),
  );
  const folder = state.since("2024.2") ? jobOutputFolder : undefined;
  return { jobs: jobsOfSet(state, identifier, absentEntityStatus(state)), createOnly, folder };
});

const byJobs = start((call, { entities }) => {
  const { identifiers, createOnly } = call.json(
    z.object({ identifiers: identifiersShape, createOnly: createOnlyShape }),
  );
  return { jobs: identifiers.map((id) => entities.jobs.require(id)), createOnly };
});

export const OUTPUT_CREATION_ROUTES = [
  ...outputOperationRoutes(SERVICE, "2020.2"),
  post(`${SERVICE.base}/{configId}/{jobSetId}`, byJobSetInPath),
  post(`${SERVICE.base}/{configId}`, byJobSet),
  post(`${SERVICE.base}/{configId}/jobs`, byJobs),
];
