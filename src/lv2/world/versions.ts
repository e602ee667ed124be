// Decides which bundle's copy of a plugin counts, when several have one.

import type { Term } from "ridley";
import { LV2, RDFS } from "../namespaces.js";
import type { Plugin } from "./plugin.js";
import { irisIn, isDataFile, MANIFEST, numberIn, type Store } from "./store.js";

/** A plugin, and the bundles that have it. */
export interface Listing {
  readonly plugin: Plugin;
  /** In the order of loading. */
  bundles: string[];
  winner: string;
}

interface Copy {
  readonly bundle: string;
  /** Those beside the manifest. */
  readonly files: string[];
  readonly minor: number;
  readonly micro: number;
}

/** The version is seldom in the manifest, so this reads the plugin's files. */
function readCopy(store: Store, uri: string, bundle: string): Copy {
  const manifest = bundle + MANIFEST;
  const objects = (predicate: string, file: string): Term[] =>
    store.match(uri, predicate, null, file).map(({ object }) => object as Term);
  const files = irisIn(objects(`${RDFS}seeAlso`, manifest).filter(isDataFile)).filter((file) => file !== manifest);
  for (const file of files) store.read(file, bundle);
  const part = (name: string): number =>
    numberIn([manifest, ...files].flatMap((file) => objects(LV2 + name, file))) ?? 0;
  return { bundle, files, minor: part("minorVersion"), micro: part("microVersion") };
}

/** Gives a plugin to the bundle with its newest version, or to the first of equals. Returns the copies compared. */
export function elect(store: Store, listing: Listing): Copy[] {
  const { bundles, plugin } = listing;
  store.overruled.delete(plugin.uri);
  listing.winner = bundles[0] as string;
  if (bundles.length === 1) return [];
  const copies = bundles.map((bundle) => readCopy(store, plugin.uri, bundle));
  const [winner, ...losers] = copies.sort((a, b) => b.minor - a.minor || b.micro - a.micro) as [Copy, ...Copy[]];
  listing.winner = winner.bundle;
  for (const { bundle, files } of losers) store.forget((file, owner) => owner === bundle && files.includes(file));
  store.overruled.set(plugin.uri, new Set(losers.map(({ bundle }) => bundle)));
  return copies;
}

/** Adds a bundle to those that have a plugin, and warns of the copy that loses. */
export function challenge(store: Store, listing: Listing, bundle: string): void {
  const holder = listing.winner;
  listing.bundles.push(bundle);
  const copies = elect(store, listing);
  const { winner, plugin } = listing;
  const loser = winner === bundle ? holder : bundle;
  const versionIn = (place: string): string => {
    const { minor, micro } = copies.find((copy) => copy.bundle === place) as Copy;
    return `version ${minor}.${micro}`;
  };
  store.warn(loser, `${versionIn(loser)} of <${plugin.uri}> is ignored for ${versionIn(winner)} in <${winner}>`);
}
