// The table of syntaxes, and the detection of a document's syntax, for the other folders. Not public.

export { chooseSyntax, identify, type Label, startOf } from "../input/detection.js";
export { pluginFor } from "../plugin.js";
export {
  ANY_SYNTAX,
  findSyntax,
  outputSyntaxOf,
  type PluginName,
  SYNTAXES,
  type SyntaxInfo,
  syntaxOf,
} from "../syntaxes.js";
