export const relativeError = (actual, expected) => Math.abs(actual / expected - 1);

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const shareWithin = (errors, tolerance) =>
  errors.filter((error) => error <= tolerance).length / errors.length;

export const uniform = (random, low, high) => low + (high - low) * random.fraction();
