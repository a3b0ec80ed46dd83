-- AlterTable
ALTER TABLE "Experiment" ADD COLUMN     "copied" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "objectiveRevision" INTEGER,
ADD COLUMN     "effectiveParameters" JSONB,
ADD COLUMN     "revision" INTEGER;

-- An experiment that was copied from a JSON export has completed runs that nothing here started.
UPDATE "Experiment" e SET copied = true
WHERE CASE kind WHEN 'IMPORT' THEN key IS NULL ELSE EXISTS (
  SELECT FROM "Run" WHERE "experimentId" = e.id AND status = 'COMPLETED' AND attempt = 0 AND "idleSeconds" IS NULL) END;

-- A proof counts only if it was made here.
UPDATE "Run" SET proved = false WHERE proved AND attempt = 0;

-- All runs so far are those of arplab 0.1.0: revision 1 of everything, with that version's defaults.
UPDATE "Run" r SET "objectiveRevision" = 1,
  revision = CASE WHEN method <> 'EXTERNAL' THEN 1 END,
  "effectiveParameters" = CASE WHEN method <> 'EXTERNAL' THEN CASE algorithm
    WHEN 'fat-rls' THEN jsonb_build_object('initialStrength', greatest(1, i.size / 2), 'beta', 1.2, 'tabuSize', i.size)
    WHEN 'fat-ea' THEN jsonb_build_object('initialStrength', greatest(1, i.size / 2), 'beta', 1.2, 'tabuSize', i.size, 'exponent', 4)
    WHEN 'umm' THEN '{"eliteShare": 0.1, "eliteWeight": 0.9}'
    WHEN 'cego' THEN '{"surrogateBudget": 10000, "populationSize": 20, "winChance": 0.9}'
    ELSE '{}' END || v.parameters END
FROM "Variant" v, "Instance" i
WHERE v.id = r."variantId" AND i.name = r."instanceName" AND method <> 'IMPORTED' AND "bestValue" IS NOT NULL;

-- The published runs belong to no member, whoever fetched them first.
UPDATE "Experiment" SET "ownerId" = NULL WHERE key = 'import arp-2022 López-Ibáñez, Chicano and Gil-Merino (2022)';
