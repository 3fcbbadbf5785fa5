export const SCOPES = ["read", "write", "deliver", "portal", "staff"] as const;
export type Scope = (typeof SCOPES)[number];

export const NAME_RULE = "is not blank, and has up to 200 characters and no control character";

/** For a tenant's name or a key's. It is used exactly as given: never trimmed, and with its letter case. */
export const isName = (text: string): boolean =>
  text.trim() !== "" && text.length <= 200 && text.isWellFormed() && !/\p{Cc}/u.test(text);

export interface Caller {
  /** For logs and rate limits. It holds no part of a credential. */
  id: string;
  /** Each scope once. */
  scopes: readonly Scope[];
  /** The client whose work alone it sees. A caller with none is staff. */
  tenant?: string;
  /** Those of a verified token. An API key has none. */
  claims?: Record<string, unknown>;
  expiresAt?: number;
  /** Its API key is short enough to be found by trying. */
  isGuessable?: boolean;
}
