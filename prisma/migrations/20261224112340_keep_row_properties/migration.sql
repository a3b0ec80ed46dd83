-- AlterTable
ALTER TABLE "CatalogChunk" ADD COLUMN     "fileRows" BYTEA,
ADD COLUMN     "properties" BYTEA;
