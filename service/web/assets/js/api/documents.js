// Requests as JSON text.

/** A parsed request that is safe to change and post again. */
export function parseForPosting(text) {
  // A double would round a long id or seed. The service reads both from text as well.
  const keepDigits = (_, value, { source } = {}) =>
    typeof value === "number" && /^\d{16,}$/.test(source) ? source : value;
  return JSON.parse(text, /[:,[]\s*\d{16}/.test(text) ? keepDigits : undefined);
}

export async function unzipped(file) {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first !== 0x1f || second !== 0x8b) return file;
  const stream = file.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).blob().catch(() => {
    throw new Error("The file is gzipped, but broken or cut short.");
  });
}

/** As the service decodes it: Unicode shows in the first bytes, and outranks the charset. */
export async function decoded(file, charset) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const starts = (...marks) => marks.every((mark, index) => bytes[index] === mark);
  let encoding = charset || "utf-8";
  if (starts(0xef, 0xbb, 0xbf)) encoding = "utf-8";
  else if (starts(0xfe, 0xff) || bytes[0] === 0) encoding = "utf-16be";
  else if (starts(0xff, 0xfe) || bytes[1] === 0) encoding = "utf-16le";
  return new TextDecoder(encoding).decode(bytes).replace(/^\ufeff+/, "");
}
