// What the soak does: reads of every size, and the things that tend to leak.

import { within } from "../harness/deadline.js";
import { download, upload } from "../harness/file-transfer.js";
import { openSubscriptionSocket } from "../harness/subscription-socket.js";
import { tenThousandRecords } from "../stand-in/catalog.js";
import { jobWalk, nextPage, oneOffDocument, operationProgress, recordPage, startDataMapping } from "./requests.js";

const FILE_SIZE = 256 * 1024;

/** A function that runs one task, picked at random by weight. */
export function mixedLoad(gateway, standIn) {
  let serial = 0;

  async function followCursor() {
    const { dataSet } = await gateway.query(nextPage(tenThousandRecords.id, 20));
    await gateway.send(nextPage(tenThousandRecords.id, 20, dataSet.records.pageInfo.endCursor));
  }

  async function sendInvalidDocument() {
    const { status, body } = await gateway.post({ query: `{ noSuchField${serial++} }` });
    if (status >= 500 || !JSON.parse(body).errors) throw new Error(`An invalid document got ${status}: ${body}`);
  }

  async function moveFile() {
    const { size } = await download((await upload(gateway.url, FILE_SIZE)).url);
    if (size !== FILE_SIZE) throw new Error(`A file of ${FILE_SIZE} bytes came back with ${size}.`);
  }

  async function runOperation() {
    const { id } = (await gateway.query(startDataMapping())).startDataMapping;
    const [staying, leaving] = await Promise.all([gateway.url, gateway.url].map(openSubscriptionSocket));
    try {
      // One subscriber goes away without unsubscribing, as a closed tab does.
      const left = new Promise((resolve, reject) => leaving.subscribe(operationProgress(id), resolve).catch(reject));
      await within(30, "an operation's first event", left);
      leaving.close();

      let status;
      const ended = staying.subscribe(operationProgress(id), (data) => (status = data.operationProgress.status));
      await within(30, "an operation to end", Promise.all([ended, standIn.advanceOperations([id], "done")]));
      if (status !== "SUCCEEDED") throw new Error(`An operation ended as ${status}.`);
    } finally {
      staying.close();
      leaving.close();
    }
  }

  const tasks = [
    [600, () => gateway.send(recordPage(1))],
    [120, () => gateway.send(recordPage(100))],
    [120, () => gateway.send(jobWalk())],
    [50, followCursor],
    [70, () => gateway.send(oneOffDocument(serial++))],
    [28, sendInvalidDocument],
    [10, moveFile],
    [2, runOperation],
  ].flatMap(([timesInAThousand, task]) => Array(timesInAThousand).fill(task));

  return () => tasks[Math.floor(Math.random() * tasks.length)]();
}
