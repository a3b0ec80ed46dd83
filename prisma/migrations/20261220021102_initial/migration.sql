-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "Role" AS ENUM ('VIEWER', 'MEMBER', 'ADMIN');

-- CreateEnum
CREATE TYPE "InstanceKind" AS ENUM ('BENCHMARK', 'SYNTHETIC', 'CATALOG', 'LIST');

-- CreateEnum
CREATE TYPE "ExperimentKind" AS ENUM ('SEARCH', 'PLAN', 'EXTERNAL', 'IMPORT');

-- CreateEnum
CREATE TYPE "Method" AS ENUM ('SEARCH', 'BEAM', 'FREE_TIMING', 'EXACT', 'RETIME', 'EXTERNAL', 'IMPORTED');

-- CreateEnum
CREATE TYPE "Status" AS ENUM ('QUEUED', 'RUNNING', 'COMPLETED', 'FAILED', 'CANCELLED');

-- CreateTable
CREATE TABLE "Installation" (
    "id" INTEGER NOT NULL,
    "programVersion" TEXT NOT NULL,

    CONSTRAINT "Installation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Worker" (
    "id" TEXT NOT NULL,
    "host" TEXT NOT NULL,
    "threads" INTEGER NOT NULL,
    "programVersion" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "seenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Worker_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Member" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Member_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Token" (
    "id" SERIAL NOT NULL,
    "memberId" INTEGER NOT NULL,
    "label" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Token_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Catalog" (
    "id" SERIAL NOT NULL,
    "name" TEXT,
    "format" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "skippedCount" INTEGER NOT NULL,
    "skipped" JSONB NOT NULL,
    "ownerId" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Catalog_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CatalogChunk" (
    "catalogId" INTEGER NOT NULL,
    "index" INTEGER NOT NULL,
    "names" TEXT NOT NULL,
    "elements" BYTEA NOT NULL,

    CONSTRAINT "CatalogChunk_pkey" PRIMARY KEY ("catalogId","index")
);

-- CreateTable
CREATE TABLE "Instance" (
    "name" TEXT NOT NULL,
    "kind" "InstanceKind" NOT NULL,
    "size" INTEGER NOT NULL,
    "distinctAsteroids" INTEGER NOT NULL,
    "asteroids" JSONB NOT NULL,
    "mission" JSONB NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "ownerId" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Instance_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Experiment" (
    "id" SERIAL NOT NULL,
    "uuid" UUID NOT NULL,
    "key" TEXT,
    "kind" "ExperimentKind" NOT NULL,
    "name" TEXT NOT NULL,
    "notes" TEXT NOT NULL DEFAULT '',
    "objective" TEXT NOT NULL,
    "instanceNames" TEXT[],
    "budget" INTEGER,
    "repetitions" INTEGER,
    "seed" INTEGER,
    "ownerId" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Experiment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Variant" (
    "id" SERIAL NOT NULL,
    "experimentId" INTEGER NOT NULL,
    "method" "Method" NOT NULL,
    "algorithm" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "informed" BOOLEAN NOT NULL,
    "deterministic" BOOLEAN NOT NULL,
    "parameters" JSONB NOT NULL,
    "budget" INTEGER,
    "source" TEXT,
    "start" JSONB,

    CONSTRAINT "Variant_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" SERIAL NOT NULL,
    "experimentId" INTEGER NOT NULL,
    "variantId" INTEGER NOT NULL,
    "instanceName" TEXT NOT NULL,
    "objective" TEXT NOT NULL,
    "seed" INTEGER NOT NULL,
    "status" "Status" NOT NULL DEFAULT 'QUEUED',
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "leaseUntil" TIMESTAMPTZ(3),
    "idleSeconds" INTEGER,
    "workerId" TEXT,
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "evaluations" INTEGER NOT NULL DEFAULT 0,
    "bestValue" DOUBLE PRECISION,
    "confirmed" BOOLEAN NOT NULL DEFAULT true,
    "seconds" DOUBLE PRECISION,
    "legsSolved" DOUBLE PRECISION,
    "work" DOUBLE PRECISION,
    "proved" BOOLEAN NOT NULL DEFAULT false,
    "error" TEXT,
    "programVersion" TEXT,
    "fingerprint" TEXT,
    "startedAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RunDetail" (
    "runId" INTEGER NOT NULL,
    "tour" BYTEA NOT NULL,
    "legs" BYTEA,
    "improvements" BYTEA NOT NULL,

    CONSTRAINT "RunDetail_pkey" PRIMARY KEY ("runId")
);

-- CreateTable
CREATE TABLE "TraceChunk" (
    "runId" INTEGER NOT NULL,
    "firstEvaluation" INTEGER NOT NULL,
    "values" BYTEA NOT NULL,
    "tours" BYTEA NOT NULL,
    "requestId" TEXT,

    CONSTRAINT "TraceChunk_pkey" PRIMARY KEY ("runId","firstEvaluation")
);

-- CreateIndex
CREATE UNIQUE INDEX "Member_name_key" ON "Member"("name");

-- CreateIndex
CREATE UNIQUE INDEX "Token_sha256_key" ON "Token"("sha256");

-- CreateIndex
CREATE UNIQUE INDEX "Catalog_name_key" ON "Catalog"("name");

-- CreateIndex
CREATE UNIQUE INDEX "Experiment_uuid_key" ON "Experiment"("uuid");

-- CreateIndex
CREATE UNIQUE INDEX "Experiment_key_key" ON "Experiment"("key");

-- CreateIndex
CREATE UNIQUE INDEX "Variant_experimentId_label_key" ON "Variant"("experimentId", "label");

-- CreateIndex
CREATE INDEX "Run_experimentId_id_idx" ON "Run"("experimentId", "id");

-- CreateIndex
CREATE INDEX "Run_status_id_idx" ON "Run"("status", "id");

-- CreateIndex
CREATE INDEX "Run_fingerprint_idx" ON "Run"("fingerprint");

-- CreateIndex
CREATE INDEX "Run_bestValue_id_idx" ON "Run"("bestValue", "id");

-- CreateIndex
CREATE INDEX "Run_instanceName_objective_bestValue_idx" ON "Run"("instanceName", "objective", "bestValue");

-- CreateIndex
CREATE UNIQUE INDEX "Run_variantId_instanceName_seed_key" ON "Run"("variantId", "instanceName", "seed");

-- CreateIndex
CREATE UNIQUE INDEX "TraceChunk_runId_requestId_key" ON "TraceChunk"("runId", "requestId");

-- AddForeignKey
ALTER TABLE "Token" ADD CONSTRAINT "Token_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Catalog" ADD CONSTRAINT "Catalog_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "Member"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CatalogChunk" ADD CONSTRAINT "CatalogChunk_catalogId_fkey" FOREIGN KEY ("catalogId") REFERENCES "Catalog"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Instance" ADD CONSTRAINT "Instance_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "Member"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Experiment" ADD CONSTRAINT "Experiment_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "Member"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Variant" ADD CONSTRAINT "Variant_experimentId_fkey" FOREIGN KEY ("experimentId") REFERENCES "Experiment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_experimentId_fkey" FOREIGN KEY ("experimentId") REFERENCES "Experiment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_variantId_fkey" FOREIGN KEY ("variantId") REFERENCES "Variant"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_instanceName_fkey" FOREIGN KEY ("instanceName") REFERENCES "Instance"("name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunDetail" ADD CONSTRAINT "RunDetail_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TraceChunk" ADD CONSTRAINT "TraceChunk_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;
