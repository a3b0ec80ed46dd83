// The benchmark authors' files are not shipped. They come from their repository, or from where ARPLAB_DATA_SOURCE
// points: another base URL, or a local folder with the same layout.
import { createHash, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { ArpError, messageOf } from "../../../shared/errors.ts";
import { cacheDir } from "../paths.ts";

const UPSTREAM =
  "https://raw.githubusercontent.com/MLopez-Ibanez/AsteroidRoutingProblem/4b9de0c72f07acce0d6f3e9039d1aef4906c9bde/";
const STALL_TIMEOUT_MS = 30_000;

export interface PinnedFile {
  /** Within the upstream repository. */
  readonly path: string;
  readonly bytes: number;
  readonly sha256: string;
}

/** A base URL, or the absolute path of a folder. */
export function dataSource(): { kind: "url" | "folder"; location: string } {
  const source = process.env.ARPLAB_DATA_SOURCE || UPSTREAM;
  return /^https?:\/\//i.test(source)
    ? { kind: "url", location: source.replace(/\/*$/, "/") }
    : { kind: "folder", location: resolve(source) };
}

/** Where the file is, or will be once it is downloaded. */
export function localPath(file: PinnedFile): string {
  const { kind, location } = dataSource();
  return join(kind === "folder" ? location : cacheDir(), file.path);
}

export function isDownloaded(file: PinnedFile): boolean {
  return existsSync(localPath(file));
}

/** Never uses the network. Null if the file has not been downloaded. */
export async function readPinned(file: PinnedFile): Promise<Buffer | null> {
  if (!isDownloaded(file)) return null;
  const content = await readFile(localPath(file));
  if (matches(file, content)) return content;
  const remedy = dataSource().kind === "folder" ? "Replace it with the original" : "Download it again";
  throw new ArpError("DOWNLOAD_FAILED", `${localPath(file)} is damaged: its SHA-256 is wrong. ${remedy}.`);
}

/** Downloads the file unless the cache has an intact copy. Only a whole, verified file reaches the cache. */
export async function fetchPinned(file: PinnedFile, onBytes?: (received: number) => void): Promise<Buffer> {
  const { kind, location } = dataSource();
  if (kind === "folder") {
    const content = await readPinned(file);
    if (content) return content;
    throw new ArpError(
      "DOWNLOAD_FAILED",
      `ARPLAB_DATA_SOURCE names the folder ${location}, which has no ${file.path}. ` +
        "Put the file there, or unset the variable to download it.",
    );
  }

  const cached = await readPinned(file).catch(() => null);
  if (cached) return cached;
  const content = await download(location + file.path, file, onBytes);
  const target = localPath(file);
  const partial = `${target}.${randomUUID()}.part`;
  try {
    await mkdir(dirname(target), { recursive: true });
    await writeFile(partial, content);
    await rename(partial, target);
  } catch (error) {
    const remedy = "Set ARPLAB_CACHE_DIR to a folder that you can write to.";
    throw new ArpError("DOWNLOAD_FAILED", `Could not save ${target}: ${messageOf(error)}. ${remedy}`);
  }
  return content;
}

async function download(
  url: string,
  file: PinnedFile,
  onBytes?: (received: number) => void,
): Promise<Buffer> {
  // Node's own fetch ignores proxies. Loaded only here, since few commands download.
  const { fetchThroughProxy, proxyRemedy } = await import("./proxy.ts");
  const abort = new AbortController();
  const stall = setTimeout(() => abort.abort(new Error("the server stopped answering")), STALL_TIMEOUT_MS);
  try {
    const response = await fetchThroughProxy(url, abort.signal);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
      stall.refresh();
      received += chunk.length;
      if (received > file.bytes) throw new Error("the file is damaged (it is longer than the original)");
      chunks.push(chunk);
      onBytes?.(received);
    }
    const content = Buffer.concat(chunks);
    if (!matches(file, content)) throw new Error("the file is damaged (its SHA-256 is wrong)");
    return content;
  } catch (error) {
    let cause = error;
    while (cause instanceof Error && cause.cause) cause = cause.cause;
    throw new ArpError(
      "DOWNLOAD_FAILED",
      `Could not download ${url}: ${messageOf(cause)}. Nothing was saved. ` +
        `Try again, or set ARPLAB_DATA_SOURCE to a mirror or a local folder. ${proxyRemedy()}`,
    );
  } finally {
    clearTimeout(stall);
    abort.abort();
  }
}

function matches(file: PinnedFile, content: Buffer): boolean {
  return createHash("sha256").update(content).digest("hex") === file.sha256;
}
