-- AlterTable
ALTER TABLE "Catalog" ADD COLUMN     "reading" JSONB;
