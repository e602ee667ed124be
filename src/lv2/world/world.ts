// Finds and loads bundles, and keeps track of which has each plugin.

import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileIriToPath, pathToFileIri, type Quad, type Term } from "ridley";
import { LV2, OWL, RDF, RDFS } from "../namespaces.js";
import { tagOf } from "./language.js";
import { Plugin, type PluginClass, ROOT_CLASS, type Surroundings } from "./plugin.js";
import { searchPath } from "./search-path.js";
import { irisIn, MANIFEST, type QueryTerm, Store, textIn, type WorldWarning } from "./store.js";
import { challenge, elect, type Listing } from "./versions.js";

const TYPE = `${RDF}type`;

/** Where a world looks, and in what language it answers. */
export interface WorldOptions {
  /** The folders that hold bundles: a list, or a string like `LV2_PATH`. The default is that, or else the platform's. */
  lv2Path?: string | readonly string[] | undefined;
  /** A language tag or a locale. The default is that of `LANG`. */
  language?: string | undefined;
  /** Whether `findNodes` and `get` give only the literals that suit the language best. The default is true. */
  filterLanguage?: boolean | undefined;
  /** Is told of each warning as it arises. */
  onWarning?: ((warning: WorldWarning) => void) | undefined;
}

/** The one spelling of a bundle's IRI. */
function bundleIri(bundle: string | URL): string {
  const isIri = typeof bundle !== "string" || /^file:/i.test(bundle);
  return pathToFileIri(resolve(isIri ? fileIriToPath(String(bundle)) : bundle)).replace(/\/?$/, "/");
}

/** A folder with a manifest, or one whose name says that it should have one. */
function isBundle(path: string): boolean {
  if (existsSync(join(path, MANIFEST))) return true;
  return path.endsWith(".lv2") && (!existsSync(path) || statSync(path).isDirectory());
}

/**
 * The LV2 data of a system: plugins, presets and specifications. It reads files synchronously, and runs no native code.
 *
 * @example
 * for (const plugin of new World().loadAll().plugins) console.log(plugin.uri, plugin.name);
 */
export class World {
  /** The folders that `findBundles` searches, in order. */
  readonly lv2Path: readonly string[];
  /** Every warning so far. The caller may empty it. */
  readonly warnings: WorldWarning[] = [];
  readonly #store: Store;
  readonly #filters: boolean;
  readonly #bundles = new Set<string>();
  readonly #listings = new Map<string, Listing>();
  readonly #classes = new Map<string, PluginClass>();
  readonly #surroundings: Surroundings;

  constructor({ lv2Path, language = process.env.LANG ?? "", filterLanguage = true, onWarning }: WorldOptions = {}) {
    this.lv2Path = searchPath(lv2Path);
    this.#filters = filterLanguage;
    this.#store = new Store(tagOf(language), (warning) => {
      this.warnings.push(warning);
      onWarning?.(warning);
    });
    this.#surroundings = {
      store: this.#store,
      classes: this.#classes,
      bundleOf: (uri) => this.#listings.get(uri)?.winner,
    };
  }

  /** The IRIs of the loaded bundles. */
  get bundles(): string[] {
    return [...this.#bundles];
  }

  /** The plugins of the loaded bundles, in order of URI. */
  get plugins(): Plugin[] {
    return [...this.#listings.keys()].sort().map((uri) => this.plugin(uri) as Plugin);
  }

  /** `lv2:Plugin` and the classes below it, as `loadPluginClasses` last found them. */
  get pluginClasses(): PluginClass[] {
    return [...this.#classes.values()];
  }

  /** The IRIs of the specifications and ontologies that the loaded bundles declare. */
  get specifications(): string[] {
    const store = this.#store;
    const types = [`${LV2}Specification`, `${OWL}Ontology`];
    return irisIn(store.choose(types.flatMap((type) => store.nodes(null, TYPE, type))));
  }

  /** The plugin with a URI, if a loaded bundle has it. */
  plugin(uri: string): Plugin | undefined {
    return this.#listings.get(uri)?.plugin;
  }

  /** The IRIs of the bundles in the folders of `lv2Path`. It loads none. */
  findBundles(): string[] {
    const searched = new Set<string>();
    return this.lv2Path.flatMap((folder) => {
      try {
        // On some systems, /usr/lib64 is a link to /usr/lib.
        const real = realpathSync(folder);
        if (searched.has(real)) return [];
        searched.add(real);
        const paths = readdirSync(folder)
          .sort()
          .map((name) => join(folder, name));
        return paths.filter(isBundle).map(bundleIri);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOENT") this.#store.warn(pathToFileIri(folder), error as Error);
        return [];
      }
    });
  }

  /** Loads each bundle that `findBundles` gives and is not loaded yet, then the specifications and plugin classes. */
  loadAll(): this {
    for (const bundle of this.findBundles()) if (!this.#bundles.has(bundle)) this.loadBundle(bundle);
    return this.loadSpecifications().loadPluginClasses();
  }

  /**
   * Reads the manifest of a bundle, given by its path or `file:` IRI. One that is loaded already is loaded afresh. If
   * the manifest cannot be read, it gives a warning, keeps nothing of it, and returns false.
   */
  loadBundle(location: string | URL): boolean {
    const store = this.#store;
    const bundle = bundleIri(location);
    this.unloadBundle(bundle);
    const manifest = bundle + MANIFEST;
    const forgetManifest = (): void => store.forget((file) => file === manifest);
    // It may have been read for another bundle that points to it.
    forgetManifest();
    if (!store.read(manifest, bundle)) {
      forgetManifest();
      return false;
    }
    this.#bundles.add(bundle);
    const declared = store.match(null, TYPE, ROOT_CLASS.uri, manifest).map(({ subject }) => subject as Term);
    for (const uri of irisIn(declared)) {
      const listing = this.#listings.get(uri);
      if (listing) challenge(store, listing, bundle);
      else this.#listings.set(uri, { plugin: new Plugin(uri, this.#surroundings), bundles: [bundle], winner: bundle });
    }
    return true;
  }

  /** Forgets a bundle and all that was read for it, and tells whether it was loaded. An older version may come back. */
  unloadBundle(location: string | URL): boolean {
    const bundle = bundleIri(location);
    if (!this.#bundles.delete(bundle)) return false;
    this.#store.forget((_file, owner) => owner === bundle);
    for (const [uri, listing] of this.#listings) {
      if (!listing.bundles.includes(bundle)) continue;
      listing.bundles = listing.bundles.filter((other) => other !== bundle);
      if (listing.bundles.length > 0) elect(this.#store, listing);
      else this.#listings.delete(uri);
    }
    return true;
  }

  /** Reads the files of each of the `specifications`. */
  loadSpecifications(): this {
    for (const specification of this.specifications) this.#store.readAbout(specification);
    return this;
  }

  /** Finds the classes of plugins in what has been read, which should include the specifications. */
  loadPluginClasses(): this {
    const store = this.#store;
    const labelOf = (uri: string): string | undefined => textIn(store.nodes(uri, `${RDFS}label`));
    this.#classes.clear();
    this.#classes.set(ROOT_CLASS.uri, { ...ROOT_CLASS, label: labelOf(ROOT_CLASS.uri) ?? ROOT_CLASS.label });
    for (const parent of this.#classes.keys()) {
      for (const uri of irisIn(store.nodes(null, `${RDFS}subClassOf`, parent))) {
        const label = labelOf(uri);
        if (label !== undefined && !this.#classes.has(uri)) this.#classes.set(uri, { uri, label, parent });
      }
    }
    return this;
  }

  /** Reads the Turtle files that any resource's `rdfs:seeAlso` names, and tells whether all could be read. */
  loadResource(resource: NonNullable<QueryTerm>): boolean {
    if (!resource) throw new TypeError("loadResource needs a resource");
    return this.#store.readAbout(resource);
  }

  /**
   * The terms that fill the one gap in a pattern, each once and sorted. Of literals, only those that suit the language
   * best are given. As in every search, a plugin as the subject has its files read first.
   */
  findNodes(subject: QueryTerm, predicate: QueryTerm, object?: QueryTerm): Term[] {
    this.#prepare(subject);
    return this.#store.nodes(subject, predicate, object, this.#filters);
  }

  /** The first of what `findNodes` gives. */
  get(subject: QueryTerm, predicate: QueryTerm, object?: QueryTerm): Term | undefined {
    return this.findNodes(subject, predicate, object)[0];
  }

  /** Whether any statement matches a pattern, in any language. */
  ask(subject?: QueryTerm, predicate?: QueryTerm, object?: QueryTerm): boolean {
    return this.match(subject, predicate, object).length > 0;
  }

  /** The statements that match a pattern, in any language. The graph of each is the file that it came from. */
  match(subject?: QueryTerm, predicate?: QueryTerm, object?: QueryTerm): Quad[] {
    this.#prepare(subject);
    return this.#store.match(subject, predicate, object);
  }

  #prepare(subject: QueryTerm): void {
    if (subject) this.plugin(typeof subject === "string" ? subject : subject.value)?.values(TYPE);
  }
}
