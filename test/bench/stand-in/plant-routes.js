import { plantOf } from "./plant.js";
import { recordWriter } from "./record-json.js";
import { json, missing, wireJson } from "./replies.js";

/** These take the place of the usual entities. */
export function plantRoutes(shape) {
  const { lists, recordOfItem, dataSetOfRecord } = plantOf(shape);
  // The few replies of a plant of very large sets are kept as bytes, so that making them holds up no other call.
  const kept = new Map();

  function members({ params: [kind, id] }) {
    const run = id - lists[kind].first;
    if (!(run >= 0 && run < shape.runs)) return missing("Set", id);
    if (kept.has(id)) return kept.get(id);
    const reply = json({ identifiers: lists[kind].members(run) });
    if (shape.runs <= 20) kept.set(id, { ...reply, body: Buffer.from(reply.body) });
    return reply;
  }

  const placeOf = (id) => ({ position: id, row: 0, topLevelId: id, dataSetId: dataSetOfRecord(id) });
  const values = ({ body }) => wireJson(`[${body.recordids.map(placeOf).map(recordWriter(body)).join(",")}]`);
  const untyped = ({ params: [id] }) => wireJson(recordWriter({})(placeOf(Number(id))));

  // The runs belong to the tenants in turn. The only search is that for a tenant's sets.
  const ownerOf = (run) => `tenant-${run % shape.tenants}`;
  const owner = ({ params: [kind, id] }) => json([{ name: "gateway.tenant", value: ownerOf(id - lists[kind].first) }]);
  function find({ body: { entity, search } }) {
    const { value } = search.rules[0];
    const runs = Array.from({ length: shape.runs }, (_, run) => run).filter((run) => ownerOf(run) === value);
    return json([runs.map((run) => ({ identifier: lists[entity.toLowerCase()].first + run, sortkey: value }))]);
  }

  return [
    { method: "GET", path: /^\/entity\/(datasets|contentsets|jobsets)\/(\d+)\/properties$/, answer: owner },
    { method: "PUT", path: /^\/entity\/find$/, takesJson: true, answer: find },
    { method: "POST", path: /^\/entity\/datarecords\/values$/, takesJson: true, answer: values },
    { method: "GET", path: /^\/entity\/datarecords\/(\d+)\/values$/, answer: untyped },
    { method: "GET", path: /^\/entity\/(datasets|contentsets|jobsets)\/(\d+)$/, answer: members },
    { method: "GET", path: /^\/entity\/(jobs)\/(\d+)\/contents$/, answer: members },
    {
      method: "GET",
      path: /^\/entity\/contentitems\/(\d+)\/datarecord$/,
      answer: ({ params: [id] }) => json({ record: recordOfItem(Number(id)) }),
    },
    {
      method: "GET",
      path: /^\/entity\/(datasets|contentsets|jobsets)$/,
      answer: ({ params: [kind] }) =>
        json({ identifiers: Array.from({ length: shape.runs }, (_, run) => lists[kind].first + run) }),
    },
  ];
}
