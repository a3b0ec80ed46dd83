/** How many items of lists are completed between two looks at the sockets. */
export const ITEMS_PER_TURN = 1000;

interface Waiter {
  readonly items: number;
  readonly resume: () => void;
}

/** By answer. The one whose turn it was goes to the back, so that a huge answer does not hold up a large one. */
const waiting = new Map<object, Waiter[]>();
let scheduled = false;

function takeTurn(): void {
  const [[answer, waiters]] = waiting;
  // The newest first: that finishes what is begun, and so needs the least memory.
  for (let items = 0; items < ITEMS_PER_TURN && waiters.length > 0;) {
    const waiter = waiters.pop() as Waiter;
    items += Math.max(1, waiter.items);
    waiter.resume();
  }
  waiting.delete(answer);
  if (waiters.length > 0) waiting.set(answer, waiters);
  scheduled = waiting.size > 0;
  if (scheduled) setImmediate(takeTurn);
}

/** Resolves when `answer` may complete so many items. */
export function turnFor(answer: object, items: number): Promise<void> {
  if (!scheduled) setImmediate(takeTurn);
  scheduled = true;
  const waiters = waiting.get(answer) ?? [];
  waiting.set(answer, waiters);
  return new Promise((resume) => waiters.push({ items, resume }));
}
