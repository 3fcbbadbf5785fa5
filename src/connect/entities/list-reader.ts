import { toError } from "../../shared/errors.js";
import type { Task } from "../../shared/task.js";
import type { BodyReader, Call } from "../http/call.js";
import { asList, decodeJson } from "../http/decode.js";
import type { Http } from "../http/http.js";
import { ListSplitter } from "./list-splitter.js";

export interface ListFormat<Slice> {
  /** Finds the lists in a reply. They must be on its second level. */
  lists(body: unknown): unknown[][];
  /** Checks some consecutive entries. */
  decode(entries: unknown[]): Slice;
}

class LongReply<Slice> implements BodyReader {
  /** An error waits here, because the reply may hold other lists, which nobody wants. */
  readonly #lists: (Slice[] | Error)[] = [];
  readonly #splitter = new ListSplitter((list, json) => this.#add(list, json));

  constructor(private readonly format: ListFormat<Slice>) {}

  write(chunk: Buffer): void {
    this.#splitter.write(chunk);
  }

  end(): Slice[][] {
    this.#splitter.end();
    return decodeJson(this.#splitter.outline, (body) => this.format.lists(body)).map(([number]) => {
      const slices = this.#lists[Number(number)] ?? [];
      if (slices instanceof Error) throw slices;
      return slices;
    });
  }

  #add(list: number, json: string): void {
    const slices = (this.#lists[list] ??= []);
    if (slices instanceof Error) return;
    try {
      slices.push(decodeJson(json, (entries) => this.format.decode(asList(entries, "a list"))));
    } catch (error) {
      this.#lists[list] = toError(error);
    }
  }
}

/**
 * Gives each list of a reply as decoded slices. A long reply is parsed a chunk at a time as it arrives, so that it is
 * never held whole and other requests are served in between.
 */
export async function readLists<Slice>(
  http: Http,
  call: Call,
  task: Task,
  format: ListFormat<Slice>,
): Promise<Slice[][]> {
  const { text, reader } = await http.send({ ...call, readLongBody: () => new LongReply(format) }, task);
  if (reader instanceof LongReply) return (reader as LongReply<Slice>).end();
  return decodeJson(text, (body) => format.lists(body).map((entries) => [format.decode(entries)]));
}
