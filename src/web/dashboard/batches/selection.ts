import type { Filter } from "../generated/graphql";
import type { Params } from "../navigation/address";

/** The ways to choose content sets. The gateway has none for "all". */
export const WAYS = { template: "Template", property: "Property", sets: "Content sets" };

export const wayOf = ({ by = "" }: Params) => (Object.hasOwn(WAYS, by) ? (by as keyof typeof WAYS) : "template");

/** Connect's rules name a template without its extension. */
export const templateNameOf = (fileName: string) => fileName.replace(/\.OL-template$/i, "");

/** The content sets that an address chooses. Undefined while a part is missing. */
export function contentSetsOf(params: Params): Filter | undefined {
  const [name, value] = [params.name?.trim(), params.value?.trim()];
  if (!value) return undefined;
  switch (wayOf(params)) {
    case "template":
      return { template: { eq: templateNameOf(value) } };
    case "property":
      return name ? { property: { name, eq: value } } : undefined;
    case "sets":
      return { idIn: value.split(/[\s,;]+/).filter(Boolean) };
  }
}
