// Shows the start of the output, and copies it.

import { requestPreview } from "./activity.js";
import { byId } from "./dom.js";
import type { Conversion, Preview } from "./messages.js";

const box = byId("preview-text");
const copyButton = byId<HTMLButtonElement>("copy");

function show(text: string, note: string, isFault = false): void {
  box.textContent = text;
  box.ariaBusy = "false";
  box.scrollTo(0, 0);
  byId("preview-note").textContent = note;
  byId("preview-note").classList.toggle("fault", isFault);
  copyButton.disabled = text === "";
  copyButton.textContent = "Copy";
}

function showPreview(preview: Preview): void {
  if ("fault" in preview) show("", preview.fault, true);
  else if (preview.isWhole) show(preview.text, `All of the output. ${preview.remark ?? ""}`.trim());
  else if (preview.text === "") show("", "The start of the document gives no output. Save to get all of it.");
  else show(preview.text, "Only the start. Save to get all of it.");
}

/** Shows the start of a conversion, or else nothing. */
export function previewOf(conversion: Conversion | undefined): void {
  requestPreview(conversion, showPreview);
  if (!conversion) show("", "");
  box.ariaBusy = String(conversion !== undefined);
  copyButton.disabled = true;
}

copyButton.addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(box.textContent);
    copyButton.textContent = "Copied";
  } catch {
    // A page that is served without HTTPS has no clipboard.
    getSelection()?.selectAllChildren(box);
    byId("preview-note").textContent = "This browser does not let the page copy. The text is selected for you to copy.";
  }
});
