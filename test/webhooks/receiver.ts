import { randomBytes } from "node:crypto";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { serve } from "../server/support.js";

export const newSecret = () => `whsec_${randomBytes(32).toString("base64")}`;

/**
 * An endpoint that checks each request with the standard's own library. `requests` fills with all of them, and `event` is
 * absent where that check failed. `answer` gives a status, or nothing if it deals with the response itself.
 */
export async function startReceiver(answer = () => 204, secret = newSecret()) {
  const receiver = { answer, requests: [] };
  const origin = await serve(async (request, response) => {
    const { url, headers } = request;
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const received = { url, headers, body, id: headers["webhook-id"], event: verified(secret, body, headers) };
    receiver.requests.push(received);
    const status = await receiver.answer(received, response);
    if (status) response.writeHead(status).end();
  });
  return Object.assign(receiver, { settings: { url: `${origin}/hooks?code=hush`, secret } });
}

export function verified(secret, body, headers) {
  try {
    return new Webhook(secret).verify(body, headers);
  } catch {
    return undefined;
  }
}
