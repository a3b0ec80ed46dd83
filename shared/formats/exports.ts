// Apart from the writers, so that the CLI's help can list them without loading the service.

export const EXPERIMENT_EXPORTS = {
  "experiment.json": "everything, for `arplab import` elsewhere",
  "runs.json": "the same without traces",
  "runs.csv": "a row for each run",
  "traces.csv": "a row for each evaluation",
  "tables.tex": "the ARPD and best-value tables",
  "iohprofiler.zip": "for IOHanalyzer",
};

export const RUN_EXPORTS = {
  "itinerary.csv": "dates, burn vectors and delta-v",
  "itinerary.json": "the same as JSON",
  "trajectory.oem": "the trajectory as a CCSDS OEM file",
};

export type ExperimentFile = keyof typeof EXPERIMENT_EXPORTS;
export type RunFile = keyof typeof RUN_EXPORTS;
