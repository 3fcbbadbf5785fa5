/** What callers ask for. Each order has a name, which shows in its label and in whatever it delivers. */
import { setTimeout as sleep } from "node:timers/promises";
import { extractText } from "unpdf";
import { withRetries } from "./callers.js";

const ANSWER = "{ id status }";
const ALL_IN_ONE = `mutation ($options: StartOptions, $file: ID!, $preset: ID!, $createOnly: Boolean!) {
  operation: startAllInOne(options: $options, input: {
    dataMapping: { dataFile: $file, config: "by-header.OL-datamapper" }
    contentCreation: { template: "any-data.OL-template" }
    jobCreation: {}
    outputCreation: { preset: $preset, createOnly: $createOnly }
  }) ${ANSWER}
}`;
const OUTPUT = `mutation ($options: StartOptions, $preset: ID!, $jobSetId: ID!) {
  operation: startOutputCreation(
    options: $options, input: { preset: $preset, source: { jobSetId: $jobSetId }, createOnly: false }
  ) ${ANSWER}
}`;
const EMAIL = `mutation ($options: StartOptions, $record: JSONObject!) {
  operation: startEmailCreation(
    options: $options, input: { template: "letter.OL-template", source: { data: { records: [$record] } }, delivery: SEND }
  ) ${ANSWER}
}`;
const RERUN = `mutation ($options: StartOptions, $id: ID!) {
  operation: rerunOperation(id: $id, options: $options) ${ANSWER}
}`;
const CANCEL = `mutation ($id: ID!) { cancelOperation(id: $id) ${ANSWER} }`;
const PROGRESS = "subscription ($id: ID!) { operationProgress(id: $id) { status result { files { url } } } }";

export const orderOf = (delivery) => (delivery.kind === "print" ? delivery.folder : delivery.to.split("@")[0]);

/** Gives the function that draws an order. What an order needs is put on the server directly, past the faults. */
export async function prepareOrders(sandbox, version) {
  const base = `${sandbox.url}/rest/serverengine`;
  async function rest(path, { type = "application/xml", ...request } = {}) {
    const login = { method: "POST", headers: { authorization: `Basic ${btoa("ol-admin:secret")}` } };
    const auth_token = await (await fetch(`${base}/authentication/login`, login)).text();
    const response = await fetch(base + path, { ...request, headers: { auth_token, "content-type": type } });
    // The token may have been expired in between.
    return response.ok ? response.text() : undefined;
  }
  const store = (route, type, body) => withRetries(() => rest(`/filestore/${route}`, { method: "POST", type, body }));
  /** Gives the preset's name. The sandbox finds an unknown separation only while the job runs. */
  async function presetFor({ name, fails }, filename = `${name}.OL-outputpreset`) {
    const preset = `<output-preset folder="${name}" separation="${fails ? "unknown" : "none"}"/>`;
    await store(`OutputCreationConfig?filename=${filename}`, "application/xml", preset);
    return filename;
  }
  const file = await store("DataFile?filename=one.csv", "application/octet-stream", "Name\nAda");
  const [jobSetId] = JSON.parse(await rest("/entity/jobsets")).identifiers;

  /** Print runs that have ended, and that no order has run again yet. */
  const endedRuns = [];

  /** Each kind of order gives its mutation and variables. */
  const REQUESTS = {
    allInOne: async (order) => [ALL_IN_ONE, { file, preset: await presetFor(order), createOnly: false }],
    output: async (order) => [OUTPUT, { jobSetId, preset: await presetFor(order) }],
    email: ({ name }) => [EMAIL, { record: { Name: "Ada", Email: `${name}@mail.example` } }],
    async rerun(order) {
      const earlier = endedRuns.pop();
      if (!earlier) return REQUESTS[(order.kind = "output")](order);
      // A name means the latest file of that name, so the rerun prints to a folder of its own.
      await presetFor(order, earlier.preset);
      return [RERUN, { id: earlier.id }];
    },
  };

  return (name, chance) => {
    const transport = chance.pick(["http", "ws", "ws", "sse"]);
    // The SSE client repeats a dropped request with nothing that marks it as a repeat, so it needs a key.
    const keyed = transport === "sse" || chance.happens(0.5);
    const kind = chance.pick(["allInOne", "allInOne", "email", "email", "output", "rerun", "rerun"]);
    const fails = kind !== "email" && chance.happens(0.25);
    const cancels = chance.happens(0.3);
    const isTagged = kind === "allInOne" && version >= "2023.1";
    const options = {
      label: name,
      idempotencyKey: keyed ? name : undefined,
      waitSeconds: cancels ? 0 : chance.below(3),
      properties: isTagged ? [{ name: "order", value: name }] : undefined,
    };
    const cancelAfterMs = chance.below(100);
    const order = { name, transport, keyed, kind, fails, isTagged, ids: new Set(), codes: [], statuses: [] };

    async function place(callers) {
      const [query, variables] = await REQUESTS[kind](order);
      async function send() {
        const { data, errors } = await callers[transport]({ query, variables: { ...variables, options } });
        if (errors) order.codes.push(errors[0].extensions.code);
        if (data?.operation) order.ids.add(data.operation.id);
        if (data?.operation) order.statuses.push(data.operation.status);
        return data?.operation;
      }
      const operation = await withRetries(send, keyed ? 3 : 1);
      if (operation && keyed) await send();
      if (variables.preset && order.statuses.some((status) => status !== "RUNNING"))
        endedRuns.push({ id: operation.id, preset: variables.preset });
      if (!operation || !cancels) return;
      await sleep(cancelAfterMs);
      const { data } = await callers.http({ query: CANCEL, variables: { id: operation.id } });
      if (data) order.statuses.push(data.cancelOperation.status);
    }
    return Object.assign(order, { place });
  };
}

/** Upload, All-In-One, progress and PDF. It delivers nothing, so it is run again until it works. Gives the PDF's text. */
export function runMainJob(name, callers) {
  let attempt = 0;
  async function run() {
    const { id: file } = await callers.upload(`Name\n${name}`);
    if (!file) return undefined;
    const options = { idempotencyKey: `${name}-${attempt++}` };
    const variables = { file, preset: "pdf.OL-outputpreset", createOnly: true, options };
    const id = (await callers.http({ query: ALL_IN_ONE, variables })).data?.operation.id;
    if (!id) return undefined;
    const url = (await callers.ws({ query: PROGRESS, variables: { id } })).data?.operationProgress.result?.files[0]
      ?.url;
    const download = async () => {
      const response = await fetch(url);
      const { text } = await extractText(new Uint8Array(await response.arrayBuffer()), { mergePages: true });
      return text;
    };
    return url && withRetries(() => download().catch(() => undefined));
  }
  return withRetries(run, 100);
}
