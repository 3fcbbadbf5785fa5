import { createConnectApi } from "./connect-api.js";
import { plainAnswers } from "./plain-answers.js";

/** No gateway at all: a client that makes the cookbook's one call for each record, though in parallel. */
export function createRestClient(connectUrl) {
  const api = createConnectApi(connectUrl);
  const answers = plainAnswers(api, (ids, recursive) => Promise.all(ids.map((id) => api.record(id, recursive))));
  return { query: ({ operationName, variables }) => answers[operationName](variables), close: api.close };
}
