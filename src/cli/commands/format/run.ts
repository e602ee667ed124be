// `ridley format`: lays out Turtle and TriG, and prints, checks or rewrites each document.

import { realpathSync } from "node:fs";
import { visible } from "../../../core/internal/errors.js";
import type { FormatOptions } from "../../../format/options.js";
import { ExitStatus, stopAtFailure, UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { forEachDocument } from "../../../io/open/document-loop.js";
import type { Input } from "../../../io/open/documents.js";
import { withoutExtension } from "../../../io/open/extensions.js";
import { type FileChoice, filesUnder, isFolder } from "../../../io/open/folders.js";
import { isHttpUrl, toPath } from "../../../io/open/paths.js";
import { labelOfPath } from "../../../io/open/syntaxes.js";
import { standardOutput } from "../../../io/output/output.js";
import { fileChoiceOf, withoutIgnored } from "../../shared/documents/file-choice.js";
import { inArchive, requireFiles } from "../../shared/documents/in-place.js";
import { protectInputs } from "../../shared/documents/inputs.js";
import { withOutput } from "../../shared/documents/outputs.js";
import { treatSingly } from "../../shared/documents/turns.js";
import type { Flags } from "../../shared/flags/flags.js";
import { type Settings, settingsFrom } from "../../shared/flags/settings.js";
import { Document } from "./document.js";
import { loadStyles } from "./editor-config.js";

interface FormatFlags extends Flags, FormatOptions {
  check?: boolean;
  write?: boolean;
}

type Open = (input: Input) => Promise<Document>;

function turtleFilesUnder(folder: string, choice: FileChoice): string[] {
  return filesUnder(folder, choice).filter((path) => {
    const label = labelOfPath(path);
    // A folder is in the list if it cannot be read.
    return label ? label.syntax.isFormattable && !label.isLoose : isFolder(path);
  });
}

/** The path by which `.editorconfig` is searched. What is no file counts as one in the current folder. */
function configuredPath({ location, path, syntax }: Input): string {
  const isFile = path !== "<stdin>" && !isHttpUrl(location);
  return isFile ? withoutExtension(path, false) : `stdin.${syntax.name === "trig" ? "trig" : "ttl"}`;
}

function otherSyntax({ name, syntax }: Input): string | undefined {
  if (syntax.isFormattable) return undefined;
  return `${visible(name)}: not formatted, as it is ${syntax.title}: to make Turtle of it, use ridley sort`;
}

/** Returns what is wrong, if the document has not been printed or is not in its form by the end. */
async function settle(
  input: Input,
  release: () => void,
  open: Open,
  { check, write }: FormatFlags,
  rewritten: Set<string>,
): Promise<string | undefined> {
  const name = visible(input.name);
  const complaint = otherSyntax(input);
  // As in a folder, the other files of an archive are passed over.
  if (complaint) return input.member === undefined ? complaint : undefined;
  if (write && !input.stats && input.member === undefined) return `${name}: not rewritten, as it is not a regular file`;
  const document = await open(input);
  if (!check && !write) return void (await document.print(standardOutput()));
  if (document.encoding !== "utf-8") {
    return `${name}: not formatted, as it is in ${document.encoding}: to rewrite it in UTF-8, name it with -o too`;
  }
  const difference = await document.compare();
  if (!difference) return undefined;
  if (check) return [`${name}:${difference.line}: not formatted`, ...difference.show()].join("\n");
  if (input.member !== undefined) return inArchive(input, "unpack it first");
  // The next document may be this file by another name, and must not be rewritten while this one waits for the disk.
  const real = realpathSync.native(toPath(input.location));
  if (rewritten.has(real)) return undefined;
  rewritten.add(real);
  await document.rewrite(input.stats?.nlink === 1 ? release : undefined);
  return undefined;
}

/** Documents that were joined would share their prefixes, bases and labels, so the file takes only one. */
function printToFile(settings: Settings, open: Open): Promise<ExitStatus> {
  return withOutput(settings, (output) =>
    forEachDocument(settings.inputs, settings.open, stopAtFailure, async (input) => {
      if (!input.isAlone) throw new UsageError("-o takes one document: for several, use --write");
      const complaint = otherSyntax(input);
      if (complaint) throw new Error(complaint);
      await (await open(input)).print(output);
    }),
  );
}

export async function run(named: string[], flags: FormatFlags): Promise<ExitStatus> {
  // Formatting passes over much by its nature, so it does not say what.
  const files = await withoutIgnored(named, { ...fileChoiceOf(flags, true), onSkip: (): void => {} });
  const found = named.map((location) => (isFolder(location) ? turtleFilesUnder(location, files) : [location]));
  const empty = named.filter((_, index) => found[index]?.length === 0);
  for (const folder of empty) say(`ridley: ${visible(folder)} holds no Turtle or TriG file`);
  if (empty.length > 0 && empty.length === named.length) return ExitStatus.Failure;

  const settings = settingsFrom(found.flat(), { ...flags, files }, { content: "turtle" });
  if (flags.write) requireFiles(settings.inputs);
  else if (!flags.check) protectInputs(settings);
  const styleFor = await loadStyles(flags);
  const open: Open = (input) =>
    Document.open(input, {
      style: styleFor(configuredPath(input)),
      read: {
        format: input.syntax.name ?? "trig",
        encoding: settings.read.encoding ?? input.encoding,
        limits: settings.read.limits,
      },
      tidiesPrefixes: flags.tidyPrefixes === true,
      rewrites: flags.write === true,
    });
  const rewritten = new Set<string>();
  const status = await (settings.output === undefined
    ? treatSingly(settings, (input, release) => settle(input, release, open, flags, rewritten))
    : printToFile(settings, open));
  return Math.max(status, empty.length > 0 ? ExitStatus.Failure : ExitStatus.Success);
}
