import type { Credentials } from "../shared/credentials";
import { GRAPHQL_URL } from "../shared/urls";

const examples = import.meta.glob<string>("./tabs/*.graphql", { query: "?raw", import: "default", eager: true });

const PROBE = '{ invoice: __type(name: "Invoice") { name } letter: __type(name: "Letter") { name } }';

async function lacksSampleModels(credentials: Credentials): Promise<boolean> {
  const response = await credentials.fetch(GRAPHQL_URL, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: PROBE }),
  });
  const { data } = (await response.json()) as { data?: { invoice: unknown; letter: unknown } };
  return data?.invoice === null || data?.letter === null;
}

/**
 * The first tab is left out where its types do not exist, so that the explorer does not open on an error. GraphiQL stores
 * the tabs for good, so a question that was refused or not answered leaves it in.
 */
export async function defaultTabsFor(credentials: Credentials): Promise<{ query: string }[]> {
  const untyped = await lacksSampleModels(credentials).catch(() => false);
  return Object.values(examples)
    .slice(untyped ? 1 : 0)
    .map((query) => ({ query }));
}
