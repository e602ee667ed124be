// The style of a file: the flags, and where they are silent its `.editorconfig`.

import type { Props } from "editorconfig";
import { type FormatOptions, isIndentSize, isWidth, LINE_ENDS, type Style, styleOf } from "../../../format/options.js";
import { withFile } from "../../../io/open/file-error.js";

/** A value that makes no sense is ignored, as the EditorConfig specification asks. */
function optionsOf(properties: Props): FormatOptions {
  const { indent_style: kind, indent_size: size, max_line_length: width, end_of_line: end } = properties;
  const usesTabs = String(kind).toLowerCase() === "tab" || (kind === undefined && size === "tab");
  return {
    indent: usesTabs ? "tab" : isIndentSize(size) ? size : undefined,
    width: width === "off" ? Infinity : isWidth(width) ? width : undefined,
    endOfLine: Object.keys(LINE_ENDS).find((name) => name === String(end).toLowerCase()) as FormatOptions["endOfLine"],
  };
}

/** Returns what gives the style for a path. It reads each `.editorconfig` once. */
export async function loadStyles({ indent, width }: FormatOptions): Promise<(path: string) => Style> {
  const { parseSync } = await import("editorconfig");
  const cache = new Map();
  return (path) => {
    const properties = withFile("read", `the .editorconfig of ${path}`, () => parseSync(path, { cache, unset: true }));
    const configured = optionsOf(properties);
    const options = { ...configured, indent: indent ?? configured.indent, width: width ?? configured.width };
    const tabWidth = isIndentSize(properties.tab_width) ? properties.tab_width : undefined;
    return styleOf(options, tabWidth, String(properties.indent_style).toLowerCase() === "space");
  };
}
