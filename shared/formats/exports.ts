// Apart from the writers, so that the CLI's help and the dashboard's menus can list them without loading the service.

export const EXPERIMENT_EXPORTS = {
  "runs.csv": "A row for each run",
  "traces.csv": "A row for each evaluation, so none for final results",
  "tables.tex": "ARPD, best values and ranks",
  "runs.json": "The runs, without their traces",
  "experiment.json": "Everything, to import elsewhere",
  "iohprofiler.zip": "The runs that have traces, for IOHanalyzer",
};

export const RUN_EXPORTS = {
  "itinerary.csv": "Dates, burn vectors and delta-v",
  "itinerary.json": "The same as JSON",
  "trajectory.oem": "The trajectory as a CCSDS OEM file",
};

export type ExperimentFile = keyof typeof EXPERIMENT_EXPORTS;
export type RunFile = keyof typeof RUN_EXPORTS;

/** The HTTP header in which an export says what it must leave out. */
export const OMISSION_HEADER = "Arplab-Omission";
