// The Sun, the planets and the Moon, integrated outwards from their epoch as far as they are asked for. The steps are
// fixed, so a date has the same bits whatever was asked before.
import { ArpError } from "../../errors.ts";
import { SECONDS_PER_DAY } from "../constants.ts";
import { Integrator, type Forces } from "./integrator.ts";
import { addRelativity, EPOCH_MJD, GM, MASSIVE_BODIES } from "./solar-system.ts";

/** A mission on integrated orbits, and its epochs, must lie in these years: from 1900-01-01 to 2200-01-01. */
export const PLANETS_SPAN = { firstMjd: 15_020, lastMjd: 124_593, years: "1900 to 2200" } as const;
/** A porkchop plot or a grid of dates reaches past a mission's end, by less than this. */
const OVERHANG_DAYS = 100_000;
/** Cubic interpolation over such a step places Earth within about 1 km. */
const STEP_DAYS = 2;
const STEP_S = STEP_DAYS * SECONDS_PER_DAY;
const ORDER = 10;
/** The numbers in the positions, or the velocities, of all bodies. */
export const COORDINATES = 3 * GM.length;
const NODE_LENGTH = 2 * COORDINATES;
const STEPS_PER_BLOCK = 256;

const MUTUAL_PULL: Forces = {
  accelerate(_, x, v, a): void {
    for (let i = 0; i < COORDINATES; i++) a[i] = 0;
    for (let body = 1, i = 3; i < COORDINATES; body++, i += 3) {
      for (let other = 0, j = 0; j < i; other++, j += 3) {
        const dx = x[j] - x[i];
        const dy = x[j + 1] - x[i + 1];
        const dz = x[j + 2] - x[i + 2];
        const square = dx * dx + dy * dy + dz * dz;
        const overCube = 1 / (square * Math.sqrt(square));
        const pull = GM[other] * overCube;
        const back = GM[body] * overCube;
        a[i] += pull * dx;
        a[i + 1] += pull * dy;
        a[i + 2] += pull * dz;
        a[j] -= back * dx;
        a[j + 1] -= back * dy;
        a[j + 2] -= back * dz;
      }
      addRelativity(a, x, v, i, x);
    }
  },
};

/** The table on one side of the epoch. A block holds both of its end nodes, in the order of their dates. */
class HalfTable {
  private readonly direction: 1 | -1;
  private readonly blocks: Float64Array[] = [];
  private integrator: Integrator | undefined;

  constructor(direction: 1 | -1) {
    this.direction = direction;
  }

  block(index: number): Float64Array {
    while (this.blocks.length <= index) this.extend();
    return this.blocks[index];
  }

  private extend(): void {
    const integrator = (this.integrator ??= new Integrator(
      MUTUAL_PULL,
      ORDER,
      EPOCH_MJD,
      MASSIVE_BODIES.flatMap((body) => body.positionKm),
      MASSIVE_BODIES.flatMap((body) => body.velocityKmPerS),
    ));
    const block = new Float64Array((STEPS_PER_BLOCK + 1) * NODE_LENGTH);
    for (let step = 0; step <= STEPS_PER_BLOCK; step++) {
      if (step > 0) integrator.step(this.direction * STEP_DAYS);
      const at = (this.direction > 0 ? step : STEPS_PER_BLOCK - step) * NODE_LENGTH;
      block.set(integrator.x, at);
      block.set(integrator.v, at + COORDINATES);
    }
    this.blocks.push(block);
  }
}

const [LATER, EARLIER] = [new HalfTable(1), new HalfTable(-1)];

/**
 * Writes the barycentric positions (derivative 0, km), velocities (1, km/s) or accelerations (2, km/s²) of the first
 * bodies into `out`, three numbers each, as many as it holds.
 */
export function planetsOn(mjd: number, derivative: 0 | 1 | 2, out: Float64Array): void {
  if (!(mjd > PLANETS_SPAN.firstMjd - OVERHANG_DAYS && mjd < PLANETS_SPAN.lastMjd + OVERHANG_DAYS))
    throw new ArpError(
      "BAD_USER_INPUT",
      `The planets are known from ${PLANETS_SPAN.years}, and not on MJD ${mjd}.`,
    );
  const steps = (mjd - EPOCH_MJD) / STEP_DAYS;
  const node = Math.floor(steps);
  const index = Math.floor(node / STEPS_PER_BLOCK);
  const block = index >= 0 ? LATER.block(index) : EARLIER.block(-1 - index);
  const first = (node - index * STEPS_PER_BLOCK) * NODE_LENGTH;

  // Hermite's cubic: the weights of the change of position, and of the velocities at both ends.
  const s = steps - node;
  const start = derivative === 0 ? 1 : 0;
  let change = s * s * (3 - 2 * s);
  let before = STEP_S * s * (1 - s) * (1 - s);
  let after = STEP_S * s * s * (s - 1);
  if (derivative === 1) {
    change = (6 * s * (1 - s)) / STEP_S;
    before = (1 - s) * (1 - 3 * s);
    after = s * (3 * s - 2);
  } else if (derivative === 2) {
    change = (6 - 12 * s) / (STEP_S * STEP_S);
    before = (6 * s - 4) / STEP_S;
    after = (6 * s - 2) / STEP_S;
  }
  for (let i = 0, at = first; i < out.length; i++, at++) {
    out[i] =
      start * block[at] +
      change * (block[at + NODE_LENGTH] - block[at]) +
      before * block[at + COORDINATES] +
      after * block[at + NODE_LENGTH + COORDINATES];
  }
}
