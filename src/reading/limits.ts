import { fail } from "../diagnostics.js";

const MAX_FILE_BYTES = 32 * 1024 * 1024;
export const MAX_DEPTH = 64;
export const MAX_PARAMETERS = 100_000;

export function checkFileSize(file: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES) {
    fail("limit-exceeded", "the file is over the limit of 32 MiB. Check that it is the right file, or split it.", {
      file,
    });
  }
}
