import xz from "xz-decompress";

/** For files whose checksum is known, and so their size too. */
export function xzToText(content: Buffer): Promise<string> {
  return new Response(new xz.XzReadableStream(new Blob([content]).stream())).text();
}
