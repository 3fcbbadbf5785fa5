/** Customers name templates, fields and folders as they like. No such word may decide whose answer it is. */
import { expect, it } from "vitest";
import { passingTime } from "../clock.js";
import { setUp } from "../../support/quick.js";
import { count, first, isResult, isStart, print, PRINT } from "../support.js";

const WAIT = { waitSeconds: 20 };
const DELIVER = { createOnly: false };
const jsonError = (message, more = {}) => ({ status: 500, body: { error: { status: 500, message, ...more } } });

/** Gives the function that runs a job whose result calls all get one answer. */
async function setUpResults(version = "2024.2") {
  const setup = await setUp({ sandbox: { version } });
  const skip = passingTime();
  return (answer, variables = DELIVER) => {
    setup.connect.fault = (call) =>
      call.route.includes("getManagedResult") ? { status: 404 } : isResult(call) ? (skip(40_000), answer) : undefined;
    return print(setup, WAIT, variables);
  };
}

it("ends FAILED on Connect's error, whatever names it quotes", async () => {
  const endWith = await setUpResults();
  for (const answer of [
    jsonError("Script error in template Proxy Card.OL-template"),
    jsonError("Backend Services.OL-datamapper could not be read"),
    jsonError("The field DNS is empty"),
    jsonError("Error in data file Upstream orders.csv"),
    jsonError("Record 3 has no value for Proxy"),
    jsonError("Cannot write to the folder D:\\out\\Proxy votes"),
    jsonError("Cannot load image Proxy logo.png"),
    jsonError('No value for "Upstream"'),
    jsonError("ReferenceError: proxy is not defined"),
    jsonError("Load balancer invoice is damaged", { parameter: "17" }),
    jsonError("Template Operations Report: an image is missing"),
    jsonError("Cooperation letter: an image is missing"),
    jsonError("Exam results.OL-template is already open"),
    jsonError("Script error: invalid operation"),
    { status: 500, body: "Script error in template Proxy Card.OL-template" },
  ]) {
    const message = answer.body.error?.message ?? answer.body;
    expect.soft(await endWith(answer)).toMatchObject({ status: "FAILED", error: { message } });
  }
});

it("frees the key of a start that Connect refused in such words", async () => {
  const { connect, error, ...client } = await setUp();
  const options = { idempotencyKey: "order", ...WAIT };
  connect.fault = first(isStart, jsonError("Script error in template Proxy Card.OL-template"));
  expect((await error(PRINT, { options })).code).toBe("CONNECT_ERROR");
  expect((await print(client, options)).status).toBe("SUCCEEDED");
});

it.each([
  jsonError("Proxy error: cannot render template 500.html"),
  jsonError("The backend closed the connection"),
  jsonError("No record found for the upstream"),
  jsonError("Data mapping operation 'abc' was not found"),
  { status: 500, body: "Cannot render template 500.html for the upstream" },
  { status: 500, body: "The upstream failed for /workflow/contentcreation/letter.OL-template/7" },
  { status: 202 },
  { status: 200, body: "Note: accepted" },
])("still ends LOST on %j", async (answer) => {
  expect((await (await setUpResults())(answer)).status).toBe("LOST");
});

it("ends SUCCEEDED on any path under All-In-One's headers, and on file URLs without them", async () => {
  const endWith = await setUpResults();
  const typed = { "x-result-type": "Output-Local-Filepath" };
  for (const [headers, body, paths = [body]] of [
    [typed, "file:/C:/out/a.pdf"],
    [typed, "out/Proxy cards"],
    [{ "x-job-set-id": "7" }, "lpr://printer/queue"],
    [typed, "<html>A proxy has replaced the body</html>", []],
    [{}, "file:/C:/out/a.pdf,file:///C:/out/b.txt", ["file:/C:/out/a.pdf", "file:///C:/out/b.txt"]],
  ]) {
    const ended = await endWith({ status: 200, headers, body });
    expect.soft(ended, body).toMatchObject({ status: "SUCCEEDED", result: { paths } });
  }
});

it("takes an empty result under those headers at once, with the sets that they name", async () => {
  const { connect, data, ...client } = await setUp();
  const [{ id: jobSetId }] = (await data("{ jobSets { nodes { id } } }")).jobSets.nodes;
  connect.fault = first(isResult, { status: 200, headers: { "x-job-set-id": jobSetId } });
  const { id } = await print({ data, ...client }, WAIT, DELIVER);
  const { operation } = await data("query ($id: ID!) { operation(id: $id) { result { jobSet { id } } } }", { id });
  expect([operation.result.jobSet.id, count(connect, isResult)]).toEqual([jobSetId, 1]);
});

it("lets X-Result-Type tell output from paths, on a server that sends both by one route", async () => {
  const endWith = await setUpResults("2023.1");
  const binary = { "content-type": "application/octet-stream" };
  const answer = (type, body) => ({ status: 200, headers: { ...binary, "x-result-type": type }, body });
  const { files } = (await endWith(answer("Output-Streamed", "<html>Dear Ada</html>"), {})).result;
  expect(await (await fetch(files[0].url)).text()).toBe("<html>Dear Ada</html>");
  const { result } = await endWith(answer("Output-Local-Filepath", "out/cards"), {});
  expect(result).toMatchObject({ files: [], paths: ["out/cards"] });
});
