-- CreateIndex
CREATE INDEX "Run_instanceName_id_idx" ON "Run"("instanceName", "id");

-- CreateIndex
CREATE INDEX "Run_seed_id_idx" ON "Run"("seed", "id");

-- CreateIndex
CREATE INDEX "Run_evaluations_id_idx" ON "Run"("evaluations", "id");

-- CreateIndex
CREATE INDEX "Run_seconds_id_idx" ON "Run"("seconds", "id");

-- CreateIndex
CREATE INDEX "Run_finishedAt_id_idx" ON "Run"("finishedAt", "id");
