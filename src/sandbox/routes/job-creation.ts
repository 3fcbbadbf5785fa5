import { z } from "zod";
import type { Call } from "../http/call.js";
import { type Handler, addedIn, post } from "../http/route.js";
import { idShape } from "../json.js";
import type { State } from "../state.js";
import { type JobRequest, createJobSet } from "../workflow/job-creation.js";
import { absentEntityStatus, identifiersShape, parametersOf } from "./inputs.js";
import { idResult, operationRoutes, startOperation } from "./operations.js";

const SERVICE = { base: "/workflow/jobcreation", name: "JobCreationRestService" };
const STEPS = ["Job Creation"];

const listOf = <Shape extends z.ZodType>(element: Shape) => z.array(element).min(1);

const documentShape = z.object({ documentpages: listOf(z.object({ contentitem: idShape })) });
const segmentShape = z.object({ documentsets: listOf(z.object({ documents: listOf(documentShape) })) });
const structureShape = z.object({ jobs: listOf(z.object({ segments: listOf(segmentShape) })) });

const start = (call: Call, state: State, request: JobRequest) =>
  startOperation(call, state, SERVICE, {
    steps: STEPS,
    inputs: [request.preset],
    run: () => idResult(createJobSet(state, request)),
  });

const listedContentSets = (call: Call, state: State) =>
  call
    .json(z.object({ identifiers: identifiersShape }))
    .identifiers.map((id) => state.entities.contentSets.require(id, absentEntityStatus(state)));

/** With no list, a real preset picks content by its own rules. The sandbox's takes all that it can. */
const byPreset: Handler = (call, state) => {
  const preset = state.files.require("JOB_CREATION_CONFIG", call.param("configId"));
  const contentSets = call.hasBody
    ? listedContentSets(call, state)
    : [...state.entities.contentSets.values()].filter((set) => set.type === "print" && set.hasDataSet);
  return start(call, state, { preset, contentSets, parameters: parametersOf(call, state) });
};

const byStructure: Handler = (call, state) => {
  const itemsOf = ({ documentpages }: z.output<typeof documentShape>) =>
    documentpages.map(({ contentitem }) => state.entities.items.require(contentitem, absentEntityStatus(state)));
  const plan = call
    .json(structureShape)
    .jobs.map(({ segments }) =>
      segments.map(({ documentsets }) => documentsets.map(({ documents }) => documents.map(itemsOf))),
    );
  return startOperation(call, state, SERVICE, {
    steps: STEPS,
    inputs: [],
    run: () => idResult(state.entities.addJobSet(plan)),
  });
};

const withoutPreset: Handler = (call, state) => start(call, state, { contentSets: listedContentSets(call, state) });

const oneWithoutPreset: Handler = (call, state) =>
  start(call, state, { contentSets: [state.entities.contentSets.require(call.param("contentSetId"), 400)] });

export const JOB_CREATION_ROUTES = [
  ...operationRoutes(SERVICE),
  post(SERVICE.base, byStructure),
  post(`${SERVICE.base}/{configId}`, byPreset),
  addedIn("2024.1", post(`${SERVICE.base}/default`, withoutPreset)),
  addedIn("2024.1", post(`${SERVICE.base}/default/{contentSetId}`, oneWithoutPreset)),
];
