import type { ExecutionArgs, ExecutionResult, GraphQLError } from "graphql";
import { CloseCode, makeServer, type SubscribePayload } from "graphql-ws";
import { limitExceeded } from "../../connect/errors.js";
import { hasLongNumber } from "../../connect/json.js";
import { checkValueCount, parseJson } from "../execution/parameters.js";
import { ResultStream } from "../execution/result-stream.js";
import type { RouteServices } from "./replies.js";
import type { Connection } from "./websocket-connection.js";

const MESSAGE_TOO_BIG = 1009;

type Outcome = ExecutionResult | ResultStream;

/** The pipeline has run the operation by the time graphql-ws asks for that. */
const outcomeOf = ({ contextValue }: ExecutionArgs) => contextValue as Outcome;

/** Gives the function that speaks graphql-transport-ws on a connection, until it closes. */
export function createProtocol({ config, door, visits, pipeline }: RouteServices): (connection: Connection) => void {
  async function identify(connection: Connection, parameters: Record<string, unknown> | undefined): Promise<boolean> {
    const { request } = connection;
    try {
      const authorization = parameters?.authorization ?? parameters?.Authorization ?? request.headers.authorization;
      const caller = await door.callers.identify(authorization, request.socket.remoteAddress);
      if (!connection.isOpen) return false;
      connection.admit(caller, () => {
        connection.close(CloseCode.Forbidden, "The token has expired");
        connection.release();
      });
      return true;
    } catch (error) {
      pipeline.refuse(error, visits.open("ws", request));
      return false;
    }
  }

  async function start(
    connection: Connection,
    payload: SubscribePayload,
    open: number,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const visit = visits.open("ws", connection.request);
    const { caller } = connection;
    connection.visits.add(visit);
    try {
      if (!caller) throw new Error("The socket has not passed the door.");
      await door.enterAs(caller, visit);
      if (open > config.maxSubscriptions) {
        throw limitExceeded(
          "GATEWAY_MAX_SUBSCRIPTIONS",
          `One socket may carry ${config.maxSubscriptions} operations at once.`,
        );
      }
      const admitted = pipeline.admit(payload, caller, visit);
      const outcome: Outcome =
        visit.type === "subscription" ? await pipeline.subscribe(admitted) : await pipeline.execute(admitted);
      if (outcome instanceof ResultStream) connection.adopt(outcome);
      return {
        schema: pipeline.schema,
        document: admitted.document.ast,
        operationName: admitted.node.name?.value,
        contextValue: outcome,
      };
    } catch (error) {
      return pipeline.refuse(error, visit).errors;
    } finally {
      connection.visits.delete(visit);
    }
  }

  async function receive(connection: Connection, text: string, handle: (text: string) => Promise<void>): Promise<void> {
    try {
      checkValueCount(text, config);
    } catch {
      return connection.close(MESSAGE_TOO_BIG, "The limit is GATEWAY_MAX_OBJECTS");
    }
    try {
      // graphql-ws parses with JSON.parse, which would round a long number.
      await handle(hasLongNumber(text) ? JSON.stringify(parseJson(text, "The message", config)) : text);
    } catch {
      connection.close(CloseCode.BadRequest, "Invalid message received");
    }
  }

  const server = makeServer<Record<string, unknown> | undefined, Connection>({
    onConnect: ({ extra, connectionParams }) => identify(extra, connectionParams),
    onSubscribe: ({ extra, subscriptions }, _, payload) => start(extra, payload, Object.keys(subscriptions).length),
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
