// The options of formatting, and their defaults.

/** How `formatTurtle` lays out a document. */
export interface FormatOptions {
  /** One level of indentation: `"tab"`, or a number of spaces from 1 to 16. The default is the document's own, or 4. */
  readonly indent?: "tab" | "tabs" | number | undefined;
  /**
   * The columns in which a list must fit to stay on one line. A term is never split. The default is 100 for a short or
   * cramped document, and no limit for one that its author has laid out.
   */
  readonly width?: number | undefined;
  /** The default is CRLF if the document's first line ends so, and otherwise LF. Line ends in strings never change. */
  readonly endOfLine?: "lf" | "crlf" | "cr" | undefined;
  /** Sort the prefixes that open the document, and remove those of them that it does not use. */
  readonly tidyPrefixes?: boolean | undefined;
}

/** The options, checked. What is undefined is left to the document. */
export interface Style {
  /** The text of one level. */
  readonly indent: string | undefined;
  /** Whether a document that is indented with tabs is given spaces, though `indent` does not say how many. */
  readonly forbidsTabs: boolean;
  readonly tabWidth: number;
  readonly width: number | undefined;
  readonly lineEnd: string | undefined;
}

export const DEFAULT_INDENT = 4;
export const WIDEST_INDENT = 16;
export const DEFAULT_WIDTH = 100;

export const LINE_ENDS = { lf: "\n", crlf: "\r\n", cr: "\r" } as const;

export function isIndentSize(size: unknown): size is number {
  return typeof size === "number" && Number.isInteger(size) && size >= 1 && size <= WIDEST_INDENT;
}

export function isWidth(width: unknown): width is number {
  return typeof width === "number" && width >= 1 && (Number.isInteger(width) || width === Infinity);
}

/** `tabWidth` is how many columns a tab counts for. */
export function styleOf(options: FormatOptions, tabWidth = DEFAULT_INDENT, forbidsTabs = false): Style {
  const { indent, width, endOfLine } = options;
  const isTab = indent === "tab" || indent === "tabs";
  if (indent !== undefined && !isTab && !isIndentSize(indent)) {
    throw new RangeError(`indent must be "tab", or a whole number from 1 to ${WIDEST_INDENT}`);
  }
  if (width !== undefined && !isWidth(width)) throw new RangeError("width must be a whole number of at least 1");
  if (endOfLine !== undefined && !Object.hasOwn(LINE_ENDS, endOfLine)) {
    throw new RangeError('endOfLine must be "lf", "crlf" or "cr"');
  }
  const unit = isTab ? "\t" : indent === undefined ? undefined : " ".repeat(indent);
  return { indent: unit, forbidsTabs, tabWidth, width, lineEnd: endOfLine && LINE_ENDS[endOfLine] };
}
