import type { ExecutionArgs, ExecutionResult, GraphQLError } from "graphql";
import { CloseCode, makeServer, MessageType, validateMessage, type SubscribePayload } from "graphql-ws";
import { never } from "../../shared/eventual.js";
import { hasCode, limitExceeded } from "../../shared/errors.js";
import { isObject } from "../../shared/json.js";
import { parseJson, readParameters } from "../execution/checks/parameters.js";
import { ResultStream } from "../execution/run/result-stream.js";
import type { SentMessage } from "../execution/sent-message.js";
import type { RequestRecord } from "../observability/request-log.js";
import type { RouteServices } from "./replies.js";
import type { Connection } from "./websocket-connection.js";

const MESSAGE_TOO_BIG = 1009;
const TRY_AGAIN_LATER = 1013;

type Outcome = ExecutionResult | ResultStream;

/** The pipeline has run the operation by the time graphql-ws asks for that. */
const outcomeOf = ({ contextValue }: ExecutionArgs) => contextValue as Outcome;

const authorizationIn = (given: unknown) =>
  isObject(given) ? (given.authorization ?? given.Authorization) : undefined;

/** Gives the function that speaks graphql-transport-ws on a connection, until it closes. */
export function createProtocol({
  config,
  access,
  requestLog,
  pipeline,
}: RouteServices): (connection: Connection) => void {
  async function identify(connection: Connection, parameters: Record<string, unknown> | undefined): Promise<boolean> {
    const { request } = connection;
    try {
      // Guides for other servers put it under "headers".
      const authorization =
        authorizationIn(parameters) ?? authorizationIn(parameters?.headers) ?? request.headers.authorization;
      const caller = await access.identify(authorization, request);
      if (!connection.isOpen) return false;
      connection.admit(caller, access.authenticator);
      return true;
    } catch (error) {
      const { status, errors } = pipeline.refuse(error, requestLog.open("ws", request));
      connection.close(status === 429 ? TRY_AGAIN_LATER : CloseCode.Forbidden, errors[0]?.message);
      return false;
    }
  }

  async function run(
    connection: Connection,
    id: string,
    payload: SubscribePayload,
    requestRecord: RequestRecord,
    message: SentMessage,
  ) {
    const { caller, openOperations } = connection;
    if (!caller) throw new Error("The socket has not been authenticated.");
    await access.admitAs(caller, requestRecord);
    if (openOperations > config.maxSubscriptions) {
      const message = `One socket may carry ${config.maxSubscriptions} operations at once.`;
      throw limitExceeded("GATEWAY_MAX_SUBSCRIPTIONS", message);
    }
    const prepared = await pipeline.prepare(readParameters(payload, config), caller, requestRecord);
    if (requestRecord.type === "mutation") {
      await message.note();
      connection.oweAnswer(requestRecord);
    }
    const outcome: Outcome = await (requestRecord.type === "subscription"
      ? pipeline.subscribe(prepared)
      : pipeline.execute(prepared, id));
    // With data, the errors are about reading the answer.
    if (requestRecord.type === "mutation" && "errors" in outcome && outcome.errors && !outcome.data)
      outcome.errors = await message.markPossiblyExecuted(outcome.errors, true);
    return {
      schema: pipeline.schema,
      document: prepared.document.ast,
      operationName: prepared.node.name?.value,
      contextValue: outcome,
    };
  }

  async function start(
    connection: Connection,
    id: string,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const requestRecord = requestLog.open("ws", connection.request);
    connection.begin(id, requestRecord);
    const message = pipeline.sentMessage(id, payload, connection.caller);
    const refuse = (error: unknown) =>
      message.markPossiblyExecuted(pipeline.refuse(error, requestRecord).errors, requestRecord.type === "mutation");
    const started = await run(connection, id, payload, requestRecord, message).catch(refuse);
    const stream = "contextValue" in started && started.contextValue instanceof ResultStream && started.contextValue;
    // graphql-ws would send the outcome of a completed operation to the next one that takes its id.
    return connection.end(requestRecord, stream || undefined) ? started : never();
  }

  async function receive(connection: Connection, text: string, handle: (text: string) => Promise<void>): Promise<void> {
    try {
      const message = validateMessage(parseJson(text, "The message", config));
      if (message.type === MessageType.Complete) connection.cancel(message.id);
      if (message.type === MessageType.Subscribe && connection.closeCode !== undefined) {
        // A shutdown is brief, and the client then sends this again. An expired socket may stay open for minutes.
        if (!connection.lapse) return;
        const { errors } = pipeline.refuse(connection.lapse, requestLog.open("ws", connection.request));
        return await connection.write(JSON.stringify({ id: message.id, type: MessageType.Error, payload: errors }));
      }
      // graphql-ws's own JSON.parse would round a long number. It takes a parsed message too, though its types ask for
      // text, so package.json pins it.
      await handle(message as unknown as string);
      if (message.type === MessageType.Subscribe) connection.answered(message.id);
    } catch (error) {
      if (hasCode(error, "LIMIT_EXCEEDED")) connection.close(MESSAGE_TOO_BIG, "The limit is GATEWAY_MAX_OBJECTS");
      else connection.close(CloseCode.BadRequest, "Invalid message received");
    }
  }

  const server = makeServer<Record<string, unknown> | undefined, Connection>({
    onConnect: ({ extra, connectionParams }) => identify(extra, connectionParams),
    onSubscribe: ({ extra }, id, payload) => start(extra, id, payload),
    execute: outcomeOf,
    subscribe: outcomeOf,
  });

  return (connection) => {
    const { socket } = connection;
    const closed = server.opened(
      {
        protocol: socket.protocol,
        send: (data) => connection.send(data),
        close: (code, reason) => connection.close(code, reason),
        onMessage(handle) {
          socket.on("message", (data: Buffer) => {
            if (connection.isOpen) void receive(connection, data.toString(), handle);
          });
        },
      },
      connection,
    );
    socket.once("close", (code, reason) => void closed(code, String(reason)));
  };
}
