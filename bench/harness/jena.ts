// Jena's `riot`, from Debian's libapache-jena-java, which has the classes but no command.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { delimiter, join } from "node:path";
import { BASE_IRI } from "../data/syntax.js";
import type { Converter } from "./converters.js";
import type { Workspace } from "./workspace.js";

const JARS = [
  ...["jena-arq", "jena-base", "jena-cmds", "jena-core", "jena-iri"],
  ...["commons-cli", "commons-codec", "commons-compress", "commons-csv", "commons-io", "commons-lang3"],
  ...["dexx.collection", "gson", "guava", "httpclient", "httpcore", "jakarta.json-api", "jsonld-java", "protobuf"],
  ...[
    "jackson-annotations",
    "jackson-core",
    "jackson-databind",
    "slf4j-api",
    "slf4j-nop",
    "thrift",
    "titanium-json-ld",
  ],
].map(jarPath);
const CORE_JAR = jarPath("jena-core");
const XERCES_MESSAGES = "org/apache/jena/ext/xerces";

function jarPath(name: string): string {
  return `/usr/share/java/${name}.jar`;
}

/** Null unless the package is installed, with `java` and `unzip`. */
export function jenaVersion(): string | null {
  if (!existsSync(CORE_JAR) || spawnSync("java", ["-version"]).error || spawnSync("unzip", ["-v"]).error) return null;
  const { stdout } = spawnSync("dpkg-query", ["-W", "libapache-jena-java"], { encoding: "utf8" });
  return /\d+(?:\.\d+)+/.exec(stdout ?? "")?.[0] ?? "(version unknown)";
}

/** Debian's jar moves Xerces's classes to the package `xerces` but not their message files, so a folder gets a copy. */
function classPath({ folder }: Workspace): string {
  const messages = join(folder, "jena");
  if (!existsSync(messages)) {
    mkdirSync(messages);
    execFileSync("unzip", ["-q", CORE_JAR, `${XERCES_MESSAGES}/*.properties`, "-d", messages]);
    renameSync(join(messages, XERCES_MESSAGES), join(messages, "xerces"));
  }
  return [messages, ...JARS].join(delimiter);
}

export function jenaConverter(workspace: Workspace): Converter {
  return {
    name: "Jena",
    role: "peer",
    runs: 1,
    command: (path, from, to) => [
      ...(["java", "-cp", classPath(workspace), "riotcmd.riot"] as const),
      ...[`--syntax=${from}`, `--stream=${to}`, `--base=${BASE_IRI}`, path],
    ],
  };
}
