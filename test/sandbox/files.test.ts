import { once } from "node:events";
import { connect } from "node:net";
import contentDisposition from "content-disposition";
import { expect, it } from "vitest";
import { FileStore } from "../../src/sandbox/store/file-store.js";
import { Outbox } from "../../src/sandbox/store/outbox.js";
import { startSandbox } from "./harness.js";

const EVERY_BYTE = Buffer.from(Array.from({ length: 70_000 }, (_, index) => index % 256));

it.each(["DataFile", "DataMiningConfig", "template", "JobCreationConfig", "OutputCreationConfig"])(
  "passes a %s through byte for byte, and deletes it",
  async (kind) => {
    const { send, upload } = await startSandbox({ empty: true });
    const id = await upload(kind, EVERY_BYTE);
    expect((await send("GET", `/filestore/file/${id}`)).bytes.equals(EVERY_BYTE)).toBe(true);
    expect((await send("GET", `/filestore/delete/${id}`)).text).toBe("true");
    expect((await send("GET", `/filestore/file/${id}`)).status).toBe(404);
  },
);

it.each(["plain.csv", "å ł 日本.csv", 'say "hi" #1 100%.csv', "a\r\nX-Added: 1", "what?.csv"])(
  "keeps the name %j",
  async (name) => {
    const { succeed, upload } = await startSandbox({ empty: true });
    await upload("DataFile", "old", `?filename=${encodeURIComponent(name)}`);
    await upload("DataFile", "new", `?filename=${encodeURIComponent(name)}`);
    const { text, headers } = await succeed("GET", `/filestore/file/${encodeURIComponent(name)}`);
    expect(text).toBe("new");
    expect(contentDisposition.parse(headers.get("content-disposition")).parameters.filename).toBe(name);
    expect(headers.has("x-added")).toBe(false);
  },
);

it("takes slashes in a name for text, not for a path", async () => {
  const { succeed, upload } = await startSandbox({ empty: true });
  const name = encodeURIComponent("../a/b.csv");
  await upload("DataFile", "content", `?filename=${name}`);
  expect((await succeed("GET", `/filestore/file/${name}`)).text).toBe("content");
});

it("lists persistent files only", async () => {
  const { read, send, upload } = await startSandbox({ empty: true });
  await upload("DataFile/", "abc", "?filename=kept&persistent=True");
  await upload("DataFile", "abc", "?filename=passing");
  expect(await read("/filestore/resources")).toEqual([]);
  expect(await read("/filestore/resources?type=DATA_FILE")).toMatchObject([
    { name: "kept", type: "DATA_FILE", size: 3 },
  ]);
  expect((await send("GET", "/filestore/resources?type=PHOTO")).text).toContain("No enum constant");
});

function startUpload(sandbox, declaredLength) {
  const socket = connect(Number(new URL(sandbox.url).port), "127.0.0.1");
  socket.write(
    "POST /rest/serverengine/filestore/DataFile?filename=cut HTTP/1.1\r\nHost: localhost\r\n" +
      `Content-Type: application/octet-stream\r\nContent-Length: ${declaredLength}\r\n\r\nhalf`,
  );
  return socket;
}

it("stores nothing of an upload that is cut off", async () => {
  const { sandbox, send } = await startSandbox({ empty: true });
  await once(startUpload(sandbox, 8).end().resume(), "close");
  expect((await send("GET", "/filestore/file/cut")).status).toBe(404);
});

it("refuses an upload that is empty, multipart or too large", async () => {
  const { sandbox, send } = await startSandbox({ empty: true });
  expect((await send("POST", "/filestore/DataFile", "")).status).toBe(400);
  expect((await send("POST", "/filestore/DataFile", "--x", { "content-type": "multipart/form-data" })).status).toBe(
    415,
  );
  const reply = Buffer.concat(await startUpload(sandbox, 2 ** 30).toArray()).toString();
  expect(reply).toMatch(/^HTTP\/1.1 413.*up to 256 MB/s);
});

it("makes room by dropping the oldest passing files, and never a persistent one", () => {
  const files = new FileStore(3.5 * EVERY_BYTE.length);
  const add = (name, persistent) => files.addFile("DATA_FILE", name, EVERY_BYTE, persistent);
  add("kept", true);
  for (const name of ["a", "b", "c"]) add(name, false);
  expect(files.list().map(({ name }) => name)).toEqual(["kept", "b", "c"]);
  add("second", true);
  add("third", true);
  expect(() => add("fourth", false)).toThrow("Delete some persistent files");
});

it("keeps the last thousand deliveries", () => {
  const outbox = new Outbox();
  for (let run = 1; run <= 1005; run++) outbox.add({ kind: "print", folder: String(run), files: [] });
  expect(outbox.deliveries).toHaveLength(1000);
  expect(outbox.deliveries[0]).toMatchObject({ folder: "6" });
});
