// The option `syntaxes`, by which a program gives the core the code of syntaxes that are in other entries.

import { pluginAdvice, type SyntaxInfo } from "./syntaxes.js";

/** The code of one more syntax, such as `rdfXml` from `ridley/xml`. Only this package can make one. */
export interface SyntaxPlugin {
  /** The `format` that names it. */
  readonly name: string;
}

/** The plugin for a syntax that the core lacks, as the reader or the writer sees it. Throws if it was not given. */
export function pluginFor<Side extends SyntaxPlugin>(syntax: SyntaxInfo, given: readonly SyntaxPlugin[] = []): Side {
  const plugin = given.find(({ name }) => name === syntax.name);
  if (!plugin) throw new TypeError(`The format "${syntax.name}" needs its code: ${pluginAdvice(syntax)}`);
  return plugin as Side;
}
