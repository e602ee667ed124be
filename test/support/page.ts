// Builds the page of `examples/page`, and serves it on the loopback address. The benchmark uses this too.

import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { type Site, serve } from "./browser.js";

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export const PAGE_SETTINGS = {
  root: fileURLToPath(new URL("../../examples/page", import.meta.url)),
  logLevel: "error",
} as const;

/** Builds the page in `folder`. `onRequest` is told the path of each file that is asked for. */
export async function servePage(folder: string, onRequest?: (path: string) => void): Promise<Site> {
  await build({ ...PAGE_SETTINGS, build: { outDir: folder, emptyOutDir: true } });
  return serve(({ url = "/" }, response) => {
    const path = join(folder, url === "/" ? "index.html" : url);
    onRequest?.(path);
    if (!existsSync(path)) response.writeHead(404).end();
    else response.writeHead(200, { "content-type": MEDIA_TYPES[extname(path)] }).end(readFileSync(path));
  });
}
