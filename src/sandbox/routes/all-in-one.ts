import { z } from "zod";
import { RestError } from "../errors.js";
import { type Handler, post } from "../http/route.js";
import { fileRefShape, idShape } from "../json.js";
import type { State } from "../state.js";
import type { FileType } from "../store/file-store.js";
import { type AllInOneRequest, allInOneTask } from "../workflow/all-in-one.js";
import { honoured, parametersShape, uploadedBytes } from "./inputs.js";
import { asBinary, asText, outputOperationRoutes, startOperation } from "./operations.js";

const SERVICE = { base: "/workflow/print", name: "PrintRestService" };

/** Here a missing input is 400, whatever it is. */
const MISSING_INPUT = 400;

/** Stands in the path for "no job preset". */
const NO_PRESET = "0";

const idsShape = z.array(idShape).default([]);

const configurationShape = z.object({
  datamining: z
    .object({
      identifier: fileRefShape,
      config: fileRefShape,
      persistDataset: z.boolean().default(true),
      parameters: parametersShape,
    })
    .optional(),
  contentcreation: z.object({ config: fileRefShape, identifiers: idsShape, parameters: parametersShape }).optional(),
  jobcreation: z.object({ config: fileRefShape.optional(), parameters: parametersShape }).optional(),
  outputcreation: z
    .object({
      config: fileRefShape,
      identifiers: idsShape,
      createOnly: z.boolean().default(false),
      jobOutputFolder: z.string().optional(),
    })
    .optional(),
  printRange: z.object({ printRange: z.string().optional() }).optional(),
  returnIdInHeader: z.boolean().default(false),
});

type Configuration = z.output<typeof configurationShape>;

function findFlaw({ datamining, contentcreation, jobcreation, outputcreation }: Configuration, state: State) {
  if (!datamining && !contentcreation && !outputcreation) return "it has no step to start from";
  if (contentcreation && !datamining && contentcreation.identifiers.length === 0) {
    return "contentcreation needs datamining or identifiers";
  }
  if (jobcreation && !contentcreation) return "jobcreation needs contentcreation";
  if (outputcreation && !jobcreation && (datamining || contentcreation)) return "outputcreation needs jobcreation";
  if (outputcreation && !jobcreation && outputcreation.identifiers.length === 0) {
    return "outputcreation needs jobcreation or identifiers";
  }
  if (jobcreation?.config !== undefined && !(datamining && outputcreation) && !state.since("2023.2")) {
    return "before 2023.2, a job preset needs all four steps";
  }
  return undefined;
}

function resolveInputs(configuration: Configuration, state: State): AllInOneRequest {
  const { datamining, contentcreation, jobcreation, outputcreation } = configuration;
  const file = (type: FileType, ref: string) => state.files.require(type, ref, MISSING_INPUT);
  const { records, jobs } = state.entities;
  const dataFile = datamining && file("DATA_FILE", datamining.identifier);
  return {
    mapping: datamining &&
      dataFile && {
        dataFile,
        data: dataFile.content,
        config: file("DATA_MAPPING_CONFIG", datamining.config),
        persist: datamining.persistDataset,
        parameters: honoured(state, datamining.parameters),
      },
    content: contentcreation && {
      template: file("TEMPLATE", contentcreation.config),
      records: datamining ? [] : contentcreation.identifiers.map((id) => records.require(id, MISSING_INPUT)),
      parameters: honoured(state, contentcreation.parameters),
    },
    job: jobcreation && {
      preset: jobcreation.config === undefined ? undefined : file("JOB_CREATION_CONFIG", jobcreation.config),
      parameters: honoured(state, jobcreation.parameters),
    },
    output: outputcreation && {
      preset: file("OUTPUT_CREATION_CONFIG", outputcreation.config),
      jobs: jobcreation ? [] : outputcreation.identifiers.map((id) => jobs.require(id, MISSING_INPUT)),
      createOnly: outputcreation.createOnly,
      folder: state.since("2024.2") ? outputcreation.jobOutputFolder : undefined,
    },
    printRange: configuration.printRange?.printRange,
    returnsIds: configuration.returnIdInHeader && state.since("2023.1"),
  };
}

const submit: Handler = (call, state) => {
  const configuration = call.json(configurationShape);
  const flaw = findFlaw(configuration, state);
  if (flaw) throw new RestError(400, `The All-In-One configuration is not valid: ${flaw}.`);
  return startOperation(call, state, SERVICE, allInOneTask(state, resolveInputs(configuration, state)));
};

const submitAdhocData: Handler = async (call, state) => {
  const file = (type: FileType, param: string) => state.files.require(type, call.param(param), MISSING_INPUT);
  const task = allInOneTask(state, {
    mapping: { data: uploadedBytes(call), config: file("DATA_MAPPING_CONFIG", "dmConfigId"), persist: true },
    content: { template: file("TEMPLATE", "templateId"), records: [], parameters: new Map() },
    job: { preset: call.param("jcConfigId") === NO_PRESET ? undefined : file("JOB_CREATION_CONFIG", "jcConfigId") },
    output: { preset: file("OUTPUT_CREATION_CONFIG", "ocConfigId"), jobs: [], createOnly: call.flag("createOnly") },
    printRange: call.query.get("printRange") ?? undefined,
  });
  if (call.flag("async", true)) return startOperation(call, state, SERVICE, task);
  const id = state.operations.start({ ...task, service: SERVICE.name });
  return (call.flag("resultAsTxt") ? asText : asBinary)(await state.operations.collect(SERVICE.name, id), state);
};

export const ALL_IN_ONE_ROUTES = [
  ...outputOperationRoutes(SERVICE, "2023.2"),
  post(`${SERVICE.base}/submit`, submit),
  post(`${SERVICE.base}/{dmConfigId}/{templateId}/{jcConfigId}/{ocConfigId}`, submitAdhocData),
];
