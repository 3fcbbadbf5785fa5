import { text } from "node:stream/consumers";
import { extractText } from "unpdf";
import { expect, it, onTestFinished, vi } from "vitest";
import { count, first, isResult, isStart } from "../operations/support.js";
import { serve } from "../server/support.js";
import { setUp } from "../support/quick.js";
import { projectFrom } from "../support/snippets.js";
import { newSecret } from "./receiver.js";

/** Its first save fails, so the event must come again. */
const SHOP = `export const [pdfs, flags] = [new Map(), new Map()];
  let isDown = true;
  export async function savePdf(order, pdf) {
    if (isDown) throw new Error(String((isDown = false)));
    pdfs.set(order, pdf);
  }
  export const flagOrder = async (order, status) => flags.set(order, status);`;

it("turns an order into one PDF with the manual's recipe, however often either half is run", async () => {
  const receiver = await serve(async (request, response) => {
    const event = new Request(receiver, { method: "POST", headers: request.headers, body: await text(request) });
    const { status } = await recipe.onWebhook(event).catch(() => ({ status: 500 }));
    response.writeHead(status).end();
  });
  const secret = newSecret();
  const { url, connect } = await setUp({
    apiKeys: "shop:read+write name=orders",
    webhooks: { orders: { url: receiver, secret } },
  });
  for (const [name, value] of Object.entries({ API_URL: url, API_KEY: "shop", SECRET: secret }))
    vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  const project = await projectFrom("docs/webhooks.md", url);
  expect(/\/\/ orders\.ts\n([^]*?)\n```/.exec(project.text)[1].split("\n").length).toBeLessThan(40);
  await project.write("shop.js", SHOP);
  const [recipe, shop] = [await project.load("orders.ts"), await project.load("shop.js")];
  const post = (body) => new Request(receiver, { method: "POST", body: JSON.stringify(body) });
  const order = async (orderId, name) => (await recipe.onOrder(post({ orderId, csv: `Name\n${name}\n` }))).json();

  const [run, repeat] = await Promise.all([order("1042", "Åsa Lind"), order("1042", "Åsa Lind")]);
  await expect.poll(() => shop.pdfs.size).toBe(1);
  expect([repeat, await order("1042", "Åsa Lind")]).toEqual([run, run]);
  expect((await extractText(shop.pdfs.get("1042"), { mergePages: true })).text).toContain("Åsa Lind");
  await expect(order("1042", "Bo Berg")).rejects.toThrow("other bytes");
  expect(count(connect, isStart)).toBe(1);

  connect.fault = first(isResult, { status: 500, body: { error: { status: 500, message: "No engine is free" } } });
  await order("1043", "Bo Berg");
  await expect.poll(() => [...shop.flags]).toEqual([["1043", "FAILED"]]);
  await expect(recipe.onWebhook(post({ data: { status: "FAILED" } }))).rejects.toThrow("headers");
});
