/**
 * The promises of docs/operations.md. Each is put to the story of every order:
 * - `order`: what was asked for, and the `ids`, `statuses` and error `codes` that its caller was given
 * - `operations`: those on record under its label; `operation` is the first
 * - `deliveries`: how often the sandbox printed or sent it
 * - `calls`: the `result` and `cancel` calls for its operation, as the proxy saw them
 * - `incidents`: what befell the plant
 */

/** The gateway asks at least this often before it gives a result up. */
const ASKS = 3;
/** What keeps a gateway from storing, or from remembering, what Connect has answered. */
const INTERRUPTIONS = ["SIGKILL", "SIGTERM", "fillStore", "freezeStore"];

const said = ({ order, operations }, status) =>
  order.statuses.includes(status) || operations.some((operation) => operation.status === status);

/** The fault that explains a LOST operation, if there is one. Most faults explain nothing: the gateway must ask again. */
export function causeOfLoss({ operation, deliveries, calls, incidents }) {
  const befell = (names, since) =>
    incidents.some(
      ({ name, from, to }) => names.includes(name) && since <= to && from <= Date.parse(operation.finishedAt),
    );

  const handover = calls.result.find(({ status }) => status === 200);
  if (handover?.spoiled) return "resultSpoiled";
  if (handover) return befell(["SIGKILL"], handover.at) ? "killedWithResult" : undefined;
  if (deliveries > 0) return calls.result.filter(({ spoiled }) => spoiled).length >= ASKS ? "resultHidden" : undefined;

  // It failed or was cancelled. Either invites a second run, so any doubt about the answer gives LOST.
  const isDoubtful = ({ spoiled, status }) => spoiled || status === 401 || status === 403;
  if ([...calls.cancel, ...calls.result].some(isDoubtful)) return "refusalSpoiled";
  return befell(INTERRUPTIONS, Date.parse(operation.startedAt)) ? "refusalInterrupted" : undefined;
}

/** Output to a printer may have an empty result, so a proxy's empty 200 cannot be told from it. */
export const hasForgedSuccess = ({ calls }) =>
  calls.result.some(({ spoiled }) => spoiled?.status === 200 && !spoiled.body);

/** Each gives true if the story breaks it. */
const BREACHES = {
  "It was delivered twice.": ({ deliveries }) => deliveries > 1,
  "It has two operations.": ({ order, operations }) =>
    new Set([...order.ids, ...operations.map(({ id }) => id)]).size > 1,
  "Its operation is not on record.": ({ order, operations }) => order.ids.size > operations.length,
  "Its end has changed.": ({ order, operation }) =>
    order.statuses.some((status) => !["RUNNING", "LOST", operation?.status].includes(status)),
  "It was delivered, and denies it.": (story) =>
    story.deliveries > 0 && (said(story, "FAILED") || said(story, "CANCELLED")),
  "It succeeded, and was not delivered.": (story) =>
    story.deliveries === 0 && said(story, "SUCCEEDED") && !hasForgedSuccess(story),
  "It was refused, and delivered.": ({ order, deliveries }) =>
    deliveries > 0 && !order.keyed && order.codes.some((code) => code !== "OUTCOME_UNKNOWN"),
  "It failed, and nothing was wrong with it.": (story) => said(story, "FAILED") && !story.order.fails,
  "It is lost, and no fault explains that.": (story) => story.operation?.status === "LOST" && !causeOfLoss(story),
  "It ran to its end, and was not delivered.": ({ order, operation, deliveries }) =>
    operation?.status === "LOST" && operation.ranToEnd && deliveries === 0 && !order.fails,
  "Its job set lacks its property.": ({ order, operation }) =>
    order.isTagged && operation?.result?.jobSet?.properties.some(({ value }) => value === order.name) === false,
  "The gateway failed unexpectedly.": ({ order }) => order.codes.includes("INTERNAL_SERVER_ERROR"),
};

export const breachesOf = (story) => Object.keys(BREACHES).filter((breach) => BREACHES[breach](story));
