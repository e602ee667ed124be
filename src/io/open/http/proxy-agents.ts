// Sends a request through a proxy. It is loaded only when one is to be used.

import type { RequestOptions } from "node:https";
import { type ConnectionOptions, checkServerIdentity } from "node:tls";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { hostOf } from "./proxy-choice.js";

/** What to add to the options of a request for `url`. `connection` is for the socket to the proxy. */
export function proxyOptions(
  url: URL,
  proxy: URL,
  connection: ConnectionOptions & { signal: AbortSignal },
): RequestOptions {
  // Given only a path, the agent would take the host from a `Host` header, or from a path that starts with `//`.
  if (url.protocol === "http:") return { agent: new HttpProxyAgent(proxy, connection), path: url.href };
  return {
    agent: new HttpsProxyAgent(proxy, connection),
    // In a tunnel to an IP address, Node would check the certificate against the name of the proxy.
    checkServerIdentity: (_, certificate) => checkServerIdentity(hostOf(url), certificate),
  };
}
