/** Turns a visiting order into each asteroid's position, and back. */
export function invert(permutation: readonly number[]): number[] {
  const inverse = new Array<number>(permutation.length).fill(0);
  permutation.forEach((item, index) => (inverse[item] = index));
  return inverse;
}

/** Entry j takes the `code[j]`-th smallest value still unused, so the code's sum counts the inversions. */
export function fromLehmerCode(code: readonly number[]): number[] {
  const unused = [...code.keys()];
  return code.map((skipped) => unused.splice(skipped, 1)[0]);
}

/** n!, which is Infinity beyond n = 170. */
export function permutationCount(size: number): number {
  return size < 2 ? 1 : size * permutationCount(size - 1);
}

/** The permutation with this 0-based index in lexicographic order. */
export function nthPermutation(size: number, index: number): number[] {
  const digit = (place: number): number =>
    Math.floor(index / permutationCount(size - 1 - place)) % (size - place);
  return fromLehmerCode(Array.from({ length: size }, (_, place) => digit(place)));
}
