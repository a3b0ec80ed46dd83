-- AlterTable
ALTER TABLE "Experiment" ADD COLUMN     "closed" BOOLEAN NOT NULL DEFAULT false;
