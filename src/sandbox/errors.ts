/** A refusal, with the HTTP status that Connect gives it. `parameter` is the id at fault. */
export class RestError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly parameter?: string,
  ) {
    super(message);
  }
}

/** Clients recognise a missing input by this exact sentence. */
export const missingResource = (thing: string, ref: string | number, status = 404) =>
  new RestError(status, `The specified ${thing} passed into this method refers to a missing resource.`, String(ref));

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Users' text inside a message: quoted, on one line, and short. */
export const quoted = (text: string) => JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
