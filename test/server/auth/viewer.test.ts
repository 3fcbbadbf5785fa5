import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { setUp, temporaryDirectory } from "../../support/harness.js";
import { outcomeOf, TRANSPORTS } from "../support.js";

const VIEWER = { query: "query Who {\n  viewer { caller, scopes tenant }\n}" };
const apiKeys = "writer:write name=orders tenant=acme,customer:portal+staff,reader:read";

describe("viewer", () => {
  it("is staff with every scope where callers are anonymous", async () => {
    expect((await (await setUp()).data(VIEWER.query)).viewer).toEqual({
      caller: "address:127.0.0.1",
      scopes: ["read", "write", "deliver", "portal", "staff"],
      tenant: null,
    });
  });

  it.each([false, true])(
    "needs no scope, and lets nothing ride along (trusted documents: %s)",
    async (isRestricted) => {
      const trustedDocuments = join(await temporaryDirectory(), "documents.json");
      await writeFile(trustedDocuments, JSON.stringify({ ping: "{ __typename }" }));
      const { url, connect } = await setUp({ apiKeys, ...(isRestricted && { trustedDocuments }) });
      connect.forgetCalls();
      for (const send of Object.values(TRANSPORTS)) {
        expect((await send(url, "writer", VIEWER)).data.viewer).toEqual({
          caller: "key:orders",
          scopes: ["write"],
          tenant: "acme",
        });
        expect((await send(url, "customer", VIEWER)).data.viewer).toMatchObject({ caller: "key:2", tenant: null });
        expect(outcomeOf(await send(url, "wrong", VIEWER))).toBe("UNAUTHENTICATED");
      }
      for (const key of ["writer", "customer", ...(isRestricted ? ["reader"] : [])]) {
        for (const query of [
          "{ viewer { caller } server { version } }",
          "{ viewer: server { version } }",
          "{ viewer { caller } __schema { types { name } } }",
          "{ viewer { caller } ...More } fragment More on Query { dataSets { totalCount } }",
          "query A { viewer { caller } } query B { dataSets { totalCount } }",
        ]) {
          const operationName = query.includes("query B") ? "B" : undefined;
          expect.soft(outcomeOf(await TRANSPORTS.http(url, key, { query, operationName })), query).toBe("FORBIDDEN");
        }
      }
      // A validation error would suggest the names of other fields.
      expect(outcomeOf(await TRANSPORTS.http(url, "customer", { query: "{ viewer { calle } }" }))).toBe("FORBIDDEN");
      expect(connect.callsTo("/entity")).toEqual([]);
    },
  );
});
