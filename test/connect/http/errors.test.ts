import { describe, expect, it } from "vitest";
import { PRINT } from "../../operations/support.js";
import { serve } from "../../server/support.js";
import { setUp, startGateway } from "../../support/harness.js";

const READ = "{ dataSets { totalCount } }";
const NO_REASON = "Connect answered with status 500 and gave no reason.";
const complaint = (message) => ({ error: { status: 500, message } });

describe("an error from Connect", () => {
  it("keeps its sentence, and loses everything else", async () => {
    const password = "hunter2-secret";
    const { error, connect, sandbox } = await setUp({
      connectUsername: "ol-admin",
      connectPassword: password,
      smtpUser: "mailer",
      smtpPassword: "smtp-secret",
    });
    for (const [body, message] of [
      [() => undefined, NO_REASON],
      [() => "<html><body><h1>HTTP ERROR 500</h1><pre>at org.eclipse.jetty</pre></body></html>", NO_REASON],
      [() => '{"error": {"mess', NO_REASON],
      [() => ({ trace: "at com.ol.Server" }), NO_REASON],
      [() => "The disk is full.\nSecond line", "The disk is full."],
      [() => complaint("The disk is full."), "The disk is full."],
      [() => complaint("java.io.IOException: The disk is full.\n\tat com.ol.A.b(A.java:1)"), "The disk is full."],
      [() => complaint("No link to jdbc:mysql://db/ol?password=x"), "No link to [address]"],
      [() => complaint(`${new URL(sandbox.url).host} ${password} smtp-secret`), "[hidden] [hidden] [hidden]"],
      [({ headers }) => complaint(`Token ${headers.auth_token}`), "Token [hidden]"],
      [() => complaint("a".repeat(5000)), "a".repeat(600)],
    ]) {
      connect.fault = (call) => (call.route.includes("login") ? undefined : { status: 500, body: body(call) });
      const { message: given, extensions } = await error(READ);
      expect.soft({ message: given, extensions }).toEqual({ message, extensions: { code: "CONNECT_ERROR" } });
    }
  });

  it("has a code that follows its status and its sentence", async () => {
    const { error, connect } = await setUp();
    for (const [fault, code] of [
      [{ status: 200, body: "<html>Sign in to the proxy</html>" }, "CONNECT_ERROR"],
      [{ status: 200, body: { identifiers: "none" } }, "CONNECT_ERROR"],
      [{ status: 204 }, "CONNECT_ERROR"],
      [{ status: 302, headers: { location: "/elsewhere" } }, "CONNECT_ERROR"],
      [{ status: 400 }, "CONNECT_ERROR"],
      [{ status: 401 }, "CONNECT_AUTH_FAILED"],
      [{ status: 502, body: "<h1>Bad Gateway</h1>" }, "CONNECT_UNAVAILABLE"],
      [{ status: 500, body: complaint("The Template refers to a missing resource") }, "NOT_FOUND"],
      [{ status: 500, body: complaint("The file is still required by OL Connect") }, "CONFLICT"],
      [{ status: 500, body: complaint("Section not found") }, "BAD_USER_INPUT"],
    ]) {
      connect.fault = () => fault;
      expect.soft((await error(READ)).code, JSON.stringify(fault)).toBe(code);
    }
  });

  it("may be a deletion that answers 200 false", async () => {
    const { error, connect } = await setUp();
    connect.fault = ({ route }) => (route.includes("delete") ? { status: 200, body: "false" } : undefined);
    expect((await error('mutation { deleteFile(id: "letters.csv") }')).code).toBe("CONNECT_ERROR");
  });
});

it("quotes the title or reason phrase of an error page, and believes neither", async () => {
  let reply;
  const url = await serve((_, response) => response.writeHead(500, reply.reason).end(reply.page));
  const { error } = await startGateway(url, { connectVersion: "2019.1" });
  for (const [reason, page, quote] of [
    [undefined, "<html><TITLE lang=en>\n Error 500 in &quot;A &amp; B&#39;s&quot;</TITLE>", `Error 500 in "A & B's"`],
    ["The template is damaged", "", "The template is damaged"],
    ["Disk full", "<title>Error 500 Disk full</title>", "Error 500 Disk full"],
    ["Disk full", "<title>Error</title>", "Error: Disk full"],
    [undefined, "<title>No way to http://10.0.0.7/x</title>", "No way to [address]"],
  ]) {
    reply = { reason, page };
    const message = expect.stringContaining(`It said: "${quote}"`);
    expect.soft(await error(READ)).toMatchObject({ code: "CONNECT_ERROR", message });
    expect.soft(await error(PRINT)).toMatchObject({ code: "OUTCOME_UNKNOWN", message });
  }
});
