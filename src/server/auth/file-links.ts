import { createHmac, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import type { Config } from "../../config.js";
import { GatewayError } from "../../shared/errors.js";
import { queryString } from "../../connect/identifiers.js";
import { LINK_ARGUMENTS, type LinkArguments, type Links } from "../../graph/files/links.js";
import { andThen, type Eventual } from "../../shared/eventual.js";
import type { Cluster } from "../../store/store.js";
import type { Caller } from "../../shared/caller.js";
import { CallerSeal } from "./caller-seal.js";

/** Expiry moves in steps of a tenth of a URL's life, up to this. Within a step a URL stays the same, so a browser can cache it. */
const MAX_STEP_SECONDS = 300;

/** What a URL opens, all of which its signature covers. */
interface Link {
  /** A file's id, or `-/<kind>/<id>`. No file's id starts like that: only a number can stand before a slash. */
  target: string;
  /** It travels in the URL because older servers do not send it with the file. */
  name?: string;
  args?: LinkArguments;
}

export const argumentsIn = (query: URLSearchParams): LinkArguments =>
  Object.fromEntries(LINK_ARGUMENTS.flatMap((key) => query.getAll(key).map((value) => [key, value])));

function textOf({ target, name, args = {} }: Link, expires: string): string {
  const given = LINK_ARGUMENTS.flatMap((key) => (args[key] === undefined ? [] : [[key, args[key].toWellFormed()]]));
  return JSON.stringify([target, name, expires, ...given]);
}

/**
 * A tenant's signature covers the seal, so the URL opens only as that tenant. Any other leaves the seal out, so that
 * it is also valid on a replica of a release that knows no seals.
 */
const sign = (secret: string, link: string, { tenant }: Caller, seal: string | null): string =>
  createHmac("sha256", secret)
    .update(tenant === undefined ? link : link + seal)
    .digest("hex");

/** Whoever holds a URL with no seal. The signature has already decided what they may open. */
const holderAt = ({ socket }: IncomingMessage): Caller => ({ id: `address:${socket.remoteAddress}`, scopes: ["read"] });

/** Rounded down, so that no URL outlasts the setting. */
function expiryIn(seconds: number): string {
  const step = Math.min(Math.ceil(seconds / 10), MAX_STEP_SECONDS);
  return String(Math.floor(Math.ceil(Date.now() / 1000) / step) * step + seconds);
}

function originOf({ headers: { host = "" }, socket }: IncomingMessage): string {
  if (/^[\w.:[\]-]+$/.test(host)) return `http://${host}`;
  const { localAddress = "", localPort } = socket;
  return `http://${localAddress.includes(":") ? `[${localAddress}]` : localAddress}:${localPort}`;
}

/** Makes and checks URLs that need no other credential. Each opens one file, preview or export, for a short time. */
export class FileLinks {
  #seal: CallerSeal | undefined;

  constructor(
    private readonly config: Pick<Config, "secret" | "publicUrl" | "fileUrlSeconds">,
    private readonly cluster: Pick<Cluster, "secret" | "onEvent">,
  ) {
    if (config.secret !== undefined) this.#seal = new CallerSeal(config.secret);
    cluster.onEvent((event) => {
      if (event.type === "gap" && this.#seal && !config.secret) this.#loadSeal().catch(() => undefined);
    });
  }

  /** A signature would let a caller who may not read do so after all. `portal` reads only inside a portal document. */
  for(caller: Caller, request: IncomingMessage, inPortalDocument = false): Links {
    const { scopes } = caller;
    const mayRead = scopes.includes("read") || (inPortalDocument && scopes.includes("portal"));
    return this.#links(caller, request, () => (mayRead ? expiryIn(this.config.fileUrlSeconds) : undefined));
  }

  /** Once this resolves, signing cannot fail. */
  async ready(): Promise<void> {
    await this.#currentSeal();
  }

  /** Throws unless the URL is valid. Gives its caller, and links that expire with it, for what a stylesheet refers to. */
  async verify(
    target: string,
    query: URLSearchParams,
    request: IncomingMessage,
  ): Promise<{ caller: Caller; links: Links }> {
    const expires = query.get("expires") ?? "";
    const link = textOf({ target, name: query.get("name") ?? undefined, args: argumentsIn(query) }, expires);
    const seal = await this.#currentSeal();
    const sealed = query.get("caller");
    const caller = sealed === null ? holderAt(request) : seal.open(sealed, link);
    const expected = caller && Buffer.from(sign(seal.secret, link, caller, sealed));
    const given = Buffer.from(query.get("signature") ?? "");
    if (!caller || given.length !== expected?.length || !timingSafeEqual(given, expected)) {
      throw new GatewayError("FORBIDDEN", "The URL's signature is not valid for this file.");
    }
    if (Number(expires) * 1000 < Date.now())
      throw new GatewayError("FORBIDDEN", "The URL has expired. Ask for the file's url again.");
    return { caller, links: this.#links(caller, request, () => expires) };
  }

  #links(caller: Caller, request: IncomingMessage, expiry: () => string | undefined): Links {
    return {
      file: ({ id, name }) =>
        andThen(this.#signer(caller, request, expiry()), (url) =>
          url({ target: id, name: id.includes("/") ? undefined : name }),
        ),
      templateResources: (template) =>
        andThen(
          this.#signer(caller, request, expiry()),
          (url) => (path: string) => url({ target: `-/template/${template}/${path}` }),
        ),
      rendered: (kind, id, args) =>
        andThen(this.#signer(caller, request, expiry()), (url) => url({ target: `-/${kind}/${id}`, args })),
    };
  }

  #signer(caller: Caller, request: IncomingMessage, expires: string | undefined): Eventual<(link: Link) => string> {
    const base = this.config.publicUrl?.replace(/\/+$/, "") ?? originOf(request);
    const url = ({ target, args }: Link, more?: Record<string, string | undefined>) =>
      `${base}/files/${target.toWellFormed().split("/").map(encodeURIComponent).join("/")}${queryString({ ...args, ...more })}`;
    if (!expires) return url;
    return andThen(this.#currentSeal(), (seal) => (link: Link) => {
      const text = textOf(link, expires);
      const sealed = seal.close(caller, text);
      return url(link, {
        name: link.name,
        expires,
        caller: sealed,
        signature: sign(seal.secret, text, caller, sealed),
      });
    });
  }

  #currentSeal(): Eventual<CallerSeal> {
    return this.#seal ?? this.#loadSeal();
  }

  async #loadSeal(): Promise<CallerSeal> {
    return (this.#seal = new CallerSeal(await this.cluster.secret()));
  }
}
