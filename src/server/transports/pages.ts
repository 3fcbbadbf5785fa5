import { readdir, readFile } from "node:fs/promises";
import { extname } from "node:path";
import type { FastifyInstance, FastifyReply } from "fastify";
import { contentType } from "mime-types";
import { GatewayError } from "../../shared/errors.js";
import type { SignIn } from "../auth/sign-in.js";
import { queryOf } from "./replies.js";

/** The same place whether this file runs from src/ or from dist/. */
const BUNDLE = new URL("../../../dist/web/", import.meta.url);

type Endpoints = Awaited<ReturnType<SignIn["settings"]>>["metadata"];

const originsOf = (...urls: (string | undefined)[]) =>
  urls.map((url) => (url ? ` ${new URL(url).origin}` : "")).join("");

/** With no refresh token, a page renews its token in a frame, where the provider's answer loads the page again. */
const policyFor = (provider: Endpoints, isProviderAnswer: boolean) =>
  [
    "default-src 'self'",
    `connect-src 'self'${originsOf(provider?.token_endpoint, provider?.revocation_endpoint)}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self' blob:",
    `frame-src 'self' blob:${originsOf(provider?.authorization_endpoint)}`,
    "object-src 'none'",
    "base-uri 'none'",
    `frame-ancestors ${provider && isProviderAnswer ? "'self'" : "'none'"}`,
  ].join("; ");

const notBuilt = () => Promise.reject(new GatewayError("NOT_FOUND", 'The pages are not built. Run "npm run build".'));

/** The explorer and the dashboard. They hold no data, so they need no credentials. */
export async function sendPage(
  page: "explorer" | "dashboard",
  reply: FastifyReply,
  signIn: SignIn | undefined,
): Promise<FastifyReply> {
  const html = await readFile(new URL(`${page}.html`, BUNDLE), "utf8").catch(notBuilt);
  const settings = await signIn?.settings();
  const meta = settings ? `<meta name="sign-in" content="${encodeURIComponent(JSON.stringify(settings))}" />` : "";
  const policy = policyFor(settings?.metadata, queryOf(reply.request).has("state"));
  reply
    .headers({ "content-security-policy": policy, "x-content-type-options": "nosniff", "cache-control": "no-store" })
    .type("text/html; charset=utf-8")
    .compress(Buffer.from(html.replace("</head>", `${meta}</head>`)));
  return reply;
}

export function pageRoutes(app: FastifyInstance, signIn: SignIn | undefined): void {
  // The pages use relative addresses, so that they work behind a proxy's prefix. A trailing slash would break those.
  app.get("/", (_, reply) => reply.redirect("dashboard"));
  app.get("/dashboard/", (_, reply) => reply.redirect("../dashboard"));
  app.get("/dashboard", (_, reply) => sendPage("dashboard", reply, signIn));

  app.get<{ Params: { name: string } }>("/assets/:name", async ({ params: { name } }, reply) => {
    const folder = new URL("assets/", BUNDLE);
    if (!(await readdir(folder).catch(notBuilt)).includes(name)) return reply.callNotFound();
    reply
      .headers({ "cache-control": "public, max-age=31536000, immutable", "x-content-type-options": "nosniff" })
      .type(contentType(extname(name)) || "application/octet-stream")
      .compress(await readFile(new URL(name, folder)));
    return reply;
  });
}
