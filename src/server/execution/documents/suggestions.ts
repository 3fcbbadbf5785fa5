import { GraphQLError, isEnumType, Kind, type GraphQLSchema, type ValueNode } from "graphql";

/** The search behind "Did you mean" takes some 30 bytes for each character of a wrong name. */
export const MAX_NAME_LENGTH = 1000;

const isShortText = (value: unknown) => typeof value === "string" && value.length <= MAX_NAME_LENGTH;

/** Any value can be given for an enum. Only one that could be a misspelt name is worth a suggestion. */
export function boundEnumSuggestions(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isEnumType(type) || type.name.startsWith("__")) continue;
    const parseValue = type.parseValue.bind(type);
    const parseLiteral = type.parseLiteral.bind(type);
    const refuse = (node?: ValueNode) => {
      throw new GraphQLError(`Enum "${type.name}" takes the name of one of its values.`, { nodes: node });
    };
    type.parseValue = (value): unknown => (isShortText(value) ? parseValue(value) : refuse());
    type.parseLiteral = (node, variables): unknown =>
      node.kind === Kind.ENUM || (node.kind === Kind.STRING && isShortText(node.value))
        ? parseLiteral(node, variables)
        : refuse(node);
  }
}
