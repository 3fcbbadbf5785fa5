import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";

export function mount(page: ReactNode) {
  const container = document.body.appendChild(document.createElement("div"));
  container.id = "page";
  createRoot(container).render(page);
}
