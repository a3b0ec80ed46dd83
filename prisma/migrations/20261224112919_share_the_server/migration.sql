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
