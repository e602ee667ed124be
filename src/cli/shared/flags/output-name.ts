// Holds the name of an output file against what a command will write to it.

import { closeSync, openSync, readSync, statSync } from "node:fs";
import { choices, visible } from "../../../core/internal/errors.js";
import { findSyntax, SYNTAXES, type SyntaxInfo } from "../../../core/internal/syntaxes.js";
import { UsageError } from "../../../io/messages/failure.js";
import { say } from "../../../io/messages/terminal.js";
import { extensionOfPath } from "../../../io/open/extensions.js";
import { labelOfPath } from "../../../io/open/syntaxes.js";
import { type ForeignFormat, foreignFormatOf } from "../../../io/output/foreign-formats.js";

const SQLITE_MAGIC = "SQLite format 3\0";

/** What is to be written, where the name does not choose a syntax, and the kinds of format that it can pass for. */
const CONTENTS = {
  report: { title: "a report", passesFor: ["text", "json-lines", "csv"] },
  table: { title: "CSV, TSV or Parquet", passesFor: ["csv", "parquet"] },
  statistics: { title: "text, JSON or RDF", passesFor: [] },
  // Each rejected member of JSON-LD is a document of its own.
  rejects: { title: "the skipped text", passesFor: ["json-lines"] },
  turtle: { title: "Turtle or TriG", passesFor: [] },
} satisfies Record<string, { title: string; passesFor: ForeignFormat["kind"][] }>;

export type Content = keyof typeof CONTENTS;

function holdsStore(path: string): boolean {
  try {
    // Opening a pipe would block.
    if (!statSync(path).isFile()) return false;
    const [descriptor, head] = [openSync(path, "r"), Buffer.alloc(SQLITE_MAGIC.length)];
    readSync(descriptor, head);
    closeSync(descriptor);
    return head.toString("latin1") === SQLITE_MAGIC;
  } catch {
    // It is new, or writing it will say what is wrong.
    return false;
  }
}

/** The shell's store may have any name. */
function protectStore(flag: string, path: string): void {
  if (!holdsStore(path)) return;
  throw new UsageError(`${flag} would replace ${visible(path)}, which is a SQLite database: choose another file`);
}

function naming(path: string, { title }: ForeignFormat): string {
  return `cannot write ${visible(path)}, as .${extensionOfPath(path)} names ${title}`;
}

/** Refuses a name that promises another format than `content`, which `flag` is to write there. */
export function checkOutputName(flag: string, path: string, content: Content): void {
  const { title, passesFor } = CONTENTS[content];
  const foreign = foreignFormatOf(path);
  if (foreign && !passesFor.some((kind) => kind === foreign.kind)) {
    throw new UsageError(`${naming(path, foreign)}, and ${flag} writes ${title}: choose another name`);
  }
  protectStore(flag, path);
  const syntax = content === "turtle" ? labelOfPath(path)?.syntax : undefined;
  if (syntax && !syntax.isFormattable) {
    say(`ridley: warning: ${visible(path)} gets ${title}: for ${syntax.title}, use ridley convert`);
  }
}

/** The syntax that the name of `-o` asks for, when `-O` names none. If it asks for none, the file gets `fallback`. */
export function syntaxOfOutput(path: string, fallback: SyntaxInfo): SyntaxInfo | undefined {
  const syntax = labelOfPath(path)?.syntax;
  const foreign = foreignFormatOf(path);
  const extension = extensionOfPath(path);
  const usual = `use ${choices(SYNTAXES.map(({ extensions }) => `.${extensions[0]}`))}, or give -O`;
  if (foreign) throw new UsageError(`${naming(path, foreign)}: ${foreign.way ?? usual}`);
  protectStore("-o", path);
  if (/^[\w-]+$/.test(path) && findSyntax(path)) {
    say(`ridley: warning: -o names a file, so this writes a file named ${path}: to choose the syntax, use -O ${path}`);
  } else if (extension && !syntax) {
    say(visible(`ridley: warning: .${extension} names no syntax, so ${path} gets ${fallback.title}: ${usual}`));
  }
  return syntax;
}
