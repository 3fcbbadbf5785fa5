// A route answers with { status, headers, body }. The body is a stream, or a string that has been through toWire.

/** UTF-8 bytes held one to a character: such a string is written to a socket by a plain copy. */
export const toWire = (text) => Buffer.from(text).toString("latin1");

const reply = (status, type, body) => ({
  status,
  headers: { "content-type": type, "content-length": body.length },
  body,
});

export const wireJson = (body) => reply(200, "application/json", body);
export const json = (value, status = 200) => reply(status, "application/json", toWire(JSON.stringify(value)));
export const text = (value) => reply(200, "text/plain", toWire(String(value)));
export const failure = (status, message, parameter) => json({ error: { status, message, parameter } }, status);

export const missing = (thing, id, status = 404) =>
  failure(status, `The specified ${thing} passed into this method refers to a missing resource.`, String(id));
