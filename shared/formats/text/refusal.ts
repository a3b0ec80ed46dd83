import { ArpError, quote } from "../../errors.ts";

export function invalidFile(message: string): ArpError {
  return new ArpError("INVALID_FILE", message);
}

/** Says where in a file a refusal arose, for checks that see only a value. Other errors pass unchanged. */
export function locate(error: unknown, line: number, column?: string): unknown {
  if (!(error instanceof ArpError)) return error;
  const place = column === undefined ? `Line ${line}` : `Line ${line}, column ${quote(column)}`;
  return invalidFile(`${place}: ${error.message}`);
}
