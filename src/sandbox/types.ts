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

export type SandboxRole = "ROLE_DATA" | "ROLE_RESOURCE" | "ROLE_MONITOR";

export interface SandboxUser {
  username: string;
  password: string;
  /** Default all. Roles count from 2020.2. */
  roles?: readonly SandboxRole[];
}

export type DateUnit = "milliseconds" | "seconds";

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
  /** One user with every role. Without this and `users`, server security is off. */
  credentials?: { username: string; password: string };
  /** Further users. A call that needs a role which its user lacks is answered 403. */
  users?: readonly SandboxUser[];
  /** Logins past this many in a window are answered 429 with `Retry-After`. Default no limit. */
  loginLimit?: { attempts: number; windowMs: number };
  /** The unit of epoch dates in the explicit format, in record writes and in inline data. Default milliseconds. */
  dateUnits?: { read?: DateUnit; write?: DateUnit; inline?: DateUnit };
  /** With `step`, the operations list says 100 and puts the progress in `subTask`. Default `actual`. */
  listedProgress?: "actual" | "step";
  /** Whether a record's `schema` describes the tables inside its detail tables. Default `listed`. */
  nestedSchemas?: "listed" | "omitted";
  /** How a web page links to the resources that it does not embed. Default `relative`. */
  resourceLinks?: "relative" | "absolute";
  /** What getManagedResult answers. `fileId` gives the directory's id if there are several files. Default `json`. */
  managedResult?: "json" | "directoryId" | "fileId";
  /** What answers an upload that has a name. Default `id`. */
  uploadAnswer?: "id" | "name";
  /** What stands for any text in `LIKE`. `_` goes with `%`, and `?` with `*`. Default `%`. */
  likeWildcard?: "%" | "*";
  /** With `loneObject`, statistics give a list of one medium or document as an object. Default `array`. */
  repeatedKeys?: "array" | "loneObject";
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
