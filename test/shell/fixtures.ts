// What the tests of the shell share: a shell whose output is kept, a document, and a server on loopback.

import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { devNull } from "node:os";
import { Writable } from "node:stream";
import { Shell, type ShellOptions } from "ridley/shell";
import { type TestContext, vi } from "vitest";

/** The command reads rdf.sh's files of prefixes, and must not find those of whoever runs the tests. */
export function hideUserFiles(): void {
  for (const name of ["XDG_CONFIG_HOME", "XDG_CACHE_HOME"]) vi.stubEnv(name, devNull);
}

export const PEOPLE = `@prefix ex: <http://example.org/> .
ex:ann a ex:Person ; ex:name "Ann Lee"@en ; ex:knows ex:bob , ex:ann ; ex:home [ ex:zip 42 ] .
ex:bob a ex:Person .
`;

export class Collector extends Writable {
  text = "";

  override _write(chunk: Buffer, _encoding: string, done: () => void): void {
    this.text += chunk;
    done();
  }
}

export class TestShell extends Shell {
  readonly output: Collector;
  readonly errors: Collector;

  constructor(options: ShellOptions = {}) {
    const [output, errors] = [new Collector(), new Collector()];
    super({ output, errors, historyFile: false, ...options });
    this.output = output;
    this.errors = errors;
  }

  /** Runs lines, and gives the results of the last. */
  async ask(...lines: string[]): Promise<string> {
    for (const line of lines) {
      this.output.text = "";
      this.errors.text = "";
      await this.execute(line);
    }
    return this.output.text;
  }

  async offers(line: string): Promise<string[]> {
    return (await this.complete(line)).candidates;
  }
}

/** A shell with `PEOPLE` in the graph g. */
export async function withPeople(folder): Promise<TestShell> {
  const shell = new TestShell();
  await shell.ask(`load ${folder.write({ "people.ttl": PEOPLE }).path("people.ttl")} g`);
  return shell;
}

/** Serves documents by path until the test ends. Gives the origin, and the paths asked for. */
export async function serve(
  onTestFinished: TestContext["onTestFinished"],
  routes: Record<string, string | RequestListener>,
): Promise<{ origin: string; asked: string[] }> {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    const route = routes[request.url];
    if (typeof route === "function") route(request, response);
    else response.writeHead(route === undefined ? 404 : 200, { "content-type": "text/turtle" }).end(route);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, asked };
}
