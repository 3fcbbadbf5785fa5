import type { Storage } from "@graphiql/toolkit";

const HISTORY = ["graphiql:queries", "graphiql:favorites"];

const withoutHeaders = (history: string) =>
  JSON.stringify(JSON.parse(history, (name, value: unknown) => (name === "headers" ? undefined : value)));

/** GraphiQL's history keeps each request's headers, so a key typed there would outlast the tab. */
export const storageWithoutHeaders: Storage = {
  getItem(name) {
    const value = localStorage.getItem(name);
    return value && HISTORY.includes(name) ? withoutHeaders(value) : value;
  },
  setItem: (name, value) => localStorage.setItem(name, HISTORY.includes(name) ? withoutHeaders(value) : value),
  removeItem: (name) => localStorage.removeItem(name),
  clear() {
    for (const name of Object.keys(localStorage)) if (name.startsWith("graphiql:")) localStorage.removeItem(name);
  },
  get length() {
    return localStorage.length;
  },
};
