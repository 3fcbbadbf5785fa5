import { request } from "node:http";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { clientFor } from "../../support/client.js";
import { setUp, startGateway } from "../../support/harness.js";
import { KEYS, outcomeOf, serve, statusWith } from "../support.js";

const URL_OF = "query ($id: ID!) { file(id: $id) { url } }";
const as = (key) => ({ headers: { authorization: `Bearer ${key}` } });

describe("access to files", () => {
  it("takes write to upload and read to download", async () => {
    const { url } = await setUp({ apiKeys: KEYS });
    for (const [key, upload, download] of [
      [undefined, 401, 401],
      ["reader", 403, 200],
      ["writer", 201, 403],
      ["courier", 403, 403],
    ]) {
      expect((await clientFor(url, { key }).upload("a")).status).toBe(upload);
      expect((await fetch(`${url}/files/letters.csv`, key && as(key))).status).toBe(download);
    }
  });

  it("gives no signature to a caller who may not read", async () => {
    const { url } = await (await clientFor((await setUp({ apiKeys: KEYS })).url, { key: "writer" }).upload("a")).json();
    expect(new URL(url).search).toBe("");
    expect((await fetch(url)).status).toBe(401);
    expect(await (await fetch(url, as("reader"))).text()).toBe("a");
  });
});

describe("a signed URL", () => {
  it("opens its own file, unchanged, until it expires", async () => {
    const editor = clientFor((await setUp({ apiKeys: KEYS, fileUrlSeconds: 60 })).url, { key: "editor" });
    const { url, id } = await (await editor.upload("mine", { name: "a.txt" })).json();
    const other = await (await editor.upload("theirs")).json();
    expect(await (await fetch(url)).text()).toBe("mine");
    for (const changed of [
      url.replace(`/files/${id}`, `/files/${other.id}`),
      url.replace("?", "/inner?"),
      url.replace("a.txt", "a.html"),
      url.replace("expires=", "expires=9"),
      url.slice(0, -1),
      url.replace(/signature=.*/, "signature="),
    ]) {
      expect((await fetch(changed)).status, changed).toBe(403);
    }
    expect((await fetch(`${editor.url}/files${new URL(url).search}`, { method: "POST", body: "a" })).status).toBe(401);

    vi.setSystemTime(Date.now() + 62_000);
    onTestFinished(() => void vi.useRealTimers());
    expect((await (await fetch(url)).json()).errors[0].message).toContain("expired");
  });

  it("outlives a restart, but not a new secret", async () => {
    const { gateway, sandbox, stateDir, data } = await setUp({ publicUrl: "https://print.example/api/" });
    const { file } = await data(URL_OF, { id: "letters.csv" });
    await gateway.close();
    const at = ({ url }) => fetch(url + file.url.slice("https://print.example/api".length));
    expect((await at(await startGateway(sandbox.url, { stateDir, apiKeys: KEYS }))).status).toBe(200);
    expect((await at(await startGateway(sandbox.url, { secret: "another" }))).status).toBe(403);
  });
});

describe("a download", () => {
  it.each([
    ["page.html", "text/html", "inline", /^sandbox;/],
    ["drawing.svg", "image/svg+xml", "inline", /^sandbox;/],
    ["feed.xml", "application/xml", "attachment", /^sandbox;/],
    ["unknown", "application/octet-stream", "attachment", /^sandbox;/],
    ["letter.pdf", "application/pdf", "inline", /^script-src 'none'$/],
  ])("of %s can run no script", async (name, type, disposition, policy) => {
    const { upload } = await setUp();
    const { url } = await (await upload("<script>1</script>", { name })).json();
    for (const method of ["GET", "HEAD"]) {
      expect(Object.fromEntries((await fetch(url, { method })).headers)).toMatchObject({
        "content-type": type,
        "content-length": "18",
        "content-disposition": `${disposition}; filename="${name}"`,
        "content-security-policy": expect.stringMatching(policy),
        "x-content-type-options": "nosniff",
        "cache-control": "private, no-store",
        "referrer-policy": "no-referrer",
      });
    }
  });

  it("that Connect breaks off never looks complete", async () => {
    let breakOff;
    const { url } = await startGateway(
      await serve((_, response) => {
        breakOff = () => response.destroy();
        response.write("half");
      }),
    );
    const response = await fetch(`${url}/files/1`);
    breakOff();
    await expect(response.text()).rejects.toThrow();
  });

  it("that Connect breaks off before its first byte is a coded error", async () => {
    const connect = await serve((_, response) => {
      response.writeHead(200, { "content-length": 9 }).flushHeaders();
      response.socket.end();
    });
    const response = await fetch(`${(await startGateway(connect)).url}/files/a.pdf`);
    expect([response.status, outcomeOf(await response.json())]).toEqual([503, "CONNECT_UNAVAILABLE"]);
    expect(response.headers.get("content-disposition")).toBeNull();
  });
});

describe("an upload", () => {
  /** A gateway with one slot for files, before a Connect that tells how each upload ended. */
  async function watchUploads(settings = {}) {
    const uploads = [];
    const connect = await serve((incoming, response) => {
      const upload = { state: "open" };
      incoming.once("data", () => uploads.push(upload)).on("end", () => response.end("7"));
      incoming.on("close", () => (upload.state = incoming.complete ? "stored" : "dropped"));
    });
    const gateway = await startGateway(connect, { connectConcurrency: 1, ...settings });
    const begin = (headers = {}) => {
      const sending = request(`${gateway.url}/files?kind=DATA_FILE`, { method: "POST", headers, agent: false });
      onTestFinished(() => void sending.destroy());
      sending.on("error", () => undefined).write("a".repeat(5000));
      return sending;
    };
    return { ...gateway, begin, states: () => uploads.map(({ state }) => state) };
  }

  it.each([{}, { "content-length": 10_000 }])(
    "that is cut halfway stores nothing, with headers %j",
    async (headers) => {
      const { begin, states, upload } = await watchUploads();
      const sending = begin(headers);
      await expect.poll(states).toEqual(["open"]);
      sending.destroy();
      expect((await upload("whole")).status).toBe(201);
      await expect.poll(states).toEqual(["dropped", "stored"]);
    },
  );

  it("that stalls gives up its slot", async () => {
    const { begin, states, upload } = await watchUploads({ connectStreamTimeoutMs: 500 });
    begin();
    await expect.poll(states).toEqual(["dropped"]);
    expect((await upload("whole")).status).toBe(201);
  });

  it("that outgrows the limit as it streams stores nothing", async () => {
    const { begin, states } = await watchUploads({ maxUploadBytes: 6000 });
    const sending = begin();
    await expect.poll(states).toEqual(["open"]);
    sending.end("a".repeat(1001));
    await expect.poll(states).toEqual(["dropped"]);
  });

  it("is refused if it is empty, a form with no file, or of no known kind", async () => {
    const { upload, connect } = await setUp();
    for (const response of [
      await upload(""),
      await upload(new Blob([]).stream()),
      await upload(new FormData()),
      await upload("a", { kind: "PICTURE" }),
      await upload("a", { persistent: "maybe" }),
    ]) {
      expect([response.status, outcomeOf(await response.json())]).toEqual([400, "BAD_USER_INPUT"]);
    }
    expect(connect.calls).toEqual([]);
  });
});

const BYTES = Buffer.from(Array.from({ length: 200_000 }, (_, index) => (index * 7) % 251));
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());

function formOf(...entries) {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  return form;
}

describe("an upload from a browser or a stock client", () => {
  const file = ["file", new File([BYTES], 'Łąka "1".csv')];

  async function setUpUploads() {
    const gateway = await setUp({ maxUploadBytes: BYTES.length, sandbox: { empty: true } });
    const post = (query, body, headers = {}) =>
      fetch(`${gateway.url}/files${query}`, { method: "POST", body, headers });
    return { ...gateway, post };
  }

  it("is stored as the file that it holds", async () => {
    const { post } = await setUpUploads();
    const form = new Response(formOf(file));
    const formType = form.headers.get("content-type");
    const zippedForm = gzipSync(await bytesOf(form));
    const raw = "?kind=DATA_FILE&name=a.csv";
    for (const [name, query, body, headers] of [
      [file[1].name, "?kind=DATA_FILE", formOf(["note", "a"], file, ["other", "b"])],
      ["b.csv", "", formOf(["kind", "DATA_FILE"], ["name", "b.csv"], file)],
      ["c.csv", "", formOf(file, ["kind", "DATA_FILE"], ["name", "c.csv"])],
      ["a.csv", raw, zippedForm, { "content-type": formType, "content-encoding": "gzip" }],
      ["a.csv", raw, BYTES, { "content-type": "" }],
      ["a.csv", raw, gzipSync(BYTES), { "content-encoding": "GZIP" }],
      ["a.csv", raw, deflateSync(BYTES), { "content-encoding": "deflate" }],
      ["a.csv", raw, brotliCompressSync(BYTES), { "content-encoding": "br" }],
      ["a.csv", raw, BYTES, { "content-encoding": "identity" }],
    ]) {
      const stored = await (await post(query, body, headers)).json();
      expect(stored).toMatchObject({ name, kind: "DATA_FILE", size: BYTES.length });
      expect((await bytesOf(await fetch(stored.url))).equals(BYTES)).toBe(true);
    }
  });

  it("stores nothing when a part of it would be lost, or it is too large", async () => {
    const { post, data } = await setUpUploads();
    const form = new Response(formOf(file));
    const formType = { "content-type": form.headers.get("content-type") };
    const formBytes = await bytesOf(form);
    const larger = Buffer.concat([BYTES, Buffer.from("a")]);
    const gzip = { "content-encoding": "gzip" };
    const part = 'Content-Disposition: form-data; name="file"; filename="a"\r\nContent-Transfer-Encoding: base64';
    for (const [status, message, body, headers] of [
      [400, "several files", formOf(file, ["more", new File(["a"], "b.csv")])],
      [400, "before the file", formOf(file, ["name", "late.csv"])],
      [400, "empty", formOf(["file", new File([], "a.csv")])],
      [400, "cut short", formBytes.subarray(0, -100), formType],
      [400, "cut short", formBytes.subarray(0, 70), formType],
      [400, "boundary", formBytes, { "content-type": "multipart/form-data" }],
      [
        400,
        "as they are",
        `--b\r\n${part}\r\n\r\nYQ==\r\n--b--\r\n`,
        { "content-type": "multipart/form-data; boundary=b" },
      ],
      [413, "larger", formOf(["file", new File([larger], "a.csv")])],
      [413, "larger", gzipSync(larger), gzip],
      [400, "not valid gzip", BYTES, gzip],
      [400, "not valid gzip", gzipSync(BYTES).subarray(0, -9), gzip],
      [415, "must be gzip", BYTES, { "content-encoding": "compress" }],
    ]) {
      const response = await post("?kind=DATA_FILE&persistent=true", body, headers);
      expect([response.status, (await response.json()).errors[0].message]).toEqual([
        status,
        expect.stringContaining(message),
      ]);
    }
    expect(await data("{ files { totalCount } }")).toEqual({ files: { totalCount: 0 } });
  });
});

it.each(["ignores Range", "honours Range", "states no length"])(
  "serves ranges from a Connect that %s",
  async (habit) => {
    const size = BYTES.length;
    const connect = await serve(({ headers }, response) => {
      const [, start, end] = (habit === "honours Range" && /=(\d+)-(\d+)/.exec(headers.range)) || [];
      if (start >= size) return response.writeHead(416).end();
      if (start)
        return response
          .writeHead(206, { "content-range": `bytes ${start}-${end}/${size}` })
          .end(BYTES.subarray(start, +end + 1));
      if (habit === "states no length") response.flushHeaders();
      response.end(BYTES);
    });
    const url = `${(await startGateway(connect)).url}/files/7/a.pdf`;
    const { headers } = await fetch(url, { method: "HEAD" });
    expect(headers.get("accept-ranges")).toBe("bytes");
    for (const [range, start, end] of [
      ["70000-140000", 70_000, 140_000],
      ["199990-", 199_990, size - 1],
      ["-5", size - 5, size - 1],
      ["-999999", 0, size - 1],
    ]) {
      const response = await fetch(url, { headers: { range: `bytes=${range}`, "if-range": headers.get("etag") } });
      expect([response.status, response.headers.get("content-range")]).toEqual([206, `bytes ${start}-${end}/${size}`]);
      expect((await bytesOf(response)).equals(BYTES.subarray(start, end + 1))).toBe(true);
    }
    const outside = await fetch(url, { headers: { range: `bytes=${size}-${size + 1}` } });
    expect([outside.status, outside.headers.get("content-range")]).toEqual([416, `bytes */${size}`]);
    for (const whole of [
      { range: "bytes=0-1,5-6" },
      { range: "pages=1" },
      { range: "bytes=0-1", "if-range": '"other"' },
    ]) {
      const response = await fetch(url, { headers: whole });
      expect([response.status, (await bytesOf(response)).length]).toEqual([200, size]);
    }
  },
);

it("ignores Range on HEAD, and honours conditions, also with a tag that a proxy made weak", async () => {
  const { url } = await startGateway(await serve((_, response) => response.end(BYTES)));
  const range = "bytes=0-9";
  const head = await fetch(`${url}/files/7`, { method: "HEAD", headers: { range } });
  expect([head.status, head.headers.get("content-length")]).toEqual([200, String(BYTES.length)]);
  const tag = head.headers.get("etag");
  for (const [status, headers, id = 7] of [
    [206, { range, "if-match": tag }],
    [206, { range, "if-match": `"other", W/${tag}` }],
    [206, { range, "if-range": `W/${tag}` }],
    [412, { range: "bytes=999999-", "if-match": '"other"' }],
    [304, { range, "if-none-match": `W/${tag}` }],
    [200, { "if-match": "*" }, "a.pdf"],
    [412, { "if-match": tag }, "a.pdf"],
  ]) {
    expect(await statusWith(`${url}/files/${id}`, headers), JSON.stringify(headers)).toBe(status);
  }
});

it("gives a browser a page for a file that fails, and a program JSON, with the same status", async () => {
  const { url, data, connect } = await setUp();
  const { file, dataSets } = await data(`{
    file(id: "letters.csv") { url } dataSets { nodes { exportUrl(table: "<script>") } }
  }`);
  const browser = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
  async function expectPage(address, status, words) {
    const page = await fetch(address, { headers: { accept: browser } });
    expect([page.status, page.headers.get("content-type")]).toEqual([status, "text/html; charset=utf-8"]);
    expect(await page.text()).toMatch(words);
    for (const accept of ["*/*", "text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2"]) {
      const answer = await fetch(address, { headers: { accept } });
      expect([answer.status, (await answer.json()).errors.length]).toEqual([status, 1]);
    }
  }
  await expectPage(`${url}/files/999999`, 404, /no longer there.*cleaned it up/s);
  await expectPage(dataSets.nodes[0].exportUrl, 400, /could not be made.*no table "&#60;script&#62;"/s);
  connect.fault = () => ({ status: 503, body: "" });
  await expectPage(dataSets.nodes[0].exportUrl, 503, /Wait a moment/);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  await expectPage(file.url, 403, /link has expired.*reload/s);
});
