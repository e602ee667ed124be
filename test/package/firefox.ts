// Runs a script in headless Firefox, with a new profile that reaches nothing but the loopback address.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { serve } from "../support/browser.js";
import { findFirefox } from "../support/tools.js";
import { writeFiles } from "./project.js";

const SWITCHED_OFF = [
  "app.normandy.enabled",
  "app.update.auto",
  "browser.newtabpage.enabled",
  "browser.region.update.enabled",
  "browser.safebrowsing.blockedURIs.enabled",
  "browser.safebrowsing.downloads.enabled",
  "browser.safebrowsing.malware.enabled",
  "browser.safebrowsing.phishing.enabled",
  "browser.search.update",
  "browser.shell.checkDefaultBrowser",
  "browser.topsites.contile.enabled",
  "datareporting.healthreport.uploadEnabled",
  "datareporting.policy.dataSubmissionEnabled",
  "datareporting.usage.uploadEnabled",
  "dom.push.connection.enabled",
  "extensions.getAddons.cache.enabled",
  "extensions.systemAddon.update.enabled",
  "extensions.update.enabled",
  "media.gmp-manager.updateEnabled",
  "network.captive-portal-service.enabled",
  "network.connectivity-service.enabled",
  "network.proxy.allow_bypass",
  "network.proxy.failover_direct",
  "toolkit.telemetry.enabled",
  "toolkit.telemetry.unified",
];

function preferences(port: number): string {
  const values = {
    ...Object.fromEntries(SWITCHED_OFF.map((name) => [name, false])),
    "browser.region.network.url": "",
    "browser.startup.homepage_override.mstone": "ignore",
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    // Whatever a later version adds can look up no name, and meets a proxy that passes nothing on.
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
  };
  return Object.entries(values)
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
    .join("");
}

const PAGE = `<!doctype html><meta charset="utf-8"><script type="module">
  const body = await import("/script.js").then(({ report }) => report()).catch((error) => JSON.stringify(String(error)));
  fetch("/report", { method: "POST", body });
</script>`;

/** Gives the result of the module's `report`. `home` is a new folder for all that Firefox writes. */
export async function reportInFirefox(script: string, home: string): Promise<string> {
  let deliver: (report: Promise<string>) => void;
  const delivered = new Promise<string>((resolve) => {
    deliver = resolve;
  });
  const site = await serve((request, response) => {
    if (request.url === "/report") deliver(text(request).finally(() => response.end()));
    else if (request.url === "/script.js") response.setHeader("content-type", "text/javascript").end(script);
    else if (request.url === "/") response.setHeader("content-type", "text/html").end(PAGE);
    else response.writeHead(404).end();
  });
  onTestFinished(site.close);
  writeFiles(home, { "profile/user.js": preferences(Number(new URL(site.url).port)) });
  const env = { ...process.env, HOME: home, MOZ_CRASHREPORTER_DISABLE: "1", MOZ_DISABLE_NONLOCAL_CONNECTIONS: "1" };
  const flags = ["--headless", "--no-remote", "--profile", `${home}/profile`, site.url];
  const firefox = spawn(findFirefox(), flags, { env, stdio: ["ignore", "ignore", "pipe"] });
  const log = text(firefox.stderr);
  const exited = once(firefox, "exit");
  onTestFinished(async () => {
    firefox.kill();
    await exited;
  });
  return Promise.race([delivered, exited.then(async () => Promise.reject(new Error(`Firefox ended: ${await log}`)))]);
}
