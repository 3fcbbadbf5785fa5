import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { buildSchema } from "graphql";
import { generate } from "selfsigned";
import { describe, expect, it, onTestFinished } from "vitest";
import { clientFor } from "./support/client.js";
import { startConnect, temporaryDirectory, VERSIONS } from "./support/harness.js";
import { SHORT_LIVED } from "./support/process.js";

function start(args, env = {}) {
  const child = spawn(process.execPath, [...SHORT_LIVED, "dist/cli.js", ...args], {
    env: { SystemRoot: process.env.SystemRoot, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk));
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  onTestFinished(() => (child.kill(), ended));
  const origin = async () => {
    await expect.poll(() => output.stdout).toContain("http://");
    return /http:\/\/[\d.:]+/.exec(output.stdout)[0];
  };
  return { output, ended, origin };
}

const run = (args, env = {}) => start(args, env).ended;

describe("connect-gateway", () => {
  it("prints its help, with no flag for a secret", async () => {
    const { code, stdout } = await run(["--help"]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/serve[^]*sandbox[^]*doctor[^]*schema[^]*CONNECT_URL, --connect-url/);
    expect(stdout).not.toContain("--connect-password");
  });

  it("prints its version", async () => {
    expect((await run(["--version"])).stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
  });

  it("prints the schema", async () => {
    const schema = buildSchema((await run(["schema"])).stdout);
    expect(schema.getType("Filter").isOneOf).toBe(true);
    expect(schema.getSubscriptionType().getFields()).toHaveProperty("operationProgress");
  });

  it.each([
    [["serve"], { PORT: "x" }, "PORT"],
    [["--connect-password", "x"], {}, "--connect-password"],
    [["print"], {}, '"print"'],
    [["sandbox", "--connect-version", "2020.1"], {}, "2019.1, 2019.2, 2020.2, 2021.2, 2022.1, 2023.1, 2024.2"],
    [["doctor"], {}, "CONNECT_URL"],
    [["doctor", "--trial", "--template", "a"], { CONNECT_URL: "http://127.0.0.1:1" }, "--data-file, --mapping-config"],
  ])("stops on %j with one line", async (args, env, named) => {
    const { code, stderr } = await run(args, env);
    expect(code).toBe(1);
    expect(stderr.trim().split("\n")).toEqual([expect.stringContaining(named)]);
  });

  describe("on a machine that lacks something", () => {
    const CONNECT_URL = "http://127.0.0.1:1";
    const preload = (code) => ({ NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(code)}` });
    const noTemporaryFolder = { TMPDIR: "package.json", TEMP: "package.json" };
    const noHome = preload('import os from "node:os"; os.homedir = () => { throw new Error("ENOENT") }');
    const noSqlite = preload(`Object.defineProperty(process, "platform", { value: "win32" });
        process.dlopen = () => { throw new Error("The specified module could not be found.\\r\\nindex.node") }`);
    const broken = preload(
      'import v8 from "node:v8"; import module from "node:module"; v8.setFlagsFromString = () => { throw new Error("two\\nlines") }; module.syncBuiltinESMExports()',
    );

    it.each([
      [
        "a temporary folder",
        "serve",
        { ...noTemporaryFolder, REDIS_URL: "redis://127.0.0.1:1" },
        /package.json.*Set T/,
      ],
      ["a temporary folder", "doctor", noTemporaryFolder, /package.json.*Set T/],
      ["a state folder", "serve", { GATEWAY_STATE_DIR: "package.json" }, /package.json.*GATEWAY_STATE_DIR must be/],
      ["a home", "serve", noHome, /no home.*Set GATEWAY_STATE_DIR/],
      ["SQLite", "serve", { ...noSqlite, GATEWAY_STATE_DIR: "package.json" }, /Visual C\+\+ runtime/],
      ["something unforeseen", "serve", broken, /two lines.*GATEWAY_LOG_LEVEL=debug/],
    ])("without %s, %s gives the cause and the cure in one line", async (_, command, env, line) => {
      const { code, stderr } = await run([command], { CONNECT_URL, ...env });
      expect([code, ...stderr.trim().split("\n")]).toEqual([1, expect.stringMatching(line)]);
    });

    it("needs no home if it has a state folder", async () => {
      const { origin } = start(["--port", "0", "--state-dir", await temporaryDirectory()], { CONNECT_URL, ...noHome });
      expect((await fetch(`${await origin()}/healthz`)).status).toBe(200);
    });
  });

  it("names a port that is taken", async () => {
    const { port } = new URL((await startConnect()).sandbox.url);
    for (const command of ["serve", "sandbox"]) {
      expect(await run([command, "--port", port])).toMatchObject({ code: 1, stderr: expect.stringContaining("PORT") });
    }
  });

  it("serves by default, says that the sandbox answers, and lets a flag win over a variable", async () => {
    const { origin, output } = start(["--port", "0", "--explorer", "false"], { PORT: "x", CONNECT_URL: "" });
    const { server } = await clientFor(await origin()).data("{ server { sandbox } }");
    expect(server.sandbox).toBe(true);
    expect(output.stdout).toContain("sandbox");
    expect(output.stdout).not.toContain("explorer");
  });

  it.each([
    [{}, true],
    [{ SMTP_USER: "desk", SMTP_PASSWORD: "example-only" }, false],
  ])("with STARTTLS and the mail account %j, warns: %s", async (account, warns) => {
    const { origin, output } = start(["--port", "0", "--empty"], { SMTP_STARTTLS: "true", ...account });
    await origin();
    expect(output.stdout.includes("SMTP_STARTTLS")).toBe(warns);
  });

  it("warns of inline dates where Connect's others count seconds, as doctor does", async () => {
    const env = { CONNECT_URL: (await startConnect({ dateUnits: { read: "seconds" } })).sandbox.url };
    const { origin, output } = start(["--port", "0", "--state-dir", await temporaryDirectory()], env);
    await clientFor(await origin()).data("{ dataSets { nodes { records { nodes { values } } } } }");
    await expect.poll(() => output.stdout).toContain("CONNECT_INLINE_DATE_UNIT");
    expect((await run(["doctor"], env)).stdout).toMatch(/warn +Date unit .*CONNECT_INLINE_DATE_UNIT/);
  });

  it("runs the sandbox alone, empty and as an older version", async () => {
    const origin = await start(["sandbox", "--port", "0", "--empty", "--connect-version", "2019.1"]).origin();
    const get = async (path) => (await fetch(`${origin}/rest/serverengine${path}`)).text();
    expect(await get("/authentication/version")).toMatch(/^2019\.1/);
    expect(JSON.parse(await get("/entity/datasets"))).toEqual({ identifiers: [] });
  });
});

describe("connect-gateway doctor", () => {
  const credentials = { username: "olc-user", password: "right-password" };
  const account = { CONNECT_USERNAME: credentials.username, CONNECT_PASSWORD: credentials.password };

  it.each(VERSIONS)("passes a healthy %s server, and only reads", async (version) => {
    const connect = await startConnect({ version, credentials });
    const { code, stdout } = await run(["doctor"], { CONNECT_URL: connect.sandbox.url, ...account });
    expect(code).toBe(0);
    expect(stdout.match(/^ok /gm)).toHaveLength(7);
    expect(stdout).toContain(version);
    const others = connect.calls.filter(({ method }) => method !== "GET").map(({ route }) => route);
    expect(new Set(others)).toEqual(new Set(["POST /authentication/login", "POST /entity/datarecords/values"]));
  });

  it.each([
    ["a wrong password", { CONNECT_PASSWORD: "wrong-password" }, undefined, /fail +Login .*CONNECT_PASSWORD/],
    ["no account", { CONNECT_USERNAME: "", CONNECT_PASSWORD: "" }, undefined, /fail +Login .*CONNECT_USERNAME/],
    [
      "the wrong date unit",
      { CONNECT_DATE_UNIT: "seconds" },
      undefined,
      /fail +Date unit .*CONNECT_DATE_UNIT=milliseconds/,
    ],
    ["an operations list that fails", {}, "/workflow/print/getOperations", /fail +Operations .*500/],
    ["a service that fails", {}, "/filestore", /fail +Services .*File Store/],
  ])("names the remedy for %s", async (_, env, failing, remedy) => {
    const connect = await startConnect({ credentials });
    connect.fault = ({ path }) => (path === failing ? { status: 500 } : undefined);
    const { code, stdout } = await run(["doctor"], { CONNECT_URL: connect.sandbox.url, ...account, ...env });
    expect(code).toBe(1);
    expect(stdout).toMatch(remedy);
    expect(stdout).not.toMatch(/(right|wrong)-password/);
  });

  it("runs a trial on files from disk, and saves a report that holds none of their data", async () => {
    const connect = await startConnect({ dateUnits: { inline: "seconds" } });
    const directory = await temporaryDirectory();
    const [dataFile, template, report] = ["lindqvist.csv", "letter.OL-template", "report.json"].map((name) =>
      join(directory, name),
    );
    writeFileSync(dataFile, "Surname,Balance\nLindqvist,4711\n");
    writeFileSync(template, "<p>Dear @Surname@</p>");
    const complaint = { error: { status: 500, message: "The Job Set of Lindqvist is damaged." } };
    connect.fault = ({ path }) => (path.startsWith("/statistics") ? { status: 500, body: complaint } : undefined);
    const stored = ["--mapping-config", "by-header.OL-datamapper", "--output-preset", "pdf.OL-outputpreset"];
    const { code, stdout } = await run(
      ["doctor", "--trial", "--data-file", dataFile, "--template", template, ...stored, "--report", report],
      { CONNECT_URL: connect.sandbox.url },
    );
    expect(code).toBe(1);
    expect(stdout).toMatch(/fail +Dates, inline .*CONNECT_INLINE_DATE_UNIT=seconds/);
    expect(stdout).toMatch(/fail +Statistics .*Lindqvist/);
    const saved = readFileSync(report, "utf8");
    // A longer name would push its finding out of line.
    expect(JSON.parse(saved).findings.filter(({ check }) => check.length > 22)).toEqual([]);
    expect(saved).not.toMatch(/Lindqvist|Surname|4711|letter|127\.0/i);
    expect(JSON.parse(saved).findings.at(-1)).toMatchObject({ check: "Clean-up", outcome: "ok" });
    // A name means its latest upload, so the stored letter must keep its own.
    const names = connect.callsTo("POST /filestore").map(({ query }) => query.filename);
    expect(names).toEqual(Array(2).fill(expect.stringMatching(/^gateway-trial-/)));
  });

  it("names the header when a proxy drops the token, and does not blame the password", async () => {
    const { sandbox } = await startConnect({ credentials });
    const proxy = createServer((incoming, outgoing) => {
      const { method, headers } = incoming;
      delete headers.auth_token;
      const pass = (reply) => reply.pipe(outgoing.writeHead(reply.statusCode, reply.headers));
      incoming.pipe(request(sandbox.url + incoming.url, { method, headers, agent: false }, pass));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void proxy.close());
    await once(proxy, "listening");
    const { port } = proxy.address() as { port: number };
    const { code, stdout } = await run(["doctor"], { CONNECT_URL: `http://127.0.0.1:${port}`, ...account });
    expect([code, stdout]).toEqual([1, expect.stringMatching(/fail +Login .*auth_token/)]);
    expect(stdout).not.toContain("CONNECT_PASSWORD");
  });

  it("tells a wrong path, a wrong scheme and a server that is down apart", async () => {
    const { sandbox } = await startConnect();
    const verdict = async (url) => (await run(["doctor", "--connect-url", url])).stdout;
    expect(await verdict(`${sandbox.url}/elsewhere`)).toMatch(/fail +Reach .*path in CONNECT_URL/);
    expect(await verdict(sandbox.url.replace("http", "https"))).toMatch(/fail +TLS .*http:\/\//);
    await sandbox.close();
    expect(await verdict(sandbox.url)).toMatch(/fail +Reach .*ECONNREFUSED/);
  });

  it("asks for the CA of a private certificate, and then passes", async () => {
    const extensions = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
    const { cert, private: key } = await generate([{ name: "commonName", value: "connect" }], {
      extensions,
      algorithm: "sha256",
    });
    const { sandbox } = await startConnect({ tls: { key, cert } });
    expect((await run(["doctor"], { CONNECT_URL: sandbox.url })).stdout).toMatch(/fail +TLS .*CONNECT_CA_FILE/);
    const caFile = join(await temporaryDirectory(), "ca.pem");
    writeFileSync(caFile, cert);
    expect(await run(["doctor"], { CONNECT_URL: sandbox.url, CONNECT_CA_FILE: caFile })).toMatchObject({ code: 0 });
  });
});
