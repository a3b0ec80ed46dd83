/** ⌈log₂ count⌉, for a whole count from 1 to 2³². */
export function bitsFor(count: number): number {
  return 32 - Math.clz32(count - 1);
}
