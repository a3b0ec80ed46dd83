-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "finalOnly" BOOLEAN NOT NULL DEFAULT false;
