// Reads small files whole, and replaces files so that none is ever left half written.

import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { FileError } from "ridley/node";

/** The bytes of a file, or a `FileError`. */
export function readBytes(path: string): Buffer {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    throw new FileError("read", path, error);
  }
}

/** The text of a file, or `""` if there is no such file. */
export function readOptional(path: string): string {
  return fs.existsSync(path) ? new TextDecoder().decode(readBytes(path)) : "";
}

/** Runs `work`, and turns any error into a `FileError` that names the path. */
export function writing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new FileError("write", path, error);
  }
}

function writeDraft(draft: string, target: string, content: string | Uint8Array, mode: number): void {
  const old = fs.statSync(target, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error("it is not a regular file");
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const descriptor = fs.openSync(draft, "wx", old?.mode ?? mode);
  try {
    if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
    if (old) fs.fchmodSync(descriptor, old.mode);
    fs.writeFileSync(descriptor, content);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Gives files new contents, by path. All are written beside their targets before any is replaced. A link is followed,
 * and a file keeps its permissions; `mode` is for a new one.
 */
export function replaceFiles(contents: Iterable<readonly [string, string | Uint8Array]>, mode = 0o666): void {
  const drafts: { path: string; draft: string; target: string }[] = [];
  try {
    for (const [path, content] of contents) {
      writing(path, () => {
        const target = fs.existsSync(path) ? fs.realpathSync(path) : path;
        const draft = join(dirname(target), `.ridley-${randomUUID()}.tmp`);
        drafts.push({ path, draft, target });
        writeDraft(draft, target, content, mode);
      });
    }
    for (const { path, draft, target } of drafts) writing(path, () => fs.renameSync(draft, target));
  } finally {
    for (const { draft } of drafts) if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/** Adds a line to a private file, which is made if need be. It is one write, so programs can share the file. */
export function appendLine(path: string, line: string): void {
  const old = readOptional(path);
  writing(path, () => {
    fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    fs.appendFileSync(path, `${old === "" || old.endsWith("\n") ? "" : "\n"}${line}\n`, { mode: 0o600 });
  });
}
