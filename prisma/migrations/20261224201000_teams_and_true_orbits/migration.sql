-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "finalOnly" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "CatalogChunk" ADD COLUMN     "fileRows" BYTEA,
ADD COLUMN     "properties" BYTEA;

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

-- AlterTable
ALTER TABLE "Member" ADD COLUMN     "storageLimitMb" INTEGER;

-- AlterTable
ALTER TABLE "Catalog" ADD COLUMN     "builtIn" TEXT;

-- AlterTable
ALTER TABLE "Instance" ADD COLUMN     "designed" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Design" ADD COLUMN     "failures" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "finishedAt" TIMESTAMPTZ(3),
ADD COLUMN     "programVersion" TEXT,
ADD COLUMN     "startedAt" TIMESTAMPTZ(3),
ADD COLUMN     "workerId" TEXT;

-- CreateTable
CREATE TABLE "Request" (
    "key" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "experimentId" INTEGER,
    "designId" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Request_pkey" PRIMARY KEY ("key")
);

-- CreateIndex
CREATE INDEX "Request_experimentId_idx" ON "Request"("experimentId");

-- CreateIndex
CREATE INDEX "Request_designId_idx" ON "Request"("designId");

-- CreateIndex
CREATE UNIQUE INDEX "Catalog_builtIn_key" ON "Catalog"("builtIn");

-- CreateIndex
CREATE INDEX "Run_status_experimentId_id_idx" ON "Run"("status", "experimentId", "id");

-- AddForeignKey
ALTER TABLE "Request" ADD CONSTRAINT "Request_experimentId_fkey" FOREIGN KEY ("experimentId") REFERENCES "Experiment"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Request" ADD CONSTRAINT "Request_designId_fkey" FOREIGN KEY ("designId") REFERENCES "Design"("id") ON DELETE SET NULL ON UPDATE CASCADE;

UPDATE "Instance" SET "designed" = true
WHERE "kind" = 'LIST' AND "name" IN (SELECT "instanceName" FROM "Run" JOIN "Design" USING ("experimentId"));

-- AlterTable
ALTER TABLE "Catalog" ADD COLUMN     "reading" JSONB;

-- AlterTable
ALTER TABLE "Experiment" ADD COLUMN     "archived" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "tags" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "Request" ADD COLUMN     "reportId" INTEGER;

-- CreateTable
CREATE TABLE "Report" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "notes" TEXT NOT NULL,
    "experiments" JSONB NOT NULL,
    "choices" JSONB NOT NULL,
    "ownerId" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Report_pkey" PRIMARY KEY ("id")
);

-- AddForeignKey
ALTER TABLE "Report" ADD CONSTRAINT "Report_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "Member"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Request" ADD CONSTRAINT "Request_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "Report"("id") ON DELETE SET NULL ON UPDATE CASCADE;
