import { accessSync, constants, statfsSync } from "node:fs";
import { tmpdir } from "node:os";

const SHARED_MEMORY = "/dev/shm";
/** A container has only 64 MB there unless it asks for more. */
const NEEDED_BYTES = 4 * 2 ** 30;

/** Where Postgres's files go in tests: in memory if there is room, as nothing then waits for a disk. */
export function memoryDir() {
  try {
    accessSync(SHARED_MEMORY, constants.W_OK);
    const { bavail, bsize } = statfsSync(SHARED_MEMORY);
    return bavail * bsize >= NEEDED_BYTES ? SHARED_MEMORY : tmpdir();
  } catch {
    return tmpdir();
  }
}
