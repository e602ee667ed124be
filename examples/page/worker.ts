// Does the page's jobs, one at a time, away from its thread. Ridley yields as it reads, so "cancel" is heard.

import { makePreview, RunningJob } from "./job.js";
import type { Job, Request } from "./messages.js";

/** A browser optimises WebAssembly only once it has run for a while, and it runs at half speed until then. */
function warmingJob(): Job {
  const statements = ':s a :C ;\n  :p "text"@en , "1"^^:t , 2.5 ;\n  :q <http://example.org/o> .\n';
  const file = new File(["@prefix : <http://example.org/> .\n", statements.repeat(50_000)], "warming.ttl");
  const settings = {
    format: undefined,
    baseIRI: undefined,
    encoding: undefined,
    expandContext: undefined,
    lax: true,
    pattern: "",
  };
  return { input: { file, ...settings, patternPrefixes: new Map(), contexts: new Map() } };
}

// This runs unseen while the user is choosing a file.
let running = new RunningJob(warmingJob(), () => {});
void running.run();

let previewing = new AbortController();

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data !== "cancel" && "serial" in data) {
    const { serial, conversion } = data;
    previewing.abort();
    previewing = new AbortController();
    if (conversion) void makePreview(conversion, previewing).then((preview) => postMessage({ serial, preview }));
    return;
  }
  running.cancellation.abort();
  if (data === "cancel") return;
  running = new RunningJob(data, (update) => postMessage(update));
  void running.run();
});
