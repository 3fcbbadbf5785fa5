// The floor: the same requests and answers with no GraphQL. It goes by the operation's name and ignores the query.

import { createServer } from "node:http";
import { createConnectApi } from "./connect-api.js";
import { plainAnswers } from "./plain-answers.js";

const api = createConnectApi(process.env.CONNECT_URL);
const answers = plainAnswers(api, api.records);

async function respond(body, response) {
  try {
    const { operationName, variables } = JSON.parse(body);
    const data = await answers[operationName](variables);
    response.setHeader("content-type", "application/json").end(JSON.stringify({ data }));
  } catch (error) {
    response.writeHead(500).end(error.message);
  }
}

createServer((request, response) => {
  let body = "";
  request.on("data", (chunk) => (body += chunk));
  request.on("end", () => respond(body, response));
}).listen(Number(process.env.PORT), "127.0.0.1");
