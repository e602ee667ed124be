// `ns` and `color`: what follows from a name alone.

import { createHash } from "node:crypto";
import { UsageError } from "../../../../io/messages/failure.js";
import { HttpError } from "../../../../io/open/http/error.js";
import { type Context, isNamed } from "../context.js";
import { type Namespaces, PREFIX_NAME } from "../namespaces.js";
import { print } from "../output.js";
import type { FORMATS } from "../subcommands.js";

type Template = keyof typeof FORMATS;

const TEMPLATES: Readonly<Record<Template, (name: string, iri: string) => string>> = {
  sparql: (name, iri) => `PREFIX ${name}: <${iri}>\n\nSELECT *\nWHERE {\n  ?s ?p ?o .\n}\n`,
  n3: (name, iri) => `@prefix ${name}: <${iri}>.\n`,
  plain: (_, iri) => iri,
};

/** The text of prefix.cc, for a format that has no template here. */
async function formatted(namespaces: Namespaces, names: readonly string[], format: string): Promise<string> {
  const answer = await namespaces.ask(names, format).catch((error: unknown) => {
    if (error instanceof HttpError) return error;
    throw error;
  });
  if (answer instanceof Buffer) return answer.toString();
  // This throws if the prefix is what is unknown.
  for (const name of names) await namespaces.get(name);
  const reason = answer instanceof HttpError ? answer.message : "it lacks the format or the prefix";
  const advice = `one prefix as ${Object.keys(TEMPLATES).join(", ")} needs no request`;
  const Failure = answer instanceof HttpError ? Error : UsageError;
  throw new Failure(`prefix.cc did not give ${names.join()} as '${format}' (${reason}): ${advice}`);
}

export async function ns({ namespaces }: Context, prefix: string, format = ""): Promise<void> {
  const name = prefix.replace(/:$/, "");
  const names = format === "" || format === "plain" ? [name] : name.split(",");
  const pattern = new RegExp(`^${PREFIX_NAME}$`, "u");
  if (!names.every((each) => pattern.test(each))) throw new UsageError(`'${prefix}' is not the name of a prefix`);
  if (!/^[\w.-]*$/.test(format)) throw new UsageError(`'${format}' is not the name of a format`);
  const isLocal = format === "" || (names.length === 1 && Object.hasOwn(TEMPLATES, format));
  if (!isLocal) return print(await formatted(namespaces, names, format));
  const iri = await namespaces.get(name);
  await print(TEMPLATES[format as Template]?.(name, iri) ?? `${iri}\n`);
}

export async function color(context: Context, argument: string): Promise<void> {
  const resource = await context.visit(argument);
  if (!isNamed(resource)) throw new UsageError(`${argument} is not an absolute IRI or a prefixed name`);
  await print(`#${createHash("md5").update(resource.iri).digest("hex").slice(-6)}\n`);
}
