import { andThen, type Eventual } from "../../graph/eventual.js";
import type { Visit } from "../visits.js";
import type { Caller, Callers } from "./callers.js";
import type { RateLimit } from "./rate-limit.js";

/** What every request passes first, before its body is read: who is calling, and whether too often. */
export class Door {
  constructor(
    readonly callers: Callers,
    private readonly rateLimit: RateLimit,
  ) {}

  enter(visit: Visit): Eventual<Caller> {
    const { headers, socket } = visit.request;
    return andThen(this.callers.identify(headers.authorization, socket.remoteAddress), (caller) =>
      this.enterAs(caller, visit),
    );
  }

  /** For a caller who is known already, as on a socket. */
  enterAs(caller: Caller, visit: Visit): Eventual<Caller> {
    visit.caller = caller;
    return andThen(this.rateLimit.take(caller.id), () => caller);
  }
}
