import { useSyncExternalStore } from "react";

export const linkToOperation = (id: string) => `#${new URLSearchParams({ operation: id })}`;

const readId = () => new URLSearchParams(location.hash.slice(1)).get("operation") ?? undefined;

function onHashChange(listener: () => void) {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

function close() {
  // Assigning an empty hash would scroll the list to its top.
  history.pushState(null, "", location.pathname + location.search);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/** The open operation is in the address, so that it can be shared, reloaded, and closed with Back. */
export const useOpenOperation = () => [useSyncExternalStore(onHashChange, readId), close] as const;
