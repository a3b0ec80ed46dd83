import { setImmediate as nextTurn } from "node:timers/promises";

const CHARACTERS_PER_TURN = 200_000;

function isContainer(value: unknown): value is object {
  return (
    typeof value === "object" && value !== null && !("toJSON" in value && typeof value.toJSON === "function")
  );
}

function* pieces(value: unknown): Generator<string> {
  if (value instanceof Uint16Array) yield `[${value.join()}]`;
  else if (Array.isArray(value)) {
    yield "[";
    for (const [index, item] of value.entries()) {
      if (index > 0) yield ",";
      yield* pieces(item ?? null);
    }
    yield "]";
  } else if (isContainer(value) && Object.values(value).some(isContainer)) {
    let before = "{";
    for (const [key, item] of Object.entries(value)) {
      if (item === undefined) continue;
      yield `${before}${JSON.stringify(key)}:`;
      yield* pieces(item);
      before = ",";
    }
    yield "}";
  } else yield JSON.stringify(value);
}

/** As JSON.stringify, with packed tours as lists, and with pauses in which other requests are served. */
export async function toJsonInTurns(value: object): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let text = "";
  for (const piece of pieces(value)) {
    text += piece;
    if (text.length < CHARACTERS_PER_TURN) continue;
    chunks.push(Buffer.from(text));
    text = "";
    await nextTurn();
  }
  chunks.push(Buffer.from(text));

  // Even copying takes too long for one turn.
  const whole = Buffer.allocUnsafe(chunks.reduce((bytes, chunk) => bytes + chunk.length, 0));
  for (let end = whole.length, chunk = chunks.pop(); chunk; chunk = chunks.pop()) {
    chunk.copy(whole, (end -= chunk.length));
    if (end > 0) await nextTurn();
  }
  return whole;
}
