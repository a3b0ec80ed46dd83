// graphql-js completes a whole answer without a pause, and only the data tells how long a list is. So every field is
// counted here, and the lists of a large answer wait for their turn.
import {
  defaultFieldResolver,
  getNullableType,
  isIntrospectionType,
  isListType,
  isObjectType,
  responsePathAsArray,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from "graphql";
import { answerOf, type Answer } from "../../platform/graphql/answer.ts";
import { ITEMS_PER_TURN, turnFor } from "./turns.ts";

type Resolve = GraphQLFieldResolver<unknown, object>;

/** By context. A subscription's next event is not executed before the last has been sent. */
const latest = new WeakMap<object, Answer>();

export function meter(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const resolve = (field.resolve ?? defaultFieldResolver) as Resolve;
      field.resolve = counted(isListType(getNullableType(field.type)) ? inTurns(resolve) : resolve);
    }
  }
  return schema;
}

function counted(resolve: Resolve): Resolve {
  return (source, args, context, info) => {
    const answer = answerOf(info);
    if (!info.path.prev) latest.set(context, answer);
    const value = resolve(source, args, context, info);
    answer.made.values++;
    answer.made.characters +=
      (info.path.key as string).length + (typeof value === "string" ? value.length : 0);
    return value;
  };
}

function inTurns(resolve: Resolve): Resolve {
  return (source, args, context, info) => {
    const answer = answerOf(info);
    const read = (hadTurn: boolean): unknown => {
      // The answer will be thrown away.
      if (info.path.prev && answer.excess()) return [];
      const list = resolve(source, args, context, info);
      if (list instanceof Promise) return list.then((items) => admit(answer, info, items, false));
      // Such a list may be unpacked by its resolver, so the next one waits before that, and not after.
      if (Array.isArray(list)) answer.lengths.set(resolve, list.length);
      return admit(answer, info, list, hadTurn);
    };
    const length = answer.isLarge() ? answer.lengths.get(resolve) : undefined;
    return length === undefined ? read(false) : turnFor(answer, length).then(() => read(true));
  };
}

function admit(answer: Answer, info: GraphQLResolveInfo, list: unknown, hadTurn: boolean): unknown {
  if (list instanceof Uint16Array) {
    answer.made.positions += list.length;
    if (!answer.isLarge()) return list;
    answer.tours.push({ path: info.path, tour: list });
    return [];
  }
  if (!Array.isArray(list)) return list;
  answer.made.values += list.length;
  if (!answer.isLarge()) return list;
  const complete = (): unknown[] => {
    if (answer.excess()) return [];
    if (list.length <= ITEMS_PER_TURN) return list;
    return list.map((item: unknown) => turnFor(answer, 1).then(() => item));
  };
  return hadTurn ? complete() : turnFor(answer, list.length).then(complete);
}

/**
 * To be called with an execution's data. Throws the refusal of an answer that is too large. Says whether the data is
 * large, and must then be written with `toJsonInTurns`.
 */
export async function finishAnswer(context: object, data: unknown): Promise<boolean> {
  const answer = latest.get(context);
  latest.delete(context);
  const refusal = answer?.refusal();
  if (refusal) throw refusal;
  if (!answer?.isLarge()) return false;
  for (const [index, { path, tour }] of answer.tours.entries()) {
    if (index % ITEMS_PER_TURN === 0) await turnFor(answer, ITEMS_PER_TURN);
    // An error elsewhere may have put null in place of one of its parents.
    type Node = Record<string | number, unknown> | null | undefined;
    const parent = responsePathAsArray(path.prev).reduce((node, key) => node?.[key] as Node, data as Node);
    if (parent) parent[path.key] = tour;
  }
  return true;
}
