// A plugin, whose files are read when it is first asked about.

import type * as RDF from "@rdfjs/types";
import type { Term } from "ridley";
import { DOAP, FOAF, LV2, PRESETS, RDF as RDF_NAMESPACE, RDFS, UI } from "../namespaces.js";
import { type Port, readPorts } from "./ports.js";
import { irisIn, isDataFile, MANIFEST, numberIn, type Store, textIn } from "./store.js";

const TYPE = `${RDF_NAMESPACE}type`;

/** A category of plugins, such as `lv2:DelayPlugin`. */
export interface PluginClass {
  readonly uri: string;
  readonly label: string;
  /** The IRI of the class above it. `lv2:Plugin` has none. */
  readonly parent: string | undefined;
}

/** The version of a plugin. Its major version is part of its URI. */
export interface PluginVersion {
  readonly minor: number;
  readonly micro: number;
}

/** The maintainer of a plugin, or of its project. */
export interface Author {
  readonly name: string | undefined;
  /** Usually a `mailto:` IRI. */
  readonly email: string | undefined;
  readonly homepage: string | undefined;
}

/** A user interface for a plugin. */
export interface PluginUi {
  readonly uri: string;
  /** The IRIs of its types, such as `ui:X11UI`. */
  readonly classes: readonly string[];
  /** The IRI of its library. */
  readonly binary: string | undefined;
  /** The IRI of the folder that holds its library. */
  readonly bundle: string | undefined;
}

/** Saved settings for a plugin. */
export interface Preset {
  readonly uri: string;
  readonly label: string | undefined;
  /** The IRI of its bank. */
  readonly bank: string | undefined;
  /** The value for each port's symbol. */
  readonly values: Readonly<Record<string, number>>;
}

/** What a plugin needs of the world. */
export interface Surroundings {
  readonly store: Store;
  readonly classes: ReadonlyMap<string, PluginClass>;
  /** The bundle that has the plugin now. */
  bundleOf(uri: string): string | undefined;
}

export const ROOT_CLASS: PluginClass = { uri: `${LV2}Plugin`, label: "Plugin", parent: undefined };

/** What has been found out since the world last changed. */
interface Findings {
  readonly generation: number;
  /** The plugin, then its prototypes. */
  readonly subjects: readonly (Term | string)[];
  readonly isWhole: boolean;
  ports?: ReturnType<typeof readPorts>;
}

/** An installed plugin. It follows the world: once no loaded bundle has it, asking about it throws. */
export class Plugin {
  readonly uri: string;
  readonly #world: Surroundings;
  readonly #store: Store;
  #findings: Findings | undefined;

  constructor(uri: string, world: Surroundings) {
    this.uri = uri;
    this.#world = world;
    this.#store = world.store;
  }

  /** The IRI of its bundle, which ends in a slash. Asking for this reads no file. */
  get bundle(): string {
    const bundle = this.#world.bundleOf(this.uri);
    if (bundle === undefined) throw new Error(`The plugin <${this.uri}> has been unloaded`);
    return bundle;
  }

  /** Its `doap:name`, in the world's language. */
  get name(): string | undefined {
    return textIn(this.values(`${DOAP}name`));
  }

  /** The first of its types, by IRI, that is a loaded class below `lv2:Plugin`; or else that one. */
  get class(): PluginClass {
    const { classes } = this.#world;
    const known = irisIn(this.values(TYPE)).map((uri) => classes.get(uri));
    return known.find((each) => each?.parent) ?? classes.get(ROOT_CLASS.uri) ?? ROOT_CLASS;
  }

  /** The IRI of its library, which is never loaded. */
  get binary(): string | undefined {
    return irisIn(this.values(`${LV2}binary`))[0];
  }

  /** Its `lv2:minorVersion` and `lv2:microVersion`, if it has either. */
  get version(): PluginVersion | undefined {
    const minor = numberIn(this.values(`${LV2}minorVersion`));
    const micro = numberIn(this.values(`${LV2}microVersion`));
    return minor === undefined && micro === undefined ? undefined : { minor: minor ?? 0, micro: micro ?? 0 };
  }

  /** Its `doap:maintainer`, or that of its `lv2:project`. */
  get author(): Author | undefined {
    const store = this.#store;
    const maintainer = `${DOAP}maintainer`;
    const ofProjects = this.values(`${LV2}project`).flatMap((project) => store.nodes(project, maintainer));
    const [person] = [...this.values(maintainer), ...ofProjects];
    if (!person) return undefined;
    const value = (name: string): string | undefined => store.nodes(person, FOAF + name)[0]?.value;
    return { name: value("name"), email: value("mbox"), homepage: value("homepage") };
  }

  /** The IRIs of its manifest and of the Turtle files that describe it. */
  get dataUris(): string[] {
    return [...new Set([this.bundle + MANIFEST, ...irisIn(this.values(`${RDFS}seeAlso`).filter(isDataFile))])];
  }

  /** The IRIs of the features without which a host must not use it. */
  get requiredFeatures(): string[] {
    return irisIn(this.values(`${LV2}requiredFeature`));
  }

  /** The IRIs of the other features that it can use. */
  get optionalFeatures(): string[] {
    return irisIn(this.values(`${LV2}optionalFeature`));
  }

  /** The IRIs of the interfaces that it offers. */
  get extensionData(): string[] {
    return irisIn(this.values(`${LV2}extensionData`));
  }

  /** Its ports, in order of index. One with no valid index or symbol is left out, with a warning. */
  get ports(): readonly Port[] {
    return this.#readPorts().ports;
  }

  /** The port on which it reports its latency. */
  get latencyPort(): Port | undefined {
    return this.ports.find(
      (port) => port.designation === `${LV2}latency` || port.properties.includes(`${LV2}reportsLatency`),
    );
  }

  /** Its user interfaces. */
  get uis(): PluginUi[] {
    const store = this.#store;
    return irisIn(this.values(`${UI}ui`)).map((uri) => {
      const [binary] = irisIn([...store.nodes(uri, `${LV2}binary`), ...store.nodes(uri, `${UI}binary`)]);
      const bundle = binary?.slice(0, binary.lastIndexOf("/") + 1);
      return { uri, classes: irisIn(store.nodes(uri, TYPE)), binary, bundle };
    });
  }

  /** Its presets in every loaded bundle, in order of URI. Asking for them reads their files. */
  get presets(): Preset[] {
    const store = this.#store;
    this.#load();
    const related = irisIn(store.nodes(null, `${LV2}appliesTo`, this.uri));
    return related
      .filter((uri) => store.match(uri, TYPE, `${PRESETS}Preset`).length > 0)
      .map((uri) => readPreset(store, uri));
  }

  /** The port with an index or a symbol. */
  port(key: number | string): Port | undefined {
    return this.ports.find(({ index, symbol }) => index === key || symbol === key);
  }

  /** The values of any property, with those of its prototypes, in the world's language. A string is an IRI. */
  values(predicate: RDF.Term | string): Term[] {
    const statements = this.#load().subjects.flatMap((subject) => this.#store.match(subject, predicate));
    return this.#store.choose(statements.map(({ object }) => object as Term));
  }

  /** Whether its files could be read, and give it a name, a binary, and valid ports that are numbered from 0. */
  verify(): boolean {
    const isNamed = this.#load().subjects.some((subject) => this.#store.match(subject, `${DOAP}name`).length > 0);
    return this.#load().isWhole && isNamed && this.binary !== undefined && this.#readPorts().faults.length === 0;
  }

  #load(): Findings {
    const store = this.#store;
    if (this.#findings?.generation === store.generation) return this.#findings;
    // It throws for a plugin that has gone.
    void this.bundle;
    const subjects = new Map<string, Term | string>([[this.uri, this.uri]]);
    let isWhole = true;
    // A map's iterator reaches what is added on the way, once each, so a cycle of prototypes ends.
    for (const subject of subjects.values()) {
      isWhole = store.readAbout(subject) && isWhole;
      for (const prototype of store.nodes(subject, `${LV2}prototype`)) subjects.set(prototype.value, prototype);
    }
    this.#findings = { generation: store.generation, subjects: [...subjects.values()], isWhole };
    return this.#findings;
  }

  #readPorts(): ReturnType<typeof readPorts> {
    const findings = this.#load();
    if (!findings.ports) {
      findings.ports = readPorts(this.#store, this.values(`${LV2}port`));
      for (const fault of findings.ports.faults) this.#store.warn(this.bundle, `in <${this.uri}>, ${fault}`);
    }
    return findings.ports;
  }
}

function readPreset(store: Store, uri: string): Preset {
  store.readAbout(uri);
  const values = store.nodes(uri, `${LV2}port`).flatMap((port) => {
    const symbol = textIn(store.nodes(port, `${LV2}symbol`));
    const value = numberIn(store.nodes(port, `${PRESETS}value`));
    return symbol === undefined || value === undefined ? [] : [[symbol, value] as const];
  });
  return {
    uri,
    label: textIn(store.nodes(uri, `${RDFS}label`)),
    bank: irisIn(store.nodes(uri, `${PRESETS}bank`))[0],
    values: Object.fromEntries(values.sort(([first], [second]) => (first < second ? -1 : 1))),
  };
}
