// Vitest runs this again before each test file.
import { afterAll } from "vitest";
import { endFile } from "./file-end.ts";

afterAll(endFile);
