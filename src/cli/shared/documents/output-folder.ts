// `--out-dir`: gives each document a file of its own, at the same place in another tree.

import { mkdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { visible } from "../../../core/internal/errors.js";
import { outputSyntaxOf } from "../../../core/internal/syntaxes.js";
import { type ExitStatus, nameFailure, reportFailure, UsageError } from "../../../io/messages/failure.js";
import type { Input } from "../../../io/open/documents.js";
import { withoutExtension } from "../../../io/open/extensions.js";
import { withFile } from "../../../io/open/file-error.js";
import { isFolder, withoutArchiveExtension } from "../../../io/open/folders.js";
import { fileIri, isHttpUrl, toPath } from "../../../io/open/paths.js";
import { labelOfPath } from "../../../io/open/syntaxes.js";
import type { Settings } from "../flags/settings.js";
import { identityOf } from "./inputs.js";
import { choosingSubjects, treatSingly } from "./turns.js";

function holds(folder: string, path: string): boolean {
  return resolve(path).startsWith(join(folder, sep));
}

/** The deepest folder that holds all that the user has named, or is it. */
function commonFolder(locations: readonly string[]): string {
  const folders = locations
    .filter((location) => !isHttpUrl(location))
    .map((location) => resolve(toPath(location), isFolder(location) ? "." : ".."));
  let common = folders[0] ?? resolve();
  const isCommon = (): boolean => folders.every((folder) => folder === common || holds(common, folder));
  while (!isCommon() && common !== dirname(common)) common = dirname(common);
  return common;
}

/** A document's path in the tree, without its extension. An archive is a folder, unless it is the only input. */
function stemOf({ location, member }: Pick<Input, "location" | "member">, root: string, isAlone: boolean): string {
  const own = isHttpUrl(location)
    ? basename(new URL(location).pathname) || new URL(location).hostname
    : relative(root, toPath(location));
  const path = member === undefined ? own : isAlone ? member : join(withoutArchiveExtension(own), member);
  return withoutExtension(path, labelOfPath(path) !== undefined);
}

/** Runs `work` for each document, with settings that have its own output. One failure does not stop the rest. */
export async function writeEach(settings: Settings, work: (each: Settings) => Promise<unknown>): Promise<ExitStatus> {
  const { arguments: named, inputs, write } = settings;
  const folder = settings.outputFolder as string;
  if (named.includes("-")) throw new UsageError("--out-dir names each output for its input, so it needs files or URLs");
  const root = commonFolder(named);
  const [extension] = outputSyntaxOf(write ?? {}).extensions;
  const isAlone = inputs.length === 1 && !named.some(isFolder);
  const outputOf = (input: Pick<Input, "location" | "member">): string =>
    join(folder, `${stemOf(input, root, isAlone)}.${extension}`);

  const files = new Map(inputs.map((location) => [identityOf(location), location]));
  files.delete(undefined);
  const sources = new Map<string, string>();
  /** The outputs so far, by identity. Two names are one file through a link, or on a disk that ignores case. */
  const written = new Map<string | undefined, string>();
  const claim = (output: string, name: string): void => {
    const identity = identityOf(output);
    const twin = identity && written.get(identity);
    const rival = sources.get(twin && identityOf(twin) === identity ? twin : output) ?? name;
    if (rival !== name) throw new UsageError(visible(`${rival} and ${name} would both be written to ${output}`));
    const replaced = files.get(identity);
    if (replaced) throw new UsageError(`--out-dir would replace the input ${visible(replaced)}: choose another folder`);
    sources.set(output, name);
  };
  for (const location of inputs) if (labelOfPath(location)) claim(outputOf({ location }), location);

  const begun = new Set<string>();
  const writeOne = async (input: Input, chosen: Settings): Promise<undefined> => {
    const output = outputOf(input);
    claim(output, input.member === undefined ? input.location : input.name);
    // Of the members with one name the last is kept, as when an archive is unpacked. The opener has warned of it.
    if (begun.has(output) && input.member === undefined) {
      throw new UsageError(`two documents are called ${visible(input.name)}`);
    }
    begun.add(output);
    withFile("write", output, () => mkdirSync(dirname(output), { recursive: true }));
    const { skolem } = chosen.writeExtras;
    await work({
      ...chosen,
      inputs: [input.location],
      document: { ...input, scope: "", isAlone: true },
      output,
      // Labels mean nothing outside their file, but IRIs do, so these keep the document's scope.
      writeExtras: { ...chosen.writeExtras, skolem: skolem && { ...skolem, prefix: skolem.prefix + input.scope } },
      write: write && { ...write, baseIRI: write.baseIRI ?? (settings.rebases ? fileIri(output) : undefined) },
    });
    written.set(identityOf(output), output);
  };
  // Each document has an output of its own, so one closed pipe does not end the others.
  return choosingSubjects(settings, true, (chosen) =>
    treatSingly(
      chosen,
      (input) => writeOne(input, chosen),
      (error) => reportFailure(nameFailure(error, undefined)),
    ),
  );
}
