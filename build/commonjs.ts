// Rewrites split ES modules as CommonJS, file for file. esbuild cannot split CommonJS, and without shared files each
// entry would have classes and instances of its own.

import { transformSync } from "esbuild";

const SIBLING = /"(\.\/[\w-]+)\.js"/g;
/** `import()` would start Node's ES module loader, which the command is faster without, and which Jest refuses. */
const LAZY_IMPORT = /\bimport\(("(?:\.\/|node:)[\w./-]+")\)/g;
/** Splitting leaves these to order side effects. There are none, and other bundlers warn of them. */
export const BARE_IMPORT = /^import "\.\/[\w-]+\.js";\n/gm;

export interface Script {
  readonly path: string;
  readonly text: string;
}

/** A file of the command is made compact. */
export function toCommonJs({ path, text }: Script, isCommand = false): Script {
  const source = text
    .replace(BARE_IMPORT, "")
    .replaceAll("import.meta.url", 'require("node:url").pathToFileURL(__filename).href');
  const compact = isCommand && { minify: true };
  const { code } = transformSync(source, { format: "cjs", platform: "node", ...compact });
  const body = code.replace(SIBLING, '"$1.cjs"').replace(LAZY_IMPORT, "Promise.resolve().then(() => require($1))");
  return { path: path.replace(/\.js$/, ".cjs"), text: body };
}
