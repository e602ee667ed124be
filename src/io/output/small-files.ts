// Reads small files whole, and replaces files so that none is ever left half written.

import * as fs from "node:fs";
import { dirname } from "node:path";
import { newDecoder } from "../../core/internal/runtime.js";
import { withFile } from "../open/file-error.js";
import { Draft } from "./replacement.js";

/** The bytes of a file, or a `FileError`. */
export function readBytes(path: string): Buffer {
  return withFile("read", path, () => fs.readFileSync(path));
}

/** The text of a file, or `""` if there is no such file. */
export function readOptional(path: string): string {
  return fs.existsSync(path) ? newDecoder("utf-8").decode(readBytes(path)) : "";
}

/**
 * Gives files new contents, by path. All are written beside their targets before any is replaced. A link is followed,
 * and a file keeps its owner and permissions; `mode` is for a new one.
 */
export function replaceFiles(contents: Iterable<readonly [string, string | Uint8Array]>, mode?: number): void {
  const drafts: [string, Draft][] = [];
  try {
    for (const [path, content] of contents) {
      withFile("write", path, () => {
        const draft = new Draft(path, { mode, isDurable: true });
        drafts.push([path, draft]);
        fs.writeFileSync(draft.descriptor, content);
        draft.finish();
      });
    }
    for (const [path, draft] of drafts) withFile("write", path, () => draft.install());
  } finally {
    for (const [, draft] of drafts) draft.discard();
  }
}

/** Adds a line to a private file, which is made if need be. It is one write, so programs can share the file. */
export function appendLine(path: string, line: string): void {
  const old = readOptional(path);
  withFile("write", path, () => {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    fs.appendFileSync(path, `${old === "" || old.endsWith("\n") ? "" : "\n"}${line}\n`, { mode: 0o600 });
  });
}
