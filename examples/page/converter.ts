// Runs the Convert form: offers what suits the document, has its output previewed, and saves it.

import { COMPRESSIONS } from "../../src/core/internal/input.js";
import { withoutExtension } from "../../src/io/open/extensions.js";
import { showStatus, start } from "./activity.js";
import { byId } from "./dom.js";
import { formatAmount } from "./figures.js";
import type { Conversion, Input, Naming } from "./messages.js";
import { previewOf } from "./preview.js";
import { TARGETS, targetOf } from "./targets.js";

/** Long enough for any browser to have begun a download. */
const DOWNLOAD_MILLISECONDS = 60_000;
const GZIP_EXTENSION = COMPRESSIONS.find(({ name }) => name === "gzip")?.extension;

/** A document that has been read, wholly or in part. */
export interface Offer {
  input: Input;
  naming: Naming;
  hasGraphs: boolean;
  /** How many errors it has, if all of it was read. */
  errors: number | undefined;
}

const to = byId<HTMLSelectElement>("to");
let offer: Offer | undefined;
let canSave = false;
let saving = false;

export function isSaving(): boolean {
  return saving;
}

function isTicked(id: string): boolean {
  return byId<HTMLInputElement>(id).checked;
}

function conversionOf({ input, naming }: Offer): Conversion {
  const format = to.value;
  const allowsRdf12 = format === "rdfxml" && isTicked("rdf12");
  return {
    input,
    output: { format, naming, allowsRdf12, gzip: isTicked("gzip"), dropGraphs: isTicked("drop-graphs") },
  };
}

function followChoices(): void {
  // A reading that was cut short may have missed the named graphs.
  const mayHaveGraphs = offer !== undefined && (offer.hasGraphs || offer.errors === undefined);
  byId("drop-graphs-label").hidden = !mayHaveGraphs || Boolean(targetOf(to.value).hasGraphs);
  byId("rdf12-label").hidden = to.value !== "rdfxml";
  previewOf(offer && conversionOf(offer));
}

/** Previews a document that cannot be saved yet, as it is still being read. */
export function offerToPreview(offered: Offer): void {
  offer = offered;
  followChoices();
}

/** Enables Save for a document, or disables it and says why. */
export function offerToSave(offered: Offer | string): void {
  offer = typeof offered === "string" ? undefined : offered;
  canSave = offer !== undefined;
  const what = offer?.input.pattern ? "Only the statements that match are saved. " : "";
  const how = window.showSaveFilePicker
    ? "The result is written to disk as it is made."
    : "This browser holds the whole result until it is downloaded.";
  byId<HTMLButtonElement>("save").disabled = !canSave;
  byId("save").textContent = offer?.input.pattern ? "Save matches" : "Save";
  byId("save-note").textContent = typeof offered === "string" ? offered : what + how;
  followChoices();
}

/** The name for a file once it is converted. It is never the old name, as the dialog empties the file that is chosen. */
function convertedName({ file: { name }, pattern }: Input, format: string, gzip: boolean): string {
  const extension = `.${targetOf(format).extensions[0]}${gzip ? `.${GZIP_EXTENSION}` : ""}`;
  const mark = pattern ? "-matches" : name.toLowerCase().endsWith(extension) ? "-converted" : "";
  return withoutExtension(name) + mark + extension;
}

function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

async function save(offered: Offer): Promise<void> {
  const { input, output } = conversionOf(offered);
  const suggestedName = convertedName(input, output.format, output.gzip);
  output.handle = await window.showSaveFilePicker?.({ suggestedName });
  const name = output.handle?.name ?? suggestedName;
  saving = true;
  showStatus(`Saving ${name}…`);
  start({ input, output }, ({ outcome, errors: met }) => {
    saving = !outcome;
    if (!outcome) return;
    if (outcome.kind === "cancelled") return showStatus("Cancelled. Nothing was saved.");
    if (outcome.kind !== "done") return showStatus(`Not saved. ${outcome.message}`, true);
    if (outcome.blob) download(outcome.blob, name);
    const errors = offered.errors ?? met;
    const faults = errors > 0 ? `, with ${formatAmount(errors, "error")} skipped or repaired` : "";
    showStatus(`Saved ${name}${faults}.${outcome.remark ? ` ${outcome.remark}` : ""}`, errors > 0);
  });
}

to.append(...TARGETS.map(({ title, name }) => new Option(title, name)));
to.value = "nquads";
for (const id of ["to", "drop-graphs", "rdf12"]) byId(id).addEventListener("change", followChoices);
byId("output").addEventListener("submit", () => {
  if (!offer || !canSave || saving) return;
  save(offer).catch((error: Error) => {
    // The user closed the dialog.
    if (error.name !== "AbortError") showStatus(`Not saved. ${error.message}`, true);
  });
});
