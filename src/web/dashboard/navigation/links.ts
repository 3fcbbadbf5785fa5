import { addressOf, type Params } from "./address";

const below = (folder: string) => (id: string, params?: Params) =>
  addressOf(`/${folder}/${encodeURIComponent(id)}`, params);

export const linkTo = {
  operation: below("operations"),
  dataSet: below("data"),
  record: below("records"),
  contentSet: below("content"),
  jobSet: below("job-sets"),
  job: below("jobs"),
  batch: below("batches"),
  // A name may stand in for the id, and hold any character.
  file: (id: string) => addressOf("/file", { id }),
};

/** The parts of the dashboard, and the pages that belong to each. */
export const SECTIONS = {
  Operations: { href: "#/operations", pages: /^\/operations/ },
  Data: { href: "#/data", pages: /^\/(data|records)/ },
  Jobs: { href: "#/jobs", pages: /^\/(job|content)/ },
  Batches: { href: "#/batches", pages: /^\/batches/ },
  Resources: { href: "#/resources", pages: /^\/(resources|file)/ },
};
