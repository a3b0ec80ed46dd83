-- AlterTable
ALTER TABLE "Variant" ADD COLUMN     "mixed" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "Baseline" (
    "id" SERIAL NOT NULL,
    "experimentId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "byDefault" BOOLEAN NOT NULL DEFAULT false,
    "variantId" INTEGER,
    "seeds" INTEGER[],

    CONSTRAINT "Baseline_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RunLog" (
    "runId" INTEGER NOT NULL,
    "stderr" TEXT NOT NULL,
    "gitCommit" TEXT,
    "gitDirty" BOOLEAN,

    CONSTRAINT "RunLog_pkey" PRIMARY KEY ("runId")
);

-- CreateIndex
CREATE INDEX "Baseline_experimentId_idx" ON "Baseline"("experimentId");

-- CreateIndex
CREATE INDEX "Baseline_variantId_idx" ON "Baseline"("variantId");

-- AddForeignKey
ALTER TABLE "Baseline" ADD CONSTRAINT "Baseline_experimentId_fkey" FOREIGN KEY ("experimentId") REFERENCES "Experiment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Baseline" ADD CONSTRAINT "Baseline_variantId_fkey" FOREIGN KEY ("variantId") REFERENCES "Variant"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunLog" ADD CONSTRAINT "RunLog_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;
