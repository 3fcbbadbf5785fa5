import { useMemo, useSyncExternalStore } from "react";

/** Values for the query of an address. Empty ones are left out. */
export type Params = Record<string, string | undefined>;

/** The whole address is in the fragment, so that it works under a proxy's prefix and no search reaches a server's log. */
export function addressOf(path: string, params: Params = {}): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) if (value) query.set(name, value);
  return query.size > 0 ? `#${path}?${query}` : `#${path}`;
}

function parse(hash: string): { path: string; params: Params } {
  // Release 0.1 gave out addresses of this form.
  const operation = hash.startsWith("#operation=") && new URLSearchParams(hash.slice(1)).get("operation");
  if (operation) return { path: `/operations/${encodeURIComponent(operation)}`, params: {} };
  const [, path = "/operations", query] = /^#(\/[^?]+)\??(.*)/.exec(hash) ?? [];
  return { path, params: Object.fromEntries(new URLSearchParams(query)) };
}

/** Tells one page or panel from another, whatever its search. A file's page has its id in the query. */
export function currentPlace() {
  const { path, params } = parse(location.hash);
  return addressOf(path, { id: params.id });
}

const isPanel = (path: string) => path.startsWith("/operations/");
/** An operation's panel lies over the list of operations. */
export const pagePathOf = (path: string) => (isPanel(path) ? "/operations" : path);

/** How many steps back the page lies from which a panel was opened. None if it was opened by its address. */
type Entry = { stepsToPage: number } | null;

const lastAddresses = new Map<string, string>();
let stepsToNextPanel = 0;

function noteEntry() {
  const { path } = parse(location.hash);
  if (history.state === null) history.replaceState({ stepsToPage: isPanel(path) ? stepsToNextPanel : 0 }, "");
  const { stepsToPage = 0 } = (history.state as Entry) ?? {};
  stepsToNextPanel = isPanel(path) && stepsToPage === 0 ? 0 : stepsToPage + 1;
  lastAddresses.set(path, location.hash);
}

function onHashChange(listener: () => void) {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

/** Call it once, when a sign-in has put the address back. */
export function followHistory() {
  // The browser would scroll before the page has its rows.
  history.scrollRestoration = "manual";
  noteEntry();
  return onHashChange(noteEntry);
}

/** A page with the search, filter and place that it last had. */
export const asLeft = (address: string) => lastAddresses.get(parse(address).path) || address;

export function go(address: string, { replace = false } = {}) {
  if (replace) history.replaceState(history.state, "", address);
  else history.pushState(null, "", address);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

export function closePanel() {
  const steps = (history.state as Entry)?.stepsToPage;
  if (steps) history.go(-steps);
  else go(addressOf("/operations", parse(location.hash).params), { replace: true });
}

/** Stays on the page. Back then leaves the page, and does not undo each letter of a search. */
export function changeParams(changes: Params) {
  const { path, params } = parse(location.hash);
  go(addressOf(path, { ...params, ...changes }), { replace: true });
}

export function useAddress() {
  const hash = useSyncExternalStore(onHashChange, () => location.hash);
  return useMemo(() => parse(hash), [hash]);
}

/** For wouter, whose own hash hook puts the query before the fragment, where it would follow to the next page. */
export const usePath = (): [string, (path: string) => void] => [useAddress().path, (path) => go(addressOf(path))];
