import type { Random } from "../../random/random.ts";
import type { Candidates } from "./candidates.ts";

/** The operators of CEGO's evolutionary algorithm. Each works on the draft of `candidates`. */
export class Variation {
  private readonly candidates: Candidates;
  private readonly random: Random;
  private readonly places: Uint16Array;

  constructor(candidates: Candidates, random: Random) {
    this.candidates = candidates;
    this.random = random;
    this.places = new Uint16Array(candidates.size);
  }

  randomise(): void {
    const { tours, size, draftStart } = this.candidates;
    for (let item = 0; item < size; item++) {
      const place = draftStart + this.random.integer(item + 1);
      tours[draftStart + item] = tours[place];
      tours[place] = item;
    }
  }

  /** Cycle crossover: the cycle through place 0 comes from the first parent, and all else from the second. */
  cross(firstId: number, secondId: number): void {
    const { tours, size, stride, draftStart } = this.candidates;
    const { places } = this;
    const first = firstId * stride;
    const second = secondId * stride;
    this.candidates.draftFrom(secondId);
    if (tours[first] === tours[second]) return;
    for (let place = 0; place < size; place++) places[tours[first + place]] = place;
    let place = 0;
    do {
      tours[draftStart + place] = tours[first + place];
      place = places[tours[second + place]];
    } while (place !== 0);
  }

  /** One exchange of two places. They are drawn independently, so they may be the same. */
  mutate(): void {
    const { tours, size, draftStart } = this.candidates;
    const a = draftStart + this.random.integer(size);
    const b = draftStart + this.random.integer(size);
    const moved = tours[a];
    tours[a] = tours[b];
    tours[b] = moved;
  }
}
