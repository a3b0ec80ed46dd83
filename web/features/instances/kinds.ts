export const INSTANCE_KINDS = {
  BENCHMARK: "Benchmark",
  SYNTHETIC: "Synthetic",
  CATALOG: "From a catalogue",
  LIST: "Custom list",
};
