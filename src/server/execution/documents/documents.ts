import { hash } from "node:crypto";
import {
  GraphQLError,
  Kind,
  Lexer,
  OperationTypeNode,
  parse,
  Source,
  TokenKind,
  validate,
  visit,
  type DefinitionNode,
  type DocumentNode,
  type FragmentDefinitionNode,
  type GraphQLSchema,
} from "graphql";
import { LRUCache } from "lru-cache";
import { SetupError, type Config } from "../../../config.js";
import type { Caller } from "../../../shared/caller.js";
import { GatewayError, limitExceeded, quote, toError } from "../../../shared/errors.js";
import { isObject } from "../../../shared/json.js";
import { badRequest, Refusal } from "../../public-errors.js";
import { readManifest } from "../../settings-files.js";
import { measure, type DocumentLimits, type DocumentSize } from "./document-limits.js";
import { checkForPortal, lacksClaim, Manifest } from "./manifest.js";
import type { RequestParameters } from "../checks/parameters.js";
import { MAX_NAME_LENGTH } from "./suggestions.js";

const SHORT_SOURCE = 4096;
const CACHED_BYTES = 24 * 1024 * 1024;
/** Roughly what a token and its part of the syntax tree take. */
export const BYTES_PER_TOKEN = 400;
const MAX_VALIDATION_ERRORS = 20;
/** Each error finds its line by reading the text from the start, so those in a longer document name no line. */
const MAX_LOCATED = { characters: 32 * 1024, lines: 500 };

/** Where documents are restricted, this may run too. It is told by its text, since parsing is what is restricted. */
const VIEWER_QUERY =
  /^\s*(query(\s+[A-Za-z_]\w*)?\s*)?\{\s*viewer\s*\{[\s,]*((caller|scopes|tenant|__typename)\b[\s,]*)+\}\s*\}\s*$/;
const viewerQueryIn = (query = "") => (query.length <= SHORT_SOURCE && VIEWER_QUERY.test(query) ? query : undefined);

/** A document that is within the limits and valid. */
export interface CheckedDocument extends DocumentSize {
  source: string;
  sha256: string;
  ast: DocumentNode;
  fragments: Record<string, FragmentDefinitionNode>;
  /** It is listed in GATEWAY_PORTAL_DOCUMENTS. */
  isPortal: boolean;
}

const hasMoreLines = (source: string, lines: number) =>
  source.length > lines && source.split(/\r\n?|\n/, lines + 1).length > lines;

/** graphql-js reports its limit as one more syntax error, at the first token that is too many. */
function isAtTokenLimit({ positions: [position = 0] = [] }: GraphQLError, source: string, maxTokens: number): boolean {
  const lexer = new Lexer(new Source(source));
  try {
    for (let count = 0; count < maxTokens; count++) if (lexer.advance().start >= position) return false;
    return lexer.advance().kind !== TokenKind.EOF;
  } catch {
    // The error is the lexer's own, such as a string with no end.
    return false;
  }
}

function checkNames(ast: DocumentNode): void {
  visit(ast, {
    Name({ value }) {
      if (value.length <= MAX_NAME_LENGTH) return;
      throw Refusal.of("GRAPHQL_VALIDATION_FAILED", [
        { message: `A name may be ${MAX_NAME_LENGTH} characters long at most.` },
      ]);
    },
  });
}

/** Finds the document that a request means: by its text, by its hash, or in a manifest. */
export class Documents {
  readonly #bySha256 = new LRUCache<string, CheckedDocument>({
    maxSize: CACHED_BYTES,
    sizeCalculation: ({ source, ast }) => 2 * source.length + BYTES_PER_TOKEN * ((ast.tokenCount ?? 0) + 5),
  });
  /** Looking a short text up is cheaper than hashing it. */
  readonly #hashes = new LRUCache<string, string>({ max: 500, memoMethod: (source) => hash("sha256", source) });
  /** When there is one, nothing else may run but the portal's queries. */
  readonly #trusted: Manifest | undefined;
  readonly #portal: Manifest;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly limits: DocumentLimits & Pick<Config, "portalDocuments">,
    trusted: Map<string, string> | undefined,
    private readonly warn?: (message: string) => void,
  ) {
    const portal = readManifest("GATEWAY_PORTAL_DOCUMENTS", limits.portalDocuments) ?? new Map<string, string>();
    this.#trusted = trusted && new Manifest(trusted);
    this.#portal = new Manifest(portal);
    for (const [id, source] of portal) this.#checkPortalDocument(id, source);
  }

  cached(sha256: string): CheckedDocument | undefined {
    return this.#bySha256.peek(sha256);
  }

  /** A mutation may have had a forgotten operation's label or data written into it. */
  dropMutationsWithText(): void {
    const isMutation = (node: DefinitionNode) =>
      node.kind === Kind.OPERATION_DEFINITION && node.operation === OperationTypeNode.MUTATION;
    for (const [sha256, { source, ast }] of [...this.#bySha256])
      if (source.includes('"') && ast.definitions.some(isMutation)) this.#bySha256.delete(sha256);
    this.#hashes.clear();
  }

  resolve({ query, documentId, extensions }: RequestParameters, { scopes }: Caller): CheckedDocument {
    const persisted = extensions?.persistedQuery;
    const claimed = isObject(persisted) && typeof persisted.sha256Hash === "string" ? persisted.sha256Hash : undefined;
    const id = documentId ?? claimed;
    // Decided before parsing or the cache, so that a customer learns nothing of the schema or of others' queries.
    if (scopes.includes("portal") && scopes.every((scope) => scope === "portal" || scope === "staff"))
      return this.#loadListed(this.#portal.find(id, query) ?? viewerQueryIn(query), "portal");
    if (this.#trusted)
      return this.#loadListed(
        this.#trusted.find(id, query) ?? this.#portal.find(id, query) ?? viewerQueryIn(query),
        "trusted",
      );
    const listed = query === undefined ? this.#portal.find(id) : undefined;
    if (listed !== undefined) return this.#load(listed);

    if (persisted != null && (!isObject(persisted) || persisted.version !== 1 || claimed === undefined)) {
      throw badRequest('"persistedQuery" must have the version 1 and a sha256Hash.');
    }
    if (query !== undefined) return this.#load(query, claimed);
    if (claimed === undefined) throw badRequest('The request has no "query".');
    const known = this.#bySha256.get(claimed);
    if (!known) throw Refusal.of("PERSISTED_QUERY_NOT_FOUND", [{ message: "PersistedQueryNotFound" }]);
    return known;
  }

  #loadListed(source: string | undefined, list: "portal" | "trusted"): CheckedDocument {
    if (source !== undefined) return this.#load(source);
    throw new GatewayError("FORBIDDEN", `Only ${list} documents may run here, and this is not one of them.`);
  }

  #checkPortalDocument(id: string, source: string): void {
    try {
      const { ast } = this.#load(source);
      checkForPortal(ast);
      if (lacksClaim(ast))
        this.warn?.(
          `The document ${quote(id)} in GATEWAY_PORTAL_DOCUMENTS has a query with no @fromClaim, so every customer gets the same data from it.`,
        );
    } catch (error) {
      const { message } = toError(error instanceof Refusal ? error.errors[0] : error);
      throw new SetupError(`The document ${quote(id)} in GATEWAY_PORTAL_DOCUMENTS is not valid. ${message}`);
    }
  }

  #load(source: string, claimed?: string): CheckedDocument {
    const sha256 = source.length > SHORT_SOURCE ? hash("sha256", source) : this.#hashes.memo(source);
    if (claimed !== undefined && claimed !== sha256) throw badRequest("The sha256Hash is not that of the query.");
    let document = this.#bySha256.get(sha256);
    if (!document) this.#bySha256.set(sha256, (document = this.#check(source, sha256)));
    return document;
  }

  #check(source: string, sha256: string): CheckedDocument {
    try {
      const ast = this.#parse(source);
      checkNames(ast);
      const size = measure(ast, this.limits);
      const errors = validate(this.schema, ast, undefined, { maxErrors: MAX_VALIDATION_ERRORS });
      if (errors.length > 0) throw Refusal.of("GRAPHQL_VALIDATION_FAILED", errors);
      const fragments = ast.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
      return {
        source,
        sha256,
        ast,
        fragments: Object.fromEntries(fragments.map((node) => [node.name.value, node])),
        isPortal: this.#portal.has(source),
        ...size,
      };
    } catch (error) {
      // The parser recurses, so extreme nesting overflows the stack before it can be measured.
      throw error instanceof RangeError ? limitExceeded("GATEWAY_MAX_DEPTH", "The document nests too deep.") : error;
    }
  }

  #parse(source: string): DocumentNode {
    const { maxTokens } = this.limits;
    const tooLong = () =>
      limitExceeded("GATEWAY_MAX_TOKENS", `The document has more than ${maxTokens} tokens. Pass data in variables.`);
    // The parser keeps each comment as a token, but does not count it.
    if (hasMoreLines(source, 2 * maxTokens)) throw tooLong();
    const noLocation = source.length > MAX_LOCATED.characters || hasMoreLines(source, MAX_LOCATED.lines);
    try {
      return parse(source, { maxLexicalTokens: maxTokens, noLocation });
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      throw isAtTokenLimit(error, source, maxTokens) ? tooLong() : Refusal.of("GRAPHQL_PARSE_FAILED", [error]);
    }
  }
}
