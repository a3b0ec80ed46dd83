// An experiment as JSON. Files of a released version must always import: add optional keys, and never change one.
import { z } from "zod";
import { MAX_BUDGET, MAX_INSTANCE_SIZE, MAX_SEED } from "../../../shared/limits.ts";
import { ORBITS } from "../../../shared/problem/instance.ts";
import { MISSION_NUMBERS } from "../../../shared/problem/mission.ts";
import { ExperimentKind, InstanceKind, Method, Status } from "../../platform/database/generated/enums.ts";
import { REQUIRED_MISSION_FIELDS } from "../instances/fingerprint.ts";

export const FORMAT = "arplab-experiment";
export const FORMAT_VERSION = 1;

const text = z
  .string()
  .max(20_000)
  .refine((value) => !value.includes("\0"), "holds a NUL character");
const name = text.max(1000).regex(/^[^\p{Cc}]+$/u, "must be one line of text");
const count = z.int().min(0).max(MAX_SEED);
const time = z.iso.datetime({ offset: true });
const tour = z.array(z.int());
const parameters = z.record(name, z.union([z.number(), name]));
const legs = z.array(z.object({ waitDays: z.number(), transitDays: z.number(), deltaVKmPerS: z.number() }));
// The first settings must all be there: a default would silently make another instance. Older files lack later ones.
const mission = z.strictObject({
  ...Object.fromEntries(MISSION_NUMBERS.map((field) => [field, z.number().optional()])),
  returnToEarth: z.boolean().optional(),
  realEarth: z.boolean().optional(),
  orbits: z.enum(ORBITS).optional(),
  ...Object.fromEntries(REQUIRED_MISSION_FIELDS.map((field) => [field, z.number()])),
});

export const headerSchema = z.object({
  experiment: z.object({
    uuid: z.uuid(),
    kind: z.enum(ExperimentKind),
    name,
    notes: text,
    tags: z.array(text).optional(),
    archived: z.boolean().optional(),
    objective: name,
    budget: count.nullable(),
    repetitions: count.nullable(),
    seed: count.nullable(),
    createdAt: time,
    /** What it is compared against. The runs of those are not in the file. */
    baselines: z
      .array(z.object({ name, label: name, byDefault: z.boolean() }))
      .max(100)
      .optional(),
  }),
  instances: z.array(
    z.object({
      name,
      kind: z.enum(InstanceKind),
      mission,
      asteroids: z
        .array(
          z.object({
            name,
            epochMjd: z.number(),
            aAu: z.number(),
            e: z.number(),
            iDeg: z.number(),
            nodeDeg: z.number(),
            periDeg: z.number(),
            meanAnomalyDeg: z.number(),
            absoluteMagnitude: z.number().optional(),
            orbitUncertainty: z.int().optional(),
          }),
        )
        .min(1)
        .max(MAX_INSTANCE_SIZE),
    }),
  ),
  variants: z.array(
    z.object({
      label: name,
      method: z.enum(Method),
      algorithm: name,
      informed: z.boolean(),
      deterministic: z.boolean(),
      mixed: z.boolean().optional(),
      parameters,
      budget: count.min(1).max(MAX_BUDGET).nullable(),
      source: name.nullable(),
      start: z.object({ value: z.number(), tour, legs }).nullable(),
    }),
  ),
  runCount: count,
});

export const runSchema = z.object({
  /** Its label. */
  variant: name,
  instance: name,
  seed: count,
  status: z.enum(Status),
  evaluations: count,
  bestValue: z.number().nullable(),
  bestTour: tour.nullable(),
  legs: legs.nullable(),
  improvements: z.array(z.object({ evaluation: z.number().min(0), value: z.number().positive() })),
  seconds: z.number().nullable(),
  legsSolved: z.number().nullable(),
  work: count.nullable(),
  proved: z.boolean(),
  error: text.nullable(),
  programVersion: name.nullable(),
  // arplab 0.1.0 did not write these three.
  revision: count.nullish(),
  objectiveRevision: count.nullish(),
  effectiveParameters: parameters.nullish(),
  // Written only where it is true.
  finalOnly: z.boolean().optional(),
  fingerprint: name.nullable(),
  startedAt: time.nullable(),
  finishedAt: time.nullable(),
  log: z
    .object({ stderr: text, gitCommit: z.hex().max(64).nullable(), gitDirty: z.boolean().nullable() })
    .optional(),
  trace: z.array(z.object({ value: z.number(), tour })).optional(),
});

export type Header = z.infer<typeof headerSchema>;
export type ExportedRun = z.infer<typeof runSchema>;
