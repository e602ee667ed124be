// `edit`: fetches a resource, lets the user change it as Turtle, and puts it back.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { ExitStatus, InputError } from "../../../../io/messages/failure.js";
import { withFile } from "../../../../io/open/file-error.js";
import { HttpError } from "../../../../io/open/http/error.js";
import type { HttpResponse } from "../../../../io/open/http/request.js";
import { readBytes } from "../../../../io/output/small-files.js";
import type { Context } from "../context.js";
import { checkWithPrefixes, declarationBlock, withoutByteOrderMark } from "../declarations.js";
import { remark, report } from "../messages.js";
import { isDeclarable } from "../namespaces.js";
import { runOnFiles } from "../programs.js";
import { type Served, TURTLE, textOf } from "../served.js";
import { sendTurtle } from "./changing.js";
import { prettyTurtle } from "./converting.js";

const PRECONDITION_FAILED = 412;

/** Turtle is edited as it came, with its comments. */
async function textToEdit(context: Context, document: Served): Promise<Buffer> {
  if (document.isPacked) {
    document.close();
    throw new Error(`${document.name} is compressed or an archive, so it cannot be edited: use get and put`);
  }
  if (document.syntax === TURTLE && !document.otherKind) return buffer(textOf(document));
  return Buffer.concat([...(await prettyTurtle(context, await context.open(document)))]);
}

/** The text, below a declaration of each prefix that it lacks. Throws if it is not valid Turtle even so. */
async function completed(context: Context, text: Buffer, path: string, baseIRI: string | undefined): Promise<Buffer> {
  const added = new Map<string, string>();
  for (;;) {
    const fault = checkWithPrefixes(text, added, baseIRI);
    if (!fault) break;
    const name =
      fault.code === "undefined-prefix"
        ? text.toString("utf8", fault.offset, text.indexOf(":", fault.offset))
        : undefined;
    const iri = name === undefined || added.has(name) ? undefined : await context.namespaces.find(name);
    if (name === undefined || iri === undefined || !isDeclarable(name, iri)) throw new InputError(path, fault);
    added.set(name, iri);
  }
  for (const [name, iri] of added) remark(`added the prefix ${name}: for ${iri}`);
  return Buffer.concat([Buffer.from(declarationBlock(added)), text]);
}

/** What makes a server refuse the change if the resource has changed since this response. */
function conditionsOf({ headers }: HttpResponse): Record<string, string> {
  // `If-Match` compares strongly, so a weak ETag never matches (RFC 9110, 13.1.1).
  if (headers.etag && !headers.etag.startsWith("W/")) return { "if-match": headers.etag };
  return headers["last-modified"] ? { "if-unmodified-since": headers["last-modified"] } : {};
}

async function editAndSend(context: Context, document: Served, original: Buffer, path: string): Promise<void> {
  const { EDITOR, VISUAL } = context.settings.variables;
  const editor = EDITOR || VISUAL || "vi";
  const status = await runOnFiles(editor, [path]);
  if (status !== 0) throw new Error(`the editor (${editor}) ended with ${status}, so nothing was sent`);
  const text = withoutByteOrderMark(readBytes(path));
  if (text.equals(original)) return remark("nothing was changed, so nothing was sent");
  if (text.toString().trim() === "") throw new Error("the text is empty, so nothing was sent: use put or delete");

  const response = document.response as HttpResponse;
  const interrupt = (signal: NodeJS.Signals): void => {
    remark(`your text is kept in ${path}`);
    process.exit(128 + constants.signals[signal]);
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    const conditions = conditionsOf(response);
    const body = await completed(context, text, path, document.chunks.url);
    await sendTurtle(response.url, body, response.settings, conditions);
    if (response.headers.etag && Object.keys(conditions).length === 0) {
      remark("saved without a check for other changes, as the server gave a weak ETag and no date");
    }
  } catch (error) {
    if (!(error instanceof HttpError) || error.status !== PRECONDITION_FAILED) throw error;
    throw new Error(`${error.message}: the resource has changed since it was fetched`, { cause: error });
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}

export async function edit(context: Context, argument: string): Promise<ExitStatus> {
  const { location } = await context.visitUrl(argument);
  // Servers give a compressed body another ETag, which no `If-Match` matches.
  const document = await context.fetch(location, { headers: { "accept-encoding": "identity" } });
  const original = await textToEdit(context, document);
  const folder = withFile("write", tmpdir(), () => mkdtempSync(join(tmpdir(), "rdf-edit-")));
  const path = join(folder, "resource.ttl");
  withFile("write", path, () => writeFileSync(path, original));
  try {
    await editAndSend(context, document, original, path);
  } catch (error) {
    const status = report(error);
    remark(`your text is kept in ${path}`);
    return status;
  }
  rmSync(folder, { recursive: true, force: true });
  return ExitStatus.Success;
}
