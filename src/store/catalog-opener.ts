import type { CatalogStorage } from "./catalog-storage.js";
import type { Backend } from "./store.js";

export async function openCatalogStorage(backend: Backend): Promise<CatalogStorage> {
  if (backend.type === "sqlite") return new (await import("./sqlite/catalog-file.js")).CatalogFile(backend.directory);
  return (await import("./redis/catalog-keys.js")).CatalogKeys.open(backend.connect(), backend.prefix);
}
