/** An export's filter and order, as its URL carries them. They are read back unchecked, so only a signed URL may. */
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Criteria } from "../../reads/lists/search.js";
import type { Visibility } from "../../reads/reads.js";
import { badInput, GatewayError } from "../../shared/errors.js";

/** Raise it when a rule gains a key, so that an older replica refuses what it would misread. */
const FORMAT = 1;
/** Proxies commonly refuse a URL of more than 8 KB. */
const MAX_LENGTH = 6000;
const MAX_JSON_BYTES = 2 ** 20;

type Selection = [format: number, criteria: Criteria, isConfined: boolean];

export function encodeSelection(criteria: Criteria, { isConfined }: Visibility): string {
  const json = Buffer.from(JSON.stringify([FORMAT, criteria, isConfined] satisfies Selection));
  const text = json.length <= MAX_JSON_BYTES && deflateRawSync(json).toString("base64url");
  if (text && text.length <= MAX_LENGTH) return text;
  throw badInput('"where" is too long for a URL. Export with shorter lists of values, or page through "records".');
}

export function decodeSelection(text: string, visibility: Visibility): Criteria {
  const [format, criteria, isConfined] = JSON.parse(
    inflateRawSync(Buffer.from(text, "base64url")).toString(),
  ) as Selection;
  if (format !== FORMAT) throw new GatewayError("UNSUPPORTED", "A newer release made this URL. Ask for it again.");
  // A URL opens without its sealed caller too, but a customer's filter would then not be held to exactly.
  if (isConfined && !visibility.isConfined) throw new GatewayError("FORBIDDEN", "The URL is not whole.");
  return criteria;
}
