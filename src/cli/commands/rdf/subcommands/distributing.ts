// `nscollect` and `nsdist`: one set of prefixes for all the Turtle files of a project.

import { isUtf8 } from "node:buffer";
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { pathToFileIri } from "ridley";
import { detectCompression } from "../../../../core/internal/input.js";
import { findDeclarations, type PrefixDeclaration } from "../../../../core/internal/reading.js";
import { Capacity } from "../../../../core/internal/records.js";
import { chooseSyntax, startOf } from "../../../../core/internal/syntaxes.js";
import { archiveKindOf } from "../../../../io/archives/kinds.js";
import { ExitStatus, InputError } from "../../../../io/messages/failure.js";
import { compressionOfPath } from "../../../../io/open/extensions.js";
import { withFile } from "../../../../io/open/file-error.js";
import { labelOfPath } from "../../../../io/open/syntaxes.js";
import { readBytes, replaceFiles } from "../../../../io/output/small-files.js";
import type { Context } from "../context.js";
import { checkButForPrefixes, checkWithPrefixes, declarationBlock, withoutByteOrderMark } from "../declarations.js";
import { remark, report } from "../messages.js";
import { declaration } from "../namespaces.js";
import { print, printLines } from "../output.js";
import { TURTLE } from "../served.js";
import { PREFIX_FILES } from "../subcommands.js";

function defaultPrefixFile(): string {
  return PREFIX_FILES.find((path) => existsSync(path)) ?? PREFIX_FILES[0];
}

interface TurtleFile {
  readonly path: string;
  /** Its byte order mark, if it has one, which `text` and `bytes` lack. */
  readonly mark: string;
  readonly text: string;
  readonly bytes: Buffer;
  readonly baseIRI: string;
  readonly declarations: readonly PrefixDeclaration[];
}

function readTurtle(path: string): TurtleFile {
  const whole = readBytes(path);
  const bytes = withoutByteOrderMark(whole);
  const isPacked =
    (detectCompression(whole) ?? "none") !== "none" || archiveKindOf(whole.subarray(0, Capacity.Head), path);
  if (isPacked) throw new Error(`${path} is compressed or an archive, and only plain Turtle will do`);
  const { isTurtleFamily, title } = chooseSyntax(startOf(whole, "", true) as string);
  if (!isTurtleFamily) throw new Error(`${path} is ${title}, and only plain Turtle will do`);
  if (!isUtf8(bytes)) throw new Error(`${path} is not UTF-8`);
  const text = bytes.toString();
  const baseIRI = pathToFileIri(resolve(path));
  return {
    path,
    mark: bytes === whole ? "" : "\ufeff",
    text,
    bytes,
    baseIRI,
    declarations: findDeclarations(text, baseIRI),
  };
}

function check({ path, bytes, baseIRI }: TurtleFile, prefixes: ReadonlyMap<string, string>): void {
  const fault = checkWithPrefixes(bytes, prefixes, baseIRI);
  if (fault) throw new InputError(path, fault);
}

/** The project's own Turtle files. They may be rewritten, so no link to a folder is followed. */
function turtleFilesUnder(folder: string): string[] {
  return withFile("read", folder, () => readdirSync(folder, { withFileTypes: true })).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return turtleFilesUnder(path);
    const isTurtle = !compressionOfPath(path) && labelOfPath(path)?.syntax === TURTLE;
    return isTurtle && statSync(path, { throwIfNoEntry: false })?.isFile() ? [path] : [];
  });
}

/** The paths given, or else the Turtle files under the current folder; in either case without the file of prefixes. */
function projectFiles(prefixFile: string, paths: readonly string[] = []): string[] {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  // A subfolder may have a file of prefixes of its own.
  const isData = (path: string): boolean => path === basename(path) || basename(path) !== basename(prefixFile);
  const all = paths.length > 0 ? paths : turtleFilesUnder(".").filter(isData).sort();
  return all.filter((path) => real(path) !== real(prefixFile));
}

function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

export async function nscollect(_: Context, prefixFile = defaultPrefixFile()): Promise<ExitStatus> {
  const old = existsSync(prefixFile) ? readTurtle(prefixFile) : undefined;
  if (old) check(old, new Map());
  const files = projectFiles(prefixFile).map(readTurtle);
  let status = ExitStatus.Success;
  for (const { path, bytes, baseIRI } of files) {
    const fault = checkButForPrefixes(bytes, baseIRI);
    if (fault) status = report(new InputError(path, fault));
  }
  const uses = new Map<string, (PrefixDeclaration & { path: string })[]>();
  for (const { path, declarations } of old ? [old, ...files] : files) {
    for (const found of declarations) uses.set(found.name, [...(uses.get(found.name) ?? []), { ...found, path }]);
  }

  const kept = new Set(old?.declarations.map(({ name }) => name));
  const added = new Map<string, string>();
  for (const name of [...uses.keys()].sort()) {
    const [first, ...rest] = uses.get(name) ?? [];
    // A relative namespace, such as `<#>`, is the file's own.
    if (!first || (first.isRelative && rest.every((use) => use.isRelative))) continue;
    const other = rest.find(({ iri }) => iri !== first.iri);
    if (other) {
      remark(
        `${name}: is <${first.iri}> in ${first.path} but <${other.iri}> in ${other.path}, so it was not collected`,
      );
      status = ExitStatus.Failure;
    } else if (!kept.has(name)) added.set(name, first.iri);
  }
  const { mark = "", text = "" } = old ?? {};
  const block = (/[^\n]$/.test(text) ? "\n" : "") + declarationBlock(added);
  if (!old || added.size > 0) replaceFiles([[prefixFile, mark + text + block.replaceAll("\n", lineEndOf(text))]]);
  await print(`${prefixFile}: ${kept.size + added.size} prefixes, ${added.size} new\n`);
  return status;
}

function readShared(path: string): Map<string, string> {
  if (!existsSync(path)) throw new Error(`there is no ${path}: nscollect makes it`);
  const file = readTurtle(path);
  check(file, new Map());
  const shared = new Map<string, string>();
  for (const { name, iri, isRelative } of file.declarations) {
    if (isRelative)
      throw new Error(`${path}: the namespace of ${name}: is relative, so it would differ from file to file`);
    if ((shared.get(name) ?? iri) !== iri)
      throw new Error(`${path}: ${name}: is both <${shared.get(name)}> and <${iri}>`);
    shared.set(name, iri);
  }
  return shared;
}

/**
 * The text with the shared prefixes in one block, where its own began or else on top. A declaration that they replace
 * is removed, with its line if it had one to itself, and a comment at the end of that line moves along with it.
 */
function withShared({ text, declarations }: TurtleFile, shared: ReadonlyMap<string, string>): string {
  const comments = new Map<string, string>();
  const [first] = declarations;
  const firstLine = first?.isLeading && first.span ? text.lastIndexOf("\n", first.span.start) + 1 : undefined;
  const isInPlace = firstLine !== undefined && text.slice(firstLine, first?.span?.start).trim() === "";
  const place = isInPlace ? firstLine : (/^#!.*\r?\n/.exec(text)?.[0].length ?? 0);
  let rest = "";
  let taken = place;
  for (const { name, span } of declarations) {
    if (!span || !shared.has(name)) continue;
    rest += text.slice(taken, span.start);
    const lineStart = rest.lastIndexOf("\n") + 1;
    const ending = /([ \t]*#.*)?[ \t]*(?:\r?\n|$)|[ \t]*/y;
    ending.lastIndex = span.end;
    const [after = "", comment] = ending.exec(text) ?? [];
    const endsLine = after.endsWith("\n") || ending.lastIndex === text.length;
    if (endsLine && rest.slice(lineStart).trim() === "" && !(comment && comments.has(name))) {
      rest = rest.slice(0, lineStart);
      if (comment) comments.set(name, comment);
      taken = span.end + after.length;
    } else if (/\S/.test(rest.at(-1) ?? "")) {
      // The tokens on either side must not run together.
      rest += after === "" ? " " : "";
      taken = span.end;
    } else taken = span.end + (/^[ \t]*/.exec(after)?.[0].length ?? 0);
  }
  rest += text.slice(taken);
  const lineEnd = lineEndOf(text);
  const lines = Array.from(shared, ([name, iri]) => declaration(name, iri) + (comments.get(name) ?? "") + lineEnd);
  const gap = !isInPlace && lines.length > 0 && /^[^\r\n]/.test(rest) ? lineEnd : "";
  return text.slice(0, place) + lines.join("") + gap + rest;
}

function distributed(path: string, shared: ReadonlyMap<string, string>, prefixFile: string): string | undefined {
  const file = readTurtle(path);
  const clash = file.declarations.find(({ name, iri }) => (shared.get(name) ?? iri) !== iri);
  if (clash)
    throw new Error(`${clash.name}: is <${clash.iri}> in ${path} but <${shared.get(clash.name)}> in ${prefixFile}`);
  check(file, shared);
  const text = withShared(file, shared);
  return text === file.text ? undefined : file.mark + text;
}

export async function nsdist(context: Context, ...paths: string[]): Promise<ExitStatus> {
  const { prefixes: prefixFile = defaultPrefixFile() } = context.flags;
  const shared = readShared(prefixFile);
  const changes = new Map<string, string>();
  let status = ExitStatus.Success;
  for (const path of projectFiles(prefixFile, paths)) {
    try {
      const text = distributed(path, shared, prefixFile);
      if (text !== undefined) changes.set(path, text);
    } catch (error) {
      status = report(error);
    }
  }
  if (status !== ExitStatus.Success) throw new Error("no file was changed");
  replaceFiles(changes);
  await printLines(changes.keys());
  return status;
}
