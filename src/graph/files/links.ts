import type { FileInfo } from "../../connect/files/files.js";
import type { Eventual } from "../../shared/eventual.js";

/** What the gateway makes on request, at `/files/-/<kind>/<id>`. */
export type RenderedKind = "preview" | "page" | "export";

/** The query parameters of those routes. The signature covers each, so a release that lacks one refuses the URL. */
export const LINK_ARGUMENTS = ["template", "format", "page", "dpi", "parameters", "table", "selection"] as const;
export type LinkArguments = Partial<Record<(typeof LINK_ARGUMENTS)[number], string>>;

/** Where this caller can download things. */
export interface Links {
  file(file: FileInfo): Eventual<string>;
  /** Gives the function from a resource's path to its URL. */
  templateResources(template: string): Eventual<(path: string) => string>;
  rendered(kind: RenderedKind, id: string, args: LinkArguments): Eventual<string>;
}
