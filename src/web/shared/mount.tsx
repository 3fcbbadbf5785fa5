import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { restoreTheme } from "./theme";

export function mount(page: ReactNode) {
  restoreTheme();
  const container = document.body.appendChild(document.createElement("div"));
  container.id = "page";
  createRoot(container).render(page);
}
