import { stored } from "../../shared/storage";

const storedTheme = stored("localStorage", "theme");
const { dataset } = document.documentElement;

export function restoreTheme() {
  const theme = storedTheme.read();
  if (theme) dataset.theme = theme;
}

export function toggleTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (dataset.theme ?? system) === "dark" ? "light" : "dark";
  // Switching back to the system's theme follows the system again.
  if (next === system) delete dataset.theme;
  else dataset.theme = next;
  storedTheme.write(dataset.theme);
}
