// `ns` and `color`: what follows from a name alone.

import { createHash } from "node:crypto";
import { UsageError } from "../../cli/failure.js";
import { type Context, isNamed } from "../context.js";
import { PREFIX_NAME } from "../namespaces.js";
import { print } from "../output.js";

export const TEMPLATES: Readonly<Record<string, (name: string, iri: string) => string>> = {
  sparql: (name, iri) => `PREFIX ${name}: <${iri}>\n\nSELECT *\nWHERE {\n  ?s ?p ?o .\n}\n`,
  n3: (name, iri) => `@prefix ${name}: <${iri}>.\n`,
  plain: (_, iri) => iri,
};

export async function ns({ namespaces }: Context, prefix: string, template = ""): Promise<void> {
  const name = prefix.replace(/:$/, "");
  if (!new RegExp(`^${PREFIX_NAME}$`, "u").test(name)) throw new UsageError(`'${prefix}' is not the name of a prefix`);
  const iri = await namespaces.get(name);
  await print(TEMPLATES[template]?.(name, iri) ?? `${iri}\n`);
}

export async function color(context: Context, argument: string): Promise<void> {
  const resource = await context.visit(argument);
  if (!isNamed(resource)) throw new UsageError(`${argument} is not an absolute IRI or a prefixed name`);
  await print(`#${createHash("md5").update(resource.iri).digest("hex").slice(-6)}\n`);
}
