// Finds the syntax that a file's name or a media type stands for, and loads its code when it is met.

import type { SyntaxPlugin, WriteOptions } from "ridley";
import type { RejectsDrain, RejectsWriter } from "../../core/internal/rejects.js";
import {
  ANY_SYNTAX,
  findSyntax,
  type Label,
  outputSyntaxOf,
  type PluginName,
  SYNTAXES,
  type SyntaxInfo,
} from "../../core/internal/syntaxes.js";
import { extensionOfPath } from "./extensions.js";

/** Loads the code of a syntax that the core lacks. Its rejects are apart from its plugin, which browsers bundle. */
interface Loader {
  plugin(): Promise<SyntaxPlugin>;
  rejects(write: RejectsDrain): Promise<RejectsWriter>;
}

const LOADERS: Record<PluginName, Loader> = {
  rdfxml: {
    plugin: async () => (await import("../../xml/plugin.js")).rdfXml,
    rejects: async (write) => new (await import("../../xml/rejects.js")).XmlRejects(write),
  },
  jsonld: {
    plugin: async () => (await import("../../jsonld/plugin.js")).jsonLd,
    rejects: async (write) => (await import("../../jsonld/rejects.js")).jsonLdRejects(write),
  },
};

/** A new writer of the rejects of a syntax outside Turtle's family. */
export function loadRejects({ name }: SyntaxInfo, write: RejectsDrain): Promise<RejectsWriter> {
  return LOADERS[name as PluginName].rejects(write);
}

/** Whether the code of a syntax must be waited for, by `pluginsFor` or `withOutputSyntax`. */
export function needsLoading({ name }: SyntaxInfo): boolean {
  return name !== undefined && name in LOADERS;
}

/** What the option `syntaxes` needs for one syntax. */
export async function pluginsFor(syntax: SyntaxInfo): Promise<SyntaxPlugin[]> {
  return needsLoading(syntax) ? [await LOADERS[syntax.name as PluginName].plugin()] : [];
}

/** What the extension says, in any case and under that of a compression. */
export function labelOfPath(path: string): Label | undefined {
  const extension = extensionOfPath(path);
  for (const syntax of SYNTAXES) {
    const isLoose = syntax.looseExtensions?.includes(extension) || syntax.generic?.extension === extension;
    if (isLoose || syntax.extensions.includes(extension)) return { syntax, isLoose };
  }
  return undefined;
}

/** A type such as `application/xml`, which any XML may have, says nothing. */
export function labelOfMediaType(mediaType: string): Label | undefined {
  const syntax = findSyntax(mediaType);
  if (!syntax || (syntax.generic && mediaType.endsWith(`/${syntax.generic.extension}`))) return undefined;
  return { syntax, isLoose: false };
}

/** The `Accept` header that asks for any syntax, or above all for one. */
export function acceptHeader(wanted: SyntaxInfo = ANY_SYNTAX): string {
  const scale = wanted === ANY_SYNTAX ? 10 : 5;
  const choices = SYNTAXES.flatMap((syntax) =>
    syntax.mediaTypes.map((type, index): [string, number] => {
      const preference = index > 0 ? 0.5 : syntax.preference;
      return [type, syntax === wanted && index === 0 ? 10 : Math.round(scale * preference)];
    }),
  ).sort(([, left], [, right]) => right - left);
  return [...choices.map(([type, tenths]) => (tenths < 10 ? `${type};q=0.${tenths}` : type)), "*/*;q=0.1"].join(", ");
}

/** The options of writing, with the syntax that a file's name gives unless they name one, and with its code. */
export async function withOutputSyntax<Options extends WriteOptions>(options: Options, path = ""): Promise<Options> {
  const format = options.format ?? labelOfPath(path)?.syntax.name;
  return { ...options, format, syntaxes: await pluginsFor(outputSyntaxOf({ format })) };
}
