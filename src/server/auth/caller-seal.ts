/** Hides a caller in a signed URL. Only a gateway with the same secret can read the seal, or make one. */
import { createCipheriv, createHmac, hkdfSync, timingSafeEqual } from "node:crypto";
import type { Caller, Scope } from "../../shared/caller.js";

/** The keys are derived from it, so that a release never reads a seal of another shape. */
const FORMAT = "caller seal 1";
const TAG_BYTES = 16;
/** A seal is padded to a multiple of this, so that its length tells no ordinary caller from another. */
const BLOCK_BYTES = 128;

type Sealed = [id: string, scopes: string, tenant?: string];

/**
 * Encrypts with a synthetic IV: the tag that authenticates the caller and the link is also the cipher's IV. So the same
 * caller and link give the same URL, which a browser can cache, while the seals of two links show nothing in common.
 */
export class CallerSeal {
  readonly #cipherKey: Buffer;
  readonly #tagKey: Buffer;

  constructor(readonly secret: string) {
    const keys = Buffer.from(hkdfSync("sha256", secret, "", FORMAT, 64));
    this.#cipherKey = keys.subarray(0, 32);
    this.#tagKey = keys.subarray(32);
  }

  /** A token's claims stay out: no file route reads them. */
  close({ id, scopes, tenant }: Caller, link: string): string {
    const sealed: Sealed = tenant === undefined ? [id, scopes.join()] : [id, scopes.join(), tenant];
    const json = JSON.stringify(sealed);
    const text = Buffer.alloc(Math.ceil(Buffer.byteLength(json) / BLOCK_BYTES) * BLOCK_BYTES, " ");
    text.write(json);
    const tag = this.#tag(link, text);
    return Buffer.concat([tag, this.#cipher(tag, text)]).toString("base64url");
  }

  /** Nothing if the seal was changed, or made for another link. */
  open(seal: string, link: string): Caller | undefined {
    const bytes = Buffer.from(seal, "base64url");
    if (bytes.length <= TAG_BYTES) return undefined;
    const tag = bytes.subarray(0, TAG_BYTES);
    const text = this.#cipher(tag, bytes.subarray(TAG_BYTES));
    if (!timingSafeEqual(tag, this.#tag(link, text))) return undefined;
    const [id, scopes, tenant] = JSON.parse(text.toString()) as Sealed;
    return { id, scopes: scopes.split(",") as Scope[], tenant };
  }

  #tag(link: string, text: Buffer): Buffer {
    return createHmac("sha256", this.#tagKey).update(link).update(text).digest().subarray(0, TAG_BYTES);
  }

  /** In counter mode, the same step encrypts and decrypts. */
  #cipher(iv: Buffer, bytes: Buffer): Buffer {
    return createCipheriv("aes-256-ctr", this.#cipherKey, iv).update(bytes);
  }
}
