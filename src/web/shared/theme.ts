/** Light or dark, for both pages and all their tabs. */
import { useSyncExternalStore } from "react";
import { stored } from "./storage";

const storedTheme = stored("localStorage", "theme");
// Not `data-theme`, which GraphiQL takes for its own.
const { dataset } = document.documentElement;
const changes = new EventTarget();

function show(theme: string | undefined) {
  if (theme) dataset.scheme = theme;
  else delete dataset.scheme;
  changes.dispatchEvent(new Event("change"));
}

export function restoreTheme() {
  show(storedTheme.read());
  addEventListener("storage", () => show(storedTheme.read()));
}

export function toggleTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (dataset.scheme ?? system) === "dark" ? "light" : "dark";
  // Switching back to the system's theme follows the system again.
  show(next === system ? undefined : next);
  storedTheme.write(dataset.scheme);
}

function subscribe(listener: () => void) {
  changes.addEventListener("change", listener);
  return () => changes.removeEventListener("change", listener);
}

export const useTheme = () =>
  useSyncExternalStore(subscribe, () =>
    dataset.scheme === "light" || dataset.scheme === "dark" ? dataset.scheme : "system",
  );
