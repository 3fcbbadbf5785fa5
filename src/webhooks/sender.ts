import { createHmac } from "node:crypto";
import { Pool } from "undici";
import type { EndpointSettings } from "./settings.js";

/** A longer answer costs the connection. Nothing in it is used. */
const MAX_ANSWER_BYTES = 64 * 1024;

/** Posts events to one endpoint, signed as Standard Webhooks says. It follows no redirect. */
export class Sender {
  readonly #pool: Pool;
  readonly #path: string;

  constructor(
    private readonly settings: EndpointSettings,
    private readonly timeoutMs: number,
  ) {
    const { origin, pathname, search } = new URL(settings.url);
    this.#pool = new Pool(origin);
    this.#path = pathname + search;
  }

  /** Rejects unless the answer is 2xx. Callers may read the message, so it holds no address and nothing from the answer. */
  async send(id: string, body: string): Promise<void> {
    const timestamp = String(Math.floor(Date.now() / 1000));
    const sign = (key: Buffer) => createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
    const headers = {
      "content-type": "application/json",
      "user-agent": "connect-gateway",
      "webhook-id": id,
      "webhook-timestamp": timestamp,
      "webhook-signature": this.settings.keys.map((key) => `v1,${sign(key)}`).join(" "),
    };
    const status = await this.#post(headers, body);
    if (status >= 300) throw new Error(`It answered ${status}.${status < 400 ? " Redirects are not followed." : ""}`);
  }

  close = () => this.#pool.destroy();

  async #post(headers: Record<string, string>, body: string): Promise<number> {
    const deadline = new AbortController();
    const { signal } = deadline;
    const timer = setTimeout(() => deadline.abort(), this.timeoutMs);
    try {
      const answer = await this.#pool.request({ method: "POST", path: this.#path, headers, body, signal });
      await answer.body.dump({ limit: MAX_ANSWER_BYTES, signal }).catch(() => undefined);
      return answer.statusCode;
    } catch (cause) {
      const { code = "no code" } = cause as NodeJS.ErrnoException;
      const reason = signal.aborted ? `did not answer within ${this.timeoutMs / 1000} s` : `gave no answer (${code})`;
      throw new Error(`It ${reason}.`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }
}
