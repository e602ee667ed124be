// Keeps the JSON-LD contexts that the user has given as files, and lists them.

import { showStatus } from "./activity.js";
import { byId, element } from "./dom.js";
import type { Input } from "./messages.js";

/** Stands in place of a URL for the context that applies to every JSON document, as plain JSON needs. */
const ANY_JSON = "";

const given = new Map<string, { name: string; json: string }>();
let wantedUrl = ANY_JSON;

function showGiven(): void {
  const items = [...given].map(([url, { name }]) => element("li", "", `${name}, for ${url ? `<${url}>` : "any JSON"}`));
  byId("context-list").replaceChildren(...items);
  byId("context-list").hidden = byId("forget-contexts").hidden = given.size === 0;
}

export function givenContexts(): Pick<Input, "contexts" | "expandContext"> {
  const remote = [...given].filter(([url]) => url !== ANY_JSON);
  return { contexts: new Map(remote.map(([url, { json }]) => [url, json])), expandContext: given.get(ANY_JSON)?.json };
}

/** Offers the button that asks for a context, or hides it. The next file that is chosen stands for `url`. */
export function askForContext(isWanted: boolean, url = ANY_JSON): void {
  byId("context").hidden = !isWanted;
  wantedUrl = url;
}

/** Returns whether the file holds a context. If it does not, says so. */
export async function takeContext(file: File): Promise<boolean> {
  const url = wantedUrl;
  const json = await file.text().catch(() => "");
  const parsed = await new Response(json).json().catch(() => undefined);
  if (url === ANY_JSON ? typeof parsed !== "object" || !parsed : parsed?.["@context"] === undefined) {
    const wanted = url ? `JSON with the key @context. Choose the file of <${url}>` : "a JSON-LD context";
    showStatus(`${file.name} is not ${wanted}.`, true);
    return false;
  }
  given.set(url, { name: file.name, json });
  showGiven();
  return true;
}

export function forgetContexts(): void {
  given.clear();
  showGiven();
  byId("add-context").focus();
}
