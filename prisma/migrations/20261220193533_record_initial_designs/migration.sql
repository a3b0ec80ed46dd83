-- The defaults that arplab 0.1.0 had for the initial design of UMM and CEGO. Those that were given stay.
UPDATE "Run" r SET "effectiveParameters" =
  jsonb_build_object('designSize', 10, 'designCandidates', CASE algorithm WHEN 'umm' THEN 1001 ELSE 100 END) || "effectiveParameters"
FROM "Variant" v
WHERE v.id = r."variantId" AND method = 'SEARCH' AND algorithm IN ('umm', 'cego') AND "objectiveRevision" = 1;
