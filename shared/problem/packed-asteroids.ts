import type { Elements } from "../orbits/elements.ts";
import type { Asteroid, AsteroidProperties } from "./instance.ts";
import { isSameBody } from "./same-body.ts";

const NUMBERS_PER_ASTEROID = 7;
/** UTF-8 takes at most three bytes for each unit of a JavaScript string. */
const BYTES_PER_UNIT = 3;
const ENCODER = new TextEncoder();
const DECODER = new TextDecoder();

/** Asteroids in shared memory: there may be millions, and every thread of a search reads them. */
export interface PackedAsteroids {
  readonly size: number;
  readonly numbers: Float64Array;
  /** H and U of each, or NaN. */
  readonly properties: Float64Array;
  readonly nameBytes: Uint8Array;
  readonly nameEnds: Int32Array;
}

export class AsteroidPacker implements PackedAsteroids {
  size = 0;
  numbers = new Float64Array(0);
  properties = new Float64Array(0);
  nameBytes = new Uint8Array(0);
  nameEnds = new Int32Array(0);

  add(asteroid: Asteroid): void {
    const { name, epochMjd, aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg } = asteroid;
    const start = this.nameEnds[this.size - 1] ?? 0;
    this.numbers = withRoom(this.numbers, (this.size + 1) * NUMBERS_PER_ASTEROID);
    this.properties = withRoom(this.properties, 2 * (this.size + 1));
    this.properties.set(packProperties(asteroid), 2 * this.size);
    this.nameEnds = withRoom(this.nameEnds, this.size + 1);
    this.nameBytes = withRoom(this.nameBytes, start + BYTES_PER_UNIT * name.length);
    this.numbers.set(
      [epochMjd, aAu, e, iDeg, nodeDeg, periDeg, meanAnomalyDeg],
      this.size * NUMBERS_PER_ASTEROID,
    );
    this.nameEnds[this.size++] = start + ENCODER.encodeInto(name, this.nameBytes.subarray(start)).written;
  }
}

function withRoom<Numbers extends Float64Array | Int32Array | Uint8Array>(
  array: Numbers,
  length: number,
): Numbers {
  if (length <= array.length) return array;
  const Kind = array.constructor as new (buffer: SharedArrayBuffer) => Numbers;
  const larger = new Kind(new SharedArrayBuffer(2 * length * array.BYTES_PER_ELEMENT));
  larger.set(array);
  return larger;
}

export function packAsteroids(asteroids: readonly Asteroid[]): PackedAsteroids {
  const packer = new AsteroidPacker();
  for (const asteroid of asteroids) packer.add(asteroid);
  return packer;
}

/** A stored catalogue has the same layout, so the order is fixed. */
export function elementsAt({ numbers }: Pick<PackedAsteroids, "numbers">, index: number): Elements {
  const at = index * NUMBERS_PER_ASTEROID;
  return {
    epochMjd: numbers[at],
    aAu: numbers[at + 1],
    e: numbers[at + 2],
    iDeg: numbers[at + 3],
    nodeDeg: numbers[at + 4],
    periDeg: numbers[at + 5],
    meanAnomalyDeg: numbers[at + 6],
  };
}

export function packProperties({ absoluteMagnitude, orbitUncertainty }: AsteroidProperties): number[] {
  return [absoluteMagnitude ?? NaN, orbitUncertainty ?? NaN];
}

export function propertiesAt(
  { properties }: Pick<PackedAsteroids, "properties">,
  index: number,
): AsteroidProperties {
  const [h, u] = [properties[2 * index], properties[2 * index + 1]];
  return {
    ...(Number.isFinite(h) && { absoluteMagnitude: h }),
    ...(Number.isFinite(u) && { orbitUncertainty: u }),
  };
}

export function nameAt({ nameBytes, nameEnds }: PackedAsteroids, index: number): string {
  return DECODER.decode(nameBytes.slice(nameEnds[index - 1] ?? 0, nameEnds[index]));
}

export function asteroidAt(packed: PackedAsteroids, index: number): Asteroid {
  return { name: nameAt(packed, index), ...elementsAt(packed, index), ...propertiesAt(packed, index) };
}

/** `isSameBody`, without reading the names of two orbits that are too far apart whatever they are called. */
export function isSameBodyAt(packed: PackedAsteroids, first: number, second: number): boolean {
  const unnamed = (index: number): Asteroid => Object.assign(elementsAt(packed, index), { name: "" });
  return (
    isSameBody(unnamed(first), unnamed(second)) &&
    isSameBody(asteroidAt(packed, first), asteroidAt(packed, second))
  );
}
