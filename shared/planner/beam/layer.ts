/** What is kept of every layer, to read a tour back from its end. */
export interface Trail {
  readonly parents: Int32Array;
  readonly bodies: Int16Array;
  readonly waitsDays: Float32Array;
  readonly transitsDays: Float32Array;
}

/** The states of a beam after one number of legs, as parallel lists. */
export class Layer {
  readonly size: number;
  readonly trail: Trail;
  readonly days: Float64Array;
  readonly values: Float64Array;
  /** The sum of the prizes of the asteroids visited. */
  readonly prizes: Float64Array;
  /** The hash of the set of the asteroids visited. */
  readonly hashes: Int32Array;
  private readonly words: number;
  private readonly visited: Int32Array;

  constructor(size: number, asteroids: number) {
    this.size = size;
    this.trail = {
      parents: new Int32Array(size),
      bodies: new Int16Array(size),
      waitsDays: new Float32Array(size),
      transitsDays: new Float32Array(size),
    };
    this.days = new Float64Array(size);
    this.values = new Float64Array(size);
    this.prizes = new Float64Array(size);
    this.hashes = new Int32Array(size);
    this.words = Math.ceil(asteroids / 32);
    this.visited = new Int32Array(size * this.words);
  }

  hasVisited(state: number, body: number): boolean {
    return (this.visited[state * this.words + (body >> 5)] & (1 << (body & 31))) !== 0;
  }

  /** Makes `state` the state `parent` of the layer before, with one more visit. */
  descend(state: number, before: Layer, parent: number, body: number): void {
    const { words, visited } = this;
    for (let word = 0; word < words; word++)
      visited[state * words + word] = before.visited[parent * words + word];
    visited[state * words + (body >> 5)] |= 1 << (body & 31);
    this.trail.parents[state] = parent;
    this.trail.bodies[state] = body;
  }
}
