// The checks that every operation passes, over HTTP and WebSocket alike.
import {
  Kind,
  parse,
  type DocumentNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from "graphql";
import {
  getComplexity,
  type ComplexityEstimator,
  type ComplexityEstimatorArgs,
} from "graphql-query-complexity";
import { ArpError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";
import { requireRole, type Actor } from "../../platform/actor.ts";
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from "../../platform/database/paging.ts";

export const MAX_BODY_BYTES = 10 * 2 ** 20;
export const MAX_OPERATIONS_PER_SOCKET = 100;
const MAX_QUERY_CHARACTERS = 200_000;
const MAX_DEPTH = 12;
const MAX_ALIASES = 50;
const MAX_FIELDS = 1000;
const MAX_COST = 250_000;
/** What a list of objects with no `first` is taken to hold. */
const TYPICAL_LIST_LENGTH = 10;

function refuse(what: string, limit: number, remedy: string): never {
  throw new ArpError("LIMIT_EXCEEDED", `The query ${what} ${formatCount(limit)}. ${remedy}`, "query");
}

/** Comes before validation, whose time grows with the square of the fields. Syntax errors are left to that. */
export function checkShape(query: string): void {
  if (query.length > MAX_QUERY_CHARACTERS)
    refuse("has more characters than", MAX_QUERY_CHARACTERS, "Send long values as variables.");
  let document: DocumentNode;
  try {
    document = parse(query, { noLocation: true });
  } catch (error) {
    if (error instanceof RangeError) refuse("is nested deeper than", MAX_DEPTH, "Split it.");
    return;
  }
  const fragments = new Map(
    document.definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node] as const] : [],
    ),
  );
  let fields = 0;
  let aliases = 0;
  const walk = (selections: SelectionSetNode | undefined, depth: number): void => {
    for (const node of selections?.selections ?? []) {
      if (++fields > MAX_FIELDS)
        refuse(
          "selects more fields than",
          MAX_FIELDS,
          "Split it, and check that no fragment spreads itself.",
        );
      if (node.kind === Kind.FRAGMENT_SPREAD) walk(fragments.get(node.name.value)?.selectionSet, depth);
      else if (node.kind === Kind.INLINE_FRAGMENT) walk(node.selectionSet, depth);
      else {
        if (depth > MAX_DEPTH) refuse("is nested deeper than", MAX_DEPTH, "Split it.");
        if (node.alias && ++aliases > MAX_ALIASES)
          refuse("has more aliases than", MAX_ALIASES, "Use a filter.");
        // The standard introspection query is deeper, and graphql-js has a rule of its own for it.
        walk(node.selectionSet, node.name.value.startsWith("__") ? -Infinity : depth + 1);
      }
    }
  };
  for (const node of document.definitions) {
    // A fragment has its depth where it is spread. Its fields count here too, because an unused one is validated.
    if ("selectionSet" in node)
      walk(node.selectionSet, node.kind === Kind.FRAGMENT_DEFINITION ? -Infinity : 1);
  }
}

interface Request {
  readonly schema: GraphQLSchema;
  readonly document: DocumentNode;
  readonly operation: OperationDefinitionNode;
  readonly variables?: Record<string, unknown> | null;
}

/** Comes after validation. */
export function checkOperation(actor: Actor, { schema, document, operation, variables }: Request): void {
  // Viewers change nothing but their own tokens.
  const onlyTokens = operation.selectionSet.selections.every(
    (node) => node.kind === Kind.FIELD && /^(createToken|revokeToken|__typename)$/.test(node.name.value),
  );
  if (operation.operation === "mutation" && !onlyTokens) requireRole(actor, "MEMBER");
  const estimate = (field: ComplexityEstimatorArgs): number => {
    checkText(field.args, "");
    return fieldCost(field);
  };
  let cost = 0;
  try {
    const operationName = operation.name?.value;
    cost = getComplexity({
      schema,
      query: document,
      operationName,
      variables: variables ?? {},
      estimators: [estimate],
    });
  } catch (error) {
    // Anything else is a bad variable, which execution reports better.
    if (error instanceof ArpError) throw error;
  }
  if (cost > MAX_COST)
    refuse(
      `may return ${formatCount(cost)} values, and the limit is`,
      MAX_COST,
      "Ask for smaller pages with `first`.",
    );
}

/**
 * An estimate of what must be read and computed, before any of it is. A field that is costly states a `complexity` of
 * its own. What is really returned is counted as it is made, in metering.ts.
 */
function fieldCost(estimated: ComplexityEstimatorArgs): number {
  const { type, field, args, childComplexity } = estimated;
  if (type.name.startsWith("__")) return 0;
  const stated = field.extensions.complexity as ComplexityEstimator | number | undefined;
  if (typeof stated === "function") return stated(estimated) as number;
  const own = stated ?? (field.name === "__schema" ? 50_000 : 1);
  if (field.args.some(({ name }) => name === "first")) {
    return (
      own +
      childComplexity *
        Math.min(MAX_PAGE_SIZE, Math.max(1, (args.first as number | null) ?? DEFAULT_PAGE_SIZE))
    );
  }
  const isList = String(field.type).startsWith("[") && field.name !== "nodes";
  return own + childComplexity * (isList ? TYPICAL_LIST_LENGTH : 1);
}

/** Postgres cannot hold a NUL, not even to compare with it. */
function checkText(value: unknown, path: string, depth = 0): void {
  if (typeof value === "string" && value.includes("\0")) {
    throw new ArpError("BAD_USER_INPUT", `${path} contains a NUL character. Remove it.`, path);
  }
  if (typeof value !== "object" || value === null || depth > MAX_DEPTH) return;
  if (Array.isArray(value) && typeof value[0] === "number") return;
  for (const [key, inner] of Object.entries(value)) {
    checkText(inner, path === "" || path === "input" ? key : `${path}.${key}`, depth + 1);
  }
}
