// Finds the text around each error. The reader keeps no input, so this goes back to the file.

import type { Excerpt, Problem } from "./messages.js";

/** How many bytes to show on each side of a fault. */
const REACH = 100;
const GZIP_MARK = 0x1f8b;
const BZIP2_MARK = 0x425a;
const UTF16_MARKS = [0xfeff, 0xfffe];

/** Gives a range of a document. Each range must start no earlier than the last. */
type Slicer = (start: number, end: number) => Promise<Blob>;

function gzipSlicer(file: Blob, signal: AbortSignal): Slicer {
  const reader = file.stream().pipeThrough(new DecompressionStream("gzip"), { signal }).getReader();
  const held: Uint8Array<ArrayBuffer>[] = [];
  let heldStart = 0;
  let heldEnd = 0;
  return async (start, end) => {
    while (heldEnd < end) {
      // The stream fails at damage, and after the first member of an archive. Later errors then have no excerpt.
      const { value } = await reader.read().catch(() => ({ value: undefined }));
      if (!value) break;
      held.push(value);
      heldEnd += value.length;
      while (held[0] && heldStart + held[0].length <= start) heldStart += held.shift()?.length ?? 0;
    }
    return new Blob(held).slice(start - heldStart, end - heldStart);
  };
}

/** `bytes` may start and end within a character. */
async function cut(bytes: Blob, at: number, isStart: boolean): Promise<Excerpt> {
  const before = (await bytes.slice(0, at).text()).split(/[\r\n]/);
  const after = (await bytes.slice(at).text()).split(/[\r\n]/);
  const [first = " ", ...others] = after[0] ?? "";
  const head = before.at(-1) ?? "";
  const tail = others.join("");
  return [
    before.length > 1 || isStart ? head : head.replace(/^\uFFFD*/, "…"),
    first,
    after.length > 1 || bytes.size < at + REACH ? tail : tail.replace(/\uFFFD?$/, "…"),
  ];
}

/** Adds an excerpt to each problem that can have one. */
export async function addExcerpts(file: Blob, problems: Problem[], signal: AbortSignal): Promise<void> {
  if (problems.length === 0) return;
  const mark = file.size < 2 ? 0 : new DataView(await file.slice(0, 2).arrayBuffer()).getUint16(0);
  // Offsets count the text as UTF-8, and only the reader can undo bzip2.
  if (UTF16_MARKS.includes(mark) || mark === BZIP2_MARK) return;
  const slice: Slicer = mark === GZIP_MARK ? gzipSlicer(file, signal) : async (start, end) => file.slice(start, end);
  for (const problem of problems.toSorted((a, b) => a.offset - b.offset)) {
    const start = Math.max(0, problem.offset - REACH);
    const bytes = await slice(start, problem.offset + REACH);
    const at = problem.offset - start;
    if (bytes.size > 0 && bytes.size >= at) problem.excerpt = await cut(bytes, at, start === 0);
  }
}
