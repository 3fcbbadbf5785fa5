import type { SandboxVersion } from "./versions.js";

/** One request, as the sandbox received it. */
export interface SandboxCall {
  method: string;
  /** Below `/rest/serverengine`, still percent-encoded. */
  path: string;
  /** The values of a repeated parameter are joined with commas. */
  query: Record<string, string>;
  /** Method and path template, such as `GET /entity/datasets/{id}`. Method and path where no route matches. */
  route: string;
  /** Names are in lower case. */
  headers: Record<string, string>;
  /** Parsed JSON or text. Undefined for a binary or empty body. */
  body: unknown;
}

export type SandboxFault =
  /** Answers this, and does no work. A body that is not a string is sent as JSON. */
  | { status: number; body?: unknown; headers?: Record<string, string> }
  /** Destroys the socket, either before the work is done or after it, so that only the reply is lost. */
  | { reset: "before" | "after" }
  /** Waits, then works and answers as usual. */
  | { delayMs: number }
  /** Never answers. */
  | { stall: true }
  /** Sends the real reply's body one byte at a time. */
  | { dripMs: number };

/** What a real server would have handed to a printer or a mail server. */
export type SandboxDelivery =
  | { kind: "print"; folder: string; files: { name: string; content: Uint8Array }[] }
  | {
      kind: "email";
      host: string;
      from: string;
      to: string;
      subject: string;
      html: string;
      files: { name: string; content: Uint8Array }[];
    };

export interface SandboxOptions {
  /** Default 2024.2. */
  version?: SandboxVersion;
  /** Default 127.0.0.1. */
  host?: string;
  /** Default 0, which picks a free port. */
  port?: number;
  /** Leaves out the samples. */
  empty?: boolean;
  /** How long an operation takes. Default 3000. */
  paceMs?: number;
  /** Without these, server security is off. */
  credentials?: { username: string; password: string };
  /** How the entity services answer an unknown id; real servers differ. Default `notFound`. */
  unknownIds?: "notFound" | "serverError" | "emptyList";
  /** A PEM key and certificate, to serve HTTPS. */
  tls?: { key: string | Buffer; cert: string | Buffer };
  /** Sees every request before it is answered. */
  onCall?: (call: SandboxCall) => void;
  /** Picks a fault for a request, or none. */
  fault?: (call: SandboxCall) => SandboxFault | undefined;
}

export interface Sandbox {
  /** The origin, without `/rest/serverengine`. */
  readonly url: string;
  readonly version: SandboxVersion;
  /** The most recent deliveries, oldest first. */
  readonly outbox: readonly SandboxDelivery[];
  /** Expires every token issued so far. */
  expireTokens(): void;
  /** No operation finishes until the returned function is called. Result calls block meanwhile. */
  holdOperations(): () => void;
  /** Drops running operations and uncollected results, as a restart does. */
  forgetOperations(): void;
  /** Removes a record, as Connect's clean-up does. Its data set and content items go on naming it. */
  removeRecord(id: number | string): void;
  close(): Promise<void>;
}
