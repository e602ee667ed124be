// Opens pages and workers that import the built `ridley` as it is, with no bundler, as the global `ridley`.

import { readFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import type { Browser, Page, Worker } from "playwright-core";
import { type Site, serve } from "../support/browser.js";

const SCRIPT = { "content-type": "text/javascript" };
const LOADER = 'import * as ridley from "/dist/index.js"; globalThis.ridley = ridley; globalThis.postMessage("ready");';

/** The query `csp` gives the page a policy. Other paths go to `routes`. */
export function serveLibrary(routes: Record<string, RequestListener> = {}): Promise<Site> {
  return serve((request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://localhost");
    const policy = searchParams.get("csp");
    if (policy) response.setHeader("content-security-policy", policy);
    if (pathname === "/") {
      response.writeHead(200, { "content-type": "text/html" }).end('<script type="module" src="/loader.js"></script>');
    } else if (pathname === "/loader.js") {
      response.writeHead(200, SCRIPT).end(LOADER);
    } else if (/^\/dist\/[\w-]+\.(js|wasm)$/.test(pathname)) {
      response.writeHead(200, pathname.endsWith(".js") ? SCRIPT : { "content-type": "application/wasm" });
      response.end(readFileSync(new URL(`../..${pathname}`, import.meta.url)));
    } else if (routes[pathname]) {
      routes[pathname](request, response);
    } else {
      response.writeHead(404).end();
    }
  });
}

export async function openPage(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}

/** The page knows the worker as the global `worker`. */
export async function openWorker(page: Page): Promise<Worker> {
  const [worker] = await Promise.all([
    page.waitForEvent("worker"),
    page.evaluate(async () => {
      globalThis.worker = new Worker("/loader.js", { type: "module" });
      await new Promise((resolve, reject) => Object.assign(globalThis.worker, { onmessage: resolve, onerror: reject }));
    }),
  ]);
  return worker;
}
