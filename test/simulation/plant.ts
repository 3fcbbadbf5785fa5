import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { startIssuer } from "../server/support.js";
import { startConnect } from "../support/harness.js";
import { spawnGateway } from "../support/process.js";
import { startFailingReceiver } from "./failing-receiver.js";
import { startFaultyProxy } from "./faulty-proxy.js";
import { STORES } from "./stores.js";

export const ACCOUNT = { username: "ol-admin", password: "secret" };

/** Gives each connection to the next replica that is in service. */
async function startBalancer(replicas) {
  const links = new Set();
  let turn = 0;
  const server = createServer((near) => {
    const replica = replicas[turn++ % replicas.length];
    if (!replica) return near.destroy();
    const far = connect(Number(new URL(replica.url).port), "127.0.0.1");
    const cut = () => (near.destroy(), far.destroy(), links.delete(cut));
    links.add(cut);
    near.setNoDelay().on("error", cut).on("close", cut).pipe(far.setNoDelay().on("error", cut)).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const cutLinks = () => links.forEach((cut) => cut());
  onTestFinished(() => (cutLinks(), void server.close()));
  return { url: `http://127.0.0.1:${server.address().port}`, cutLinks };
}

/** Callers -> balancer -> gateway processes with a store -> faulty proxy -> sandbox, and all that can go wrong there. */
export async function startPlant({ version, storeName, thrownAway, preload }, chance) {
  const replicas = [];
  const balancer = await startBalancer(replicas);
  const cuts = chance.fork();
  let trap;
  // The worst moment to lose a socket is when its job has just reached Connect.
  function onCall(call) {
    if (call.path.endsWith("/print/submit") && cuts.happens(0.2)) balancer.cutLinks();
    if (trap?.isAt(call)) trap.spring();
  }
  const [{ sandbox }, store, issuer] = await Promise.all([
    startConnect({ version, paceMs: 600, credentials: ACCOUNT, onCall }),
    STORES[storeName](chance.fork(), replaceReplica),
    startIssuer(),
  ]);
  const proxy = await startFaultyProxy(sandbox.url, chance.fork(), thrownAway);
  const receiver = await startFailingReceiver(chance.fork());

  async function addReplica() {
    const replica = await spawnGateway({
      // Either spelling must find the one store.
      CONNECT_URL: proxy.url.replace("127.0.0.1", chance.pick(["127.0.0.1", "localhost"])),
      CONNECT_USERNAME: ACCOUNT.username,
      CONNECT_PASSWORD: ACCOUNT.password,
      CONNECT_VERSION: version,
      ...store.env,
      SMTP_HOST: "mail.example",
      SMTP_SENDER: "plant@mail.example",
      GATEWAY_PUBLIC_URL: balancer.url,
      GATEWAY_JWKS_URL: issuer.settings.jwksUrl,
      GATEWAY_JWT_ISSUER: issuer.settings.jwtIssuer,
      GATEWAY_JWT_AUDIENCE: issuer.settings.jwtAudience,
      GATEWAY_WEBHOOKS: JSON.stringify({ orders: receiver.settings }),
      GATEWAY_RATE_LIMIT: "0",
      NODE_OPTIONS: preload && `--import=${preload}`,
      GATEWAY_LOG_LEVEL: "info",
    });
    replicas.push(replica);
  }

  /** When each disaster and each stop of a gateway began and ended. */
  const incidents = [];
  async function noting(name, happen) {
    const from = Date.now();
    await happen();
    incidents.push({ name, from, to: Date.now() });
  }

  async function replaceReplica(signal) {
    const [{ child, exited }] = replicas.splice(chance.below(replicas.length), 1);
    // Its last calls may reach the proxy just after its exit.
    const stopped = noting(signal, () => (child.kill(signal), exited.then(() => sleep(50))));
    // A gateway that has its store to itself must be gone first.
    if (store.replicas === 1) await exited;
    await Promise.all([stopped, addReplica()]);
  }

  await Promise.all(Array.from({ length: store.replicas }, addReplica));
  const disasters = Object.entries({
    kill: () => replaceReplica("SIGKILL"),
    restart: () => replaceReplica("SIGTERM"),
    cutSockets: balancer.cutLinks,
    expireLogin: () => sandbox.expireTokens(),
    ...store.disasters,
  }).map(
    ([name, happen]) =>
      () =>
        noting(name, happen),
  );
  /** Kills every gateway as Connect gets the next such call, before its answer can reach them. */
  const killAt = (isAt) =>
    new Promise((resolve) => {
      const spring = () =>
        resolve(((trap = undefined), Promise.all([...replicas].map(() => replaceReplica("SIGKILL")))));
      trap = { isAt, spring };
    });
  async function whenInService() {
    while (replicas.length === 0) await sleep(20);
  }
  return { url: balancer.url, whenInService, sandbox, proxy, receiver, issuer, disasters, killAt, incidents };
}
