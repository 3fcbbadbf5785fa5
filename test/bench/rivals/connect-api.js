import { Pool } from "undici";

// The gateway's default cap on calls in flight, which is also that of the vendor's own client.
const CONNECTIONS = 30;
const ENTITIES = "/rest/serverengine/entity";

/** The REST calls behind the benchmark's queries. A read of an unknown entity gives null. */
export function createConnectApi(origin) {
  const pool = new Pool(origin, { connections: CONNECTIONS });

  async function call(options) {
    const { statusCode, body } = await pool.request(options);
    if (statusCode === 200) return body.json();
    await body.dump();
    if (statusCode === 404) return null;
    throw new Error(`Connect answered ${statusCode}`);
  }

  const get = (path) => call({ method: "GET", path: ENTITIES + path, headers: { accept: "application/json" } });
  const children = async (path) => (await get(path))?.identifiers ?? null;

  return {
    recordIds: (dataSetId) => children(`/datasets/${encodeURIComponent(dataSetId)}`),
    jobIds: (jobSetId) => children(`/jobsets/${encodeURIComponent(jobSetId)}`),
    jobItems: (jobId) => children(`/jobs/${jobId}/contents`),
    record: (id, recursive) => get(`/datarecords/${id}/values?recursive=${recursive}&explicitTypes=true`),
    records: (recordids, recursive) =>
      call({
        method: "POST",
        path: `${ENTITIES}/datarecords/values`,
        headers: { accept: "application/json", "content-type": "application/json" },
        body: JSON.stringify({ recordids, recursive, explicitTypes: true }),
      }),
    close: () => pool.close(),
  };
}
