// What the even sharing of worker/turns means for the time that a piece of work takes.
import { groupBy } from "../../platform/database/batched.ts";

/** Each round comes closer, from above. */
const ROUNDS = 30;

/** What an experiment or a design still asks of the workers. */
export interface Demand {
  readonly ownerId: number | null;
  /** Thread time. */
  readonly seconds: number;
  /** Its runs that have not ended: it can use no more threads than that. */
  readonly runs: number;
}

/** How long `own` takes on the clock beside `others`, if no new work comes. */
export function sharedSeconds(own: Demand, others: readonly Demand[], threads: number): number {
  const members = groupBy([own, ...others], ({ ownerId }) => ownerId);
  const total = (demands: readonly Demand[], secondsOf: (demand: Demand) => number): number =>
    demands.reduce((sum, demand) => sum + secondsOf(demand), 0);

  /** The thread time that all get until `own` ends, `elapsed` from now. */
  function served(elapsed: number): number {
    const usable = ({ seconds, runs }: Demand): number => Math.min(seconds, runs * elapsed);
    const evenPart = total(members.get(own.ownerId) ?? [], (piece) => Math.min(own.seconds, usable(piece)));
    let seconds = 0;
    for (const [ownerId, pieces] of members) {
      const part = ownerId === own.ownerId ? evenPart : Math.min(evenPart, total(pieces, usable));
      // A lone thread pauses nothing, so whatever it begins meanwhile it does whole.
      const begun = threads === 1 ? pieces.filter((piece) => piece !== own) : [];
      const longest = begun.reduce((most, piece) => Math.max(most, piece.seconds / piece.runs), 0);
      seconds += Math.max(part, longest + (ownerId === own.ownerId ? own.seconds : 0));
    }
    return seconds;
  }

  let elapsed = Infinity;
  for (let round = 0; round < ROUNDS; round++)
    elapsed = Math.max(own.seconds / own.runs, served(elapsed) / threads);
  return elapsed;
}
