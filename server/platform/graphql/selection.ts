import { getNamedType, type GraphQLObjectType, type GraphQLResolveInfo } from "graphql";
import { collectSubfields } from "graphql/execution/collectFields.js";

/** The fields that are asked of what a resolver returns, once for each alias, after fragments, @skip and @include. */
export function selectedFields(info: GraphQLResolveInfo): string[] {
  const type = getNamedType(info.returnType) as GraphQLObjectType;
  const fields = collectSubfields(info.schema, info.fragments, info.variableValues, type, info.fieldNodes);
  return [...fields.values()].map(([node]) => node.name.value);
}
