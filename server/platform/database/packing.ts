// Numbers are stored as the bytes of their typed arrays, which are little-endian on every platform that we run on.

export type Bytes = Uint8Array<ArrayBuffer>;

export function toBytes(numbers: Float64Array | Uint16Array): Bytes {
  return new Uint8Array(numbers.buffer as ArrayBuffer, numbers.byteOffset, numbers.byteLength).slice();
}

// Both copy, because bytes from the driver need not be aligned.
export function toDoubles(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export function toPositions(bytes: Uint8Array): Uint16Array {
  return new Uint16Array(new Uint8Array(bytes).buffer);
}
