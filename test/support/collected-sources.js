// Reads every kind of source while the collector runs. Browsers and Node both run this, given `gc`.

const LINE = '<http://example.org/s> <http://example.org/p> "o" .\n';
const LINES = 60_000;
/** A reading that has been collected never ends, so it is given up after this long. */
const PATIENCE_MILLISECONDS = 20_000;

async function* ownBufferChunks(stream) {
  const reader = stream.getReader({ mode: "byob" });
  for (;;) {
    const { done, value } = await reader.read(new Uint8Array(1 << 20));
    if (done) return;
    yield value;
  }
}

/** A stream whose producer knows it only weakly, as a browser knows the stream of a blob. */
function weaklyFed(bytes) {
  return new ReadableStream({
    start(controller) {
      feed(new WeakRef(controller), bytes);
    },
  });
}

function feed(controller, bytes) {
  setTimeout(() => {
    globalThis.gc();
    controller.deref()?.enqueue(bytes);
    controller.deref()?.close();
  }, 20);
}

/** Returns what went wrong with each way to read. No reading is held but by the promise that it waits for. */
export async function readAllKinds(ridley) {
  const bytes = new TextEncoder().encode(LINE.repeat(LINES));
  const blob = new Blob([bytes]);
  const gzip = await new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).blob();
  const url = URL.createObjectURL(blob);
  const quads = async (stream) => {
    let count = 0;
    for await (const _ of stream) count++;
    return count;
  };
  const lines = async (stream) => {
    let size = 0;
    for await (const chunk of stream) size += chunk.length;
    return size / LINE.length;
  };
  const parsed = (source) => quads(ridley.parseStream(source));
  const ways = {
    bytes: () => parsed(bytes),
    blob: () => parsed(blob),
    file: () => parsed(new File([blob], "a.nt")),
    "gzip blob": () => parsed(gzip),
    "stream of a blob": () => parsed(blob.stream()),
    "stream of text": () => parsed(blob.stream().pipeThrough(new TextDecoderStream())),
    "decompression stream": () => parsed(gzip.stream().pipeThrough(new DecompressionStream("gzip"))),
    response: () => parsed(new Response(blob)),
    "fetched response": async () => parsed(await fetch(url)),
    "weakly fed stream": () => parsed(weaklyFed(bytes)),
    "weakly fed response": () => parsed(new Response(weaklyFed(bytes))),
    "conversion of a blob": () => lines(ridley.convert(blob)),
    "parse transform": () => quads(blob.stream().pipeThrough(new ridley.ParseTransform())),
    "convert transform": () => lines(blob.stream().pipeThrough(new ridley.ConvertTransform())),
    "weakly fed transform": () => quads(weaklyFed(bytes).pipeThrough(new ridley.ParseTransform())),
    iterator: () => parsed(weaklyFed(bytes).values()),
    ...(globalThis.FileReader && {
      "generator over a blob": () => parsed(ownBufferChunks(blob.stream())),
      "blob without a stream": () => parsed(Object.assign(new Blob([blob]), { stream: undefined })),
    }),
  };
  const unfinished = new Set(Object.keys(ways));
  const faults = [];
  for (const [name, read] of Object.entries(ways)) {
    read()
      .catch(String)
      .then((count) => {
        unfinished.delete(name);
        if (count !== LINES) faults.push(`${name}: ${count}`);
      });
  }
  for (const end = Date.now() + PATIENCE_MILLISECONDS; unfinished.size > 0 && Date.now() < end; ) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  return [...faults, ...Array.from(unfinished, (name) => `${name}: never ended`)];
}
