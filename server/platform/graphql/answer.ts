// What one execution of an operation returns, counted as it is made.
import type { GraphQLResolveInfo } from "graphql";
import { ArpError } from "../../../shared/errors.ts";
import { formatCount } from "../../../shared/limits.ts";

export interface Size {
  /** Fields, and items of lists. Each takes about a microsecond, and up to some hundred bytes. */
  values: number;
  /** The numbers in tours, which stay packed and cost far less. */
  positions: number;
  /** Of names and texts. */
  characters: number;
}

const LIMITS: Size = { values: 3_000_000, positions: 50_000_000, characters: 100_000_000 };
/** What takes a few milliseconds. Beyond it, an answer is made and written in turns. */
const SMALL: Size = { values: 2000, positions: 20_000, characters: 1_000_000 };
const NOUNS = { values: "values", positions: "numbers in tours", characters: "characters of text" };
const MEASURES = ["values", "positions", "characters"] as const;

export class Answer {
  readonly made: Size = { values: 0, positions: 0, characters: 0 };
  /** What resolvers have announced before reading it. */
  readonly expected: Size = { values: 0, positions: 0, characters: 0 };
  /** Tours that were kept from graphql-js, which would check each number, with the places where they belong. */
  readonly tours: { path: GraphQLResolveInfo["path"]; tour: Uint16Array }[] = [];
  /** How long a field's list was the last time, as a guess at the next. */
  readonly lengths = new Map<unknown, number>();
  readonly operation: string;

  constructor(operation: string) {
    this.operation = operation;
  }

  isLarge(): boolean {
    const { values, positions, characters } = this.made;
    return values > SMALL.values || positions > SMALL.positions || characters > SMALL.characters;
  }

  excess(): keyof Size | undefined {
    return MEASURES.find((key) => this.made[key] > LIMITS[key] || this.expected[key] > LIMITS[key]);
  }

  refusal(): ArpError | undefined {
    const key = this.excess();
    if (!key) return undefined;
    const remedy =
      this.operation === "mutation"
        ? "The change itself was made. Read its result with a query, in pages."
        : "Ask for smaller pages with `first`, or download an experiment whole from /exports.";
    const message = `The answer would hold more than ${formatCount(LIMITS[key])} ${NOUNS[key]}. ${remedy}`;
    return new ArpError("LIMIT_EXCEEDED", message, "query");
  }
}

/** A subscription keeps its context for all its events, but every execution has an object of variables of its own. */
const answers = new WeakMap<object, Answer>();

export function answerOf({ variableValues, operation }: GraphQLResolveInfo): Answer {
  let answer = answers.get(variableValues);
  if (!answer) answers.set(variableValues, (answer = new Answer(operation.operation)));
  return answer;
}

/** For a resolver that knows how much it will return before reading it. If there is no room, the query is refused. */
export async function hasRoomFor(
  info: GraphQLResolveInfo,
  values: number,
  positions: number,
): Promise<boolean> {
  const answer = answerOf(info);
  answer.expected.values += values;
  answer.expected.positions += positions;
  // The other nodes of the page announce theirs meanwhile, so that nothing is read in vain.
  await Promise.resolve();
  return !answer.excess();
}
