/** Each kind of start by its name, which is stored with the operation so that it can be planned again. */
import type { OperationPlan, WorkflowService } from "../../connect/workflow/model.js";
import type { Planner } from "../../connect/workflow/planner.js";
import type { Eventual } from "../../shared/eventual.js";
import type { Task } from "../../shared/task.js";

type InputOf<Method extends keyof Planner> = { input: Parameters<Planner[Method]>[0] };

const start = <Args>(
  kind: WorkflowService,
  plan: (planner: Planner, args: Args, task: Task) => Eventual<OperationPlan>,
) => ({ kind, plan });

export const STARTS = {
  startDataMapping: start<InputOf<"dataMapping">>("DATA_MAPPING", (planner, { input }) =>
    planner.dataMapping(input, false),
  ),
  startDataValidation: start<InputOf<"dataMapping">>("DATA_MAPPING", (planner, { input }) =>
    planner.dataMapping(input, true),
  ),
  startPdfVtMapping: start<{ input: { dataFile: string; target?: string } }>("DATA_MAPPING", (planner, { input }) =>
    planner.pdfVtMapping(input.dataFile, input.target === "CONTENT_SET"),
  ),
  startContentSetMapping: start<InputOf<"contentSetMapping">>("DATA_MAPPING", (planner, { input }) =>
    planner.contentSetMapping(input),
  ),
  startContentCreation: start<InputOf<"contentCreation">>("CONTENT_CREATION", (planner, { input }, task) =>
    planner.contentCreation(input, task),
  ),
  startEmailCreation: start<InputOf<"emailCreation">>("EMAIL_CREATION", (planner, { input }, task) =>
    planner.emailCreation(input, task),
  ),
  startJobCreation: start<InputOf<"jobCreation">>("JOB_CREATION", (planner, { input }, task) =>
    planner.jobCreation(input, task),
  ),
  startJobCreationFromStructure: start<{ jobs: InputOf<"jobStructure">["input"] }>(
    "JOB_CREATION",
    (planner, { jobs }) => planner.jobStructure(jobs),
  ),
  startOutputCreation: start<InputOf<"outputCreation">>("OUTPUT_CREATION", (planner, { input }) =>
    planner.outputCreation(input),
  ),
  startAllInOne: start<InputOf<"allInOne">>("ALL_IN_ONE", (planner, { input }) => planner.allInOne(input)),
};

export type StartName = keyof typeof STARTS;
export type StartArguments<Name extends StartName> = Parameters<(typeof STARTS)[Name]["plan"]>[1];

export const isStartName = (name: string | undefined): name is StartName =>
  name !== undefined && Object.hasOwn(STARTS, name);

/** The arguments must be those of this start. They may have been stored as JSON. */
export const planOf = (planner: Planner, name: StartName, args: object, task: Task): Eventual<OperationPlan> =>
  STARTS[name].plan(planner, args as never, task);
