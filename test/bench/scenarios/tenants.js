// What the gate costs a tenant on a print bureau's server, beside what the same query costs staff.

import { atMost, figure, table } from "../harness/report.js";
import { sized } from "../harness/size.js";
import { createGraphqlClient } from "../harness/graphql-client.js";
import { withTestbed } from "../harness/testbed.js";
import { plantOf } from "../stand-in/plant.js";

const SHAPE = { ...sized({ runs: 20_000, tenants: 50 }, { runs: 20, tenants: 2 }), records: 100, overlap: 1 };
const { lists, recordId } = plantOf(SHAPE);
const KEYS = "staff:read name=staff,client:read name=client tenant=tenant-0";

const QUERIES = {
  "A page of sets": "{ dataSets { totalCount nodes { id } } }",
  "A page of records": `{ dataSet(id: ${lists.datasets.first}) { records { nodes { values } } } }`,
  "One record": `{ dataRecord(id: ${recordId(0, 0)}) { values } }`,
  "A page of items": `{ contentSet(id: ${lists.contentsets.first}) { items { nodes { id } } } }`,
  "A page of items with their records": `{ contentSet(id: ${lists.contentsets.first}) { items { nodes { record { values } } } } }`,
};

async function measure({ standIn, startGateway }) {
  const { url } = await startGateway({ env: { GATEWAY_API_KEYS: KEYS } });
  async function costOf(key, query) {
    const client = createGraphqlClient(url, { authorization: `Bearer ${key}` });
    await client.query({ query });
    const [calls, start] = [await standIn.calls(), performance.now()];
    const data = await client.query({ query });
    const ms = performance.now() - start;
    await client.close();
    if (Object.values(data).includes(null)) throw new Error(`${key} does not see ${query}`);
    return { data, ms, calls: (await standIn.calls()) - calls };
  }
  const rows = [];
  for (const [name, query] of Object.entries(QUERIES)) {
    rows.push({ name, staff: await costOf("staff", query), tenant: await costOf("client", query) });
  }
  if (rows[0].tenant.data.dataSets.totalCount !== SHAPE.runs / SHAPE.tenants)
    throw new Error("The tenant has other sets than its own.");
  return rows;
}

export const tenants = {
  title: `A tenant beside staff: ${SHAPE.tenants} tenants, ${figure(SHAPE.runs)} sets of each type, 5 ms a call`,
  gatewayOnly: true,
  async run(options) {
    const rows = await withTestbed({ ...options, latencyMs: 5, plant: SHAPE }, measure);
    return {
      table: table(rows, {
        Query: ({ name }) => name,
        "Staff, calls": ({ staff }) => figure(staff.calls),
        "Tenant, calls": ({ tenant }) => figure(tenant.calls),
        "Staff, ms": ({ staff }) => figure(staff.ms),
        "Tenant, ms": ({ tenant }) => figure(tenant.ms),
      }),
      verdicts: [
        atMost("listing a tenant's sets", rows[0].tenant.calls, 4, " calls"),
        ...rows.map(({ name, staff, tenant }) =>
          atMost(`${name.toLowerCase()}, more than staff`, tenant.calls - staff.calls, 1, " calls"),
        ),
      ],
    };
  },
};
