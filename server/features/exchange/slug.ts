/** Users' text as part of a file's name: no path, no dot and nothing that a header or a shell would read. */
export function slug(text: string): string {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\W+/g, "-").slice(0, 60);
  return plain.replace(/^-|-$/g, "") || "unnamed";
}
