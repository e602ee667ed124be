// What `-O` and the name of `-o` ask of `ridley table`.

import { choices, quote, visible } from "../../../core/internal/errors.js";
import { UsageError } from "../../../io/messages/failure.js";
import { isTerminal, say } from "../../../io/messages/terminal.js";
import { extensionOfPath } from "../../../io/open/extensions.js";
import { descriptorOfPath } from "../../../io/open/paths.js";
import { tableFormatFor, whyUnfit } from "../../../io/output/table-name.js";
import { findTableFormat, TABLE_FORMATS, type TableFormat } from "../../../table/formats.js";
import type { TableSettings } from "../../../table/table.js";

const EXACT = "exact";
const TERMINAL_DEVICE = /^\/dev\/(?:tty\w*|pts\/\d+|console)$/;

function isOnTerminal(output: string | undefined): boolean {
  const descriptor = output === undefined ? 1 : descriptorOfPath(output);
  return descriptor === undefined ? TERMINAL_DEVICE.test(output ?? "") : isTerminal(descriptor);
}

function warnOfName(path: string): void {
  const extension = extensionOfPath(path);
  if (findTableFormat(path)) {
    say(`ridley: warning: -o names a file, so this writes a file named ${path}: to choose the format, use -O ${path}`);
  } else if (extension && !findTableFormat(extension)) {
    const usual = `use ${choices(TABLE_FORMATS.map((format) => `.${format}`))}, or give -O`;
    say(visible(`ridley: warning: .${extension} names no format of tables, so ${path} gets CSV: ${usual}`));
  }
}

/** `words` are the values of `-O`, of which the last format wins. `output` is `undefined` for standard output. */
export function chooseFormat(words: readonly string[], output: string | undefined): TableSettings {
  const names = words.filter((word) => word.toLowerCase() !== EXACT);
  let given: TableFormat | undefined;
  for (const name of names) {
    given = findTableFormat(name);
    if (!given) throw new UsageError(`unknown value ${quote(name)} for -O: use ${choices([...TABLE_FORMATS, EXACT])}`);
  }
  const path = output ?? "";
  const format = tableFormatFor(path, given);
  const unfit = whyUnfit(path, format);
  if (unfit) throw new UsageError(`cannot write ${visible(path)}, as ${unfit}`);
  if (format === "parquet" && isOnTerminal(output)) {
    throw new UsageError("Parquet is binary, and is not written to a terminal: name a file with -o");
  }
  if (!given) warnOfName(path);
  return { format, exact: names.length < words.length };
}
