// Runs the Convert form: offers what suits the document, and saves it.

import { COMPRESSIONS } from "../../src/core/internal/input.js";
import { SYNTAXES, syntaxOf } from "../../src/core/internal/syntaxes.js";
import { withoutExtension } from "../../src/io/open/extensions.js";
import { showStatus, start } from "./activity.js";
import { byId } from "./dom.js";
import { formatAmount } from "./figures.js";
import type { Input, Output } from "./messages.js";

/** Long enough for any browser to have begun a download. */
const DOWNLOAD_MILLISECONDS = 60_000;
const GZIP_EXTENSION = COMPRESSIONS.find(({ name }) => name === "gzip")?.extension;

/** A document that has been read, and can be saved. */
export interface Offer {
  input: Input;
  hasGraphs: boolean;
  /** How many errors it has, if all of it was read. */
  errors: number | undefined;
}

const to = byId<HTMLSelectElement>("to");
let offer: Offer | undefined;
let saving = false;

export function isSaving(): boolean {
  return saving;
}

function isTicked(id: string): boolean {
  return byId<HTMLInputElement>(id).checked;
}

function showOptions(): void {
  // A reading that was cut short may have missed the named graphs.
  const mayHaveGraphs = offer !== undefined && (offer.hasGraphs || offer.errors === undefined);
  byId("drop-graphs-label").hidden = !mayHaveGraphs || Boolean(syntaxOf(to.value).hasGraphs);
  byId("rdf12-label").hidden = to.value !== "rdfxml";
}

/** Enables Save for a document, or disables it and says why. */
export function offerToSave(offered: Offer | string): void {
  offer = typeof offered === "string" ? undefined : offered;
  const what = offer?.input.pattern ? "Only the statements that match are saved. " : "";
  const how = window.showSaveFilePicker
    ? "The result is written to disk as it is made."
    : "This browser holds the whole result until it is downloaded.";
  byId<HTMLButtonElement>("save").disabled = !offer;
  byId("save").textContent = offer?.input.pattern ? "Save matches" : "Save";
  byId("save-note").textContent = typeof offered === "string" ? offered : what + how;
  showOptions();
}

/** The name for a file once it is converted. It is never the old name, as the dialog empties the file that is chosen. */
function convertedName({ file: { name }, pattern }: Input, format: string, gzip: boolean): string {
  const extension = `.${syntaxOf(format).extensions[0]}${gzip ? `.${GZIP_EXTENSION}` : ""}`;
  const mark = pattern ? "-matches" : name.toLowerCase().endsWith(extension) ? "-converted" : "";
  return withoutExtension(name) + mark + extension;
}

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

async function save({ input, errors: counted }: Offer): Promise<void> {
  const format = to.value;
  const gzip = isTicked("gzip");
  const suggestedName = convertedName(input, format, gzip);
  const handle = await window.showSaveFilePicker?.({ suggestedName });
  const name = handle?.name ?? suggestedName;
  const allowsRdf12 = format === "rdfxml" && isTicked("rdf12");
  const output: Output = { format, gzip, handle, allowsRdf12, dropGraphs: isTicked("drop-graphs") };
  saving = true;
  showStatus(`Saving ${name}…`);
  start({ input, output }, ({ outcome, errors: met }) => {
    saving = !outcome;
    if (!outcome) return;
    if (outcome.kind === "cancelled") return showStatus("Cancelled. Nothing was saved.");
    if (outcome.kind !== "done") return showStatus(`Not saved. ${outcome.message}`, true);
    if (outcome.blob) download(outcome.blob, name);
    const errors = counted ?? met;
    const faults = errors > 0 ? `, with ${formatAmount(errors, "error")} skipped or repaired` : "";
    showStatus(`Saved ${name}${faults}.`, errors > 0);
  });
}

to.append(...SYNTAXES.map(({ title, name }) => new Option(title, name)));
to.value = "nquads";
to.addEventListener("change", showOptions);
byId("output").addEventListener("submit", () => {
  if (!offer || saving) return;
  save(offer).catch((error: Error) => {
    // The user closed the dialog.
    if (error.name !== "AbortError") showStatus(`Not saved. ${error.message}`, true);
  });
});
