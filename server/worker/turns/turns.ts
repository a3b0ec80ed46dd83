// The one place that decides whose turn it is. A worker's thread time is shared evenly between members, and each
// member's between their pieces of work. It reads no database and starts nothing, so it can be tested with any clock.
import { groupBy } from "../../platform/database/batched.ts";
import { Shares, type Demand } from "./shares.ts";

/** A long search gives way to another when it is this far ahead. */
const SLICE_SECONDS = 1;
/** A paused search keeps its memory, so only this many of like length are under way for each thread. */
const UNDER_WAY_PER_THREAD = 2;
/** Searches this many times longer do not count against a piece's room, so they cannot shut it out. */
const MUCH_LONGER = 10;

/** An experiment or a design. */
export interface Piece {
  readonly key: string;
  readonly ownerId: number | null;
  /** A guess at the length of its next run. */
  readonly turnSeconds: number;
}

/** One attempt at a run or a design. */
export interface Turn<P extends Piece> {
  readonly piece: P;
  state: "starting" | "running" | "paused" | "ended";
  usedSeconds: number;
}

export class Turns<P extends Piece> {
  private readonly members = new Shares<Piece["ownerId"]>();
  private readonly piecesOf = new Map<Piece["ownerId"], Shares<string>>();
  private readonly underWay = new Set<Turn<P>>();
  private waiting = new Map<string, P>();
  private readonly threads: number;
  private readonly clockSeconds: () => number;
  private chargedAt: number;

  constructor(threads: number, clockSeconds = (): number => performance.now() / 1000) {
    this.threads = threads;
    this.clockSeconds = clockSeconds;
    this.chargedAt = clockSeconds();
  }

  setWaiting(pieces: readonly P[]): void {
    this.waiting = new Map(pieces.map((piece) => [piece.key, piece]));
  }

  /** It turned out to have nothing left to start. */
  exhaust({ key }: P): void {
    this.waiting.delete(key);
  }

  /** Time is charged while a turn is running. */
  set(turn: Turn<P>, state: Turn<P>["state"]): void {
    this.charge();
    if (turn.state !== "ended") turn.state = state;
    if (state === "ended") this.underWay.delete(turn);
  }

  /**
   * What a thread should do next: go on with its `own` turn, take up a paused one, or start a new one. Null if there is
   * nothing to do.
   */
  next(own?: Turn<P>, mayPause = true): Turn<P> | null {
    this.charge();
    const options = this.options();
    this.updateShares(options);
    if (own && !mayPause) return own;
    if (own) options.set(own.piece.key, own);

    // What other threads have just begun counts in advance, or they would all turn to the same party.
    const others = [...this.underWay].filter((turn) => turn !== own && turn.state !== "paused");
    const begun = (isSame: (piece: P) => boolean): number =>
      others.reduce((sum, turn) => sum + (isSame(turn.piece) ? sliceOf(turn) : 0), 0);
    const pieceRank = (turn: Turn<P>): number => {
      const { key, ownerId } = turn.piece;
      const handicap = own && turn !== own && own.piece.ownerId === ownerId ? sliceOf(turn) : 0;
      return this.sharesOf(ownerId).usedBy(key) + begun((piece) => piece.key === key) + handicap;
    };
    const memberRank = (turn: Turn<P>): number => {
      const { ownerId } = turn.piece;
      const handicap = own && own.piece.ownerId !== ownerId ? sliceOf(turn) : 0;
      return this.members.usedBy(ownerId) + begun((piece) => piece.ownerId === ownerId) + handicap;
    };
    const byMember = groupBy(options.values(), (turn) => turn.piece.ownerId);
    const firsts = [...byMember.values()].flatMap((turns) => lowest(turns, pieceRank) ?? []);
    const chosen = lowest(firsts, memberRank);
    if (chosen) this.underWay.add(chosen);
    return chosen;
  }

  /** For each piece that can use a thread, the turn that it would take. */
  private options(): Map<string, Turn<P>> {
    const underWay = [...this.underWay];
    const options = new Map(
      underWay.filter(({ state }) => state === "paused").map((turn) => [turn.piece.key, turn]),
    );
    const held = groupBy(underWay, (turn) => turn.piece.ownerId);
    for (const piece of this.waiting.values()) {
      const alike = underWay.filter((turn) => lengthOf(turn) <= MUCH_LONGER * piece.turnSeconds).length;
      // Nor can one member's searches keep another from an even part of the threads.
      const hasRoom =
        alike < UNDER_WAY_PER_THREAD * this.threads ||
        (held.get(piece.ownerId)?.length ?? 0) < this.threads / held.size;
      if (hasRoom && !options.has(piece.key))
        options.set(piece.key, { piece, state: "starting", usedSeconds: 0 });
    }
    return options;
  }

  private updateShares(options: ReadonlyMap<string, Turn<P>>): void {
    const present = groupBy([...this.underWay, ...options.values()], (turn) => turn.piece.ownerId);
    const members = new Map<Piece["ownerId"], Demand>();
    for (const ownerId of new Set([...this.piecesOf.keys(), ...present.keys()])) {
      const pieces = new Map<string, Demand>();
      for (const { piece } of present.get(ownerId) ?? [])
        pieces.set(piece.key, { waits: options.has(piece.key), turnSeconds: piece.turnSeconds });
      this.sharesOf(ownerId).update(pieces, this.chargedAt);
      if (pieces.size > 0)
        members.set(ownerId, { waits: [...pieces.values()].some(({ waits }) => waits), turnSeconds: 0 });
    }
    this.members.update(members, this.chargedAt);
  }

  private charge(): void {
    const seconds = this.clockSeconds() - this.chargedAt;
    this.chargedAt += seconds;
    for (const turn of this.underWay) {
      if (turn.state !== "running") continue;
      turn.usedSeconds += seconds;
      this.members.charge(turn.piece.ownerId, seconds);
      this.sharesOf(turn.piece.ownerId).charge(turn.piece.key, seconds);
    }
  }

  private sharesOf(ownerId: Piece["ownerId"]): Shares<string> {
    const shares = this.piecesOf.get(ownerId) ?? new Shares();
    this.piecesOf.set(ownerId, shares);
    return shares;
  }
}

function lengthOf({ piece, usedSeconds }: Turn<Piece>): number {
  return Math.max(piece.turnSeconds, usedSeconds);
}

/** How long a turn is likely to keep a thread. */
function sliceOf(turn: Turn<Piece>): number {
  return Math.min(SLICE_SECONDS, lengthOf(turn));
}

/** Of equals, the first. */
function lowest<T>(items: readonly T[], rankOf: (item: T) => number): T | null {
  let [best, bestRank]: [T | null, number] = [null, Infinity];
  for (const item of items) {
    const rank = rankOf(item);
    if (rank < bestRank) [best, bestRank] = [item, rank];
  }
  return best;
}
