// The GraphQL requests that the scenarios send.

import { jobSets, smallDataSets } from "../stand-in/catalog.js";

const RECORD = "id fields { name value } tables { name records { nodes { id fields { name value } } } }";

const randomIdFrom = (entities) => String(entities[Math.floor(Math.random() * entities.length)].id);

export const recordPage = (n) => ({
  operationName: "RecordPage",
  query: `query RecordPage($id: ID!, $n: Int) {
    dataSet(id: $id) { id records(first: $n) { totalCount nodes { ${RECORD} } } }
  }`,
  variables: { id: randomIdFrom(smallDataSets), n },
});

export const jobWalk = () => ({
  operationName: "JobWalk",
  query: `query JobWalk($id: ID!) {
    jobSet(id: $id) { id jobs { nodes { id items { nodes { id record { id values } } } } } }
  }`,
  variables: { id: randomIdFrom(jobSets) },
});

export const nextPage = (dataSetId, n, after) => ({
  operationName: "NextPage",
  query: `query NextPage($id: ID!, $n: Int, $after: String) {
    dataSet(id: $id) { records(first: $n, after: $after) { pageInfo { hasNextPage endCursor } nodes { ${RECORD} } } }
  }`,
  variables: { id: String(dataSetId), n, after },
});

/** A document that differs for every `serial`, as from a client that writes values into its queries. */
export const oneOffDocument = (serial) => ({
  operationName: "OneOff",
  query: `query OneOff {
    set${serial}: dataSet(id: "${randomIdFrom(smallDataSets)}") { records(first: 3) { nodes { id values } } }
  }`,
});

export const startDataMapping = () => ({
  operationName: "Start",
  query: `mutation Start { startDataMapping(input: { dataFile: "1", config: "2" }) { id } }`,
});

export const operationProgress = (id) => ({
  operationName: "Progress",
  query: "subscription Progress($id: ID!) { operationProgress(id: $id) { id status progress step } }",
  variables: { id },
});
