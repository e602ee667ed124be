import { once } from "node:events";
import { Readable } from "node:stream";
import fc from "fast-check";
import N3 from "n3";
import { factory as plain } from "ridley";
import Adapter from "ridley/n3";
import { describe, expect, test } from "vitest";
import { RDF_NS } from "../support/notation.js";
import { expectSame, thrownBy } from "./packages.js";

const idOf = (term) => N3.termToId(term);
const idsOf = (quads) => Array.from(quads, idOf);
const quadOf = (...ids) => N3.termFromId(JSON.stringify(ids));

describe("sequences of operations give N3.Store's results", () => {
  const NODES = ["a:1", "a:2", "a:é", "_:b0", "_:x", "?v"];
  const LITERALS = ['""', '"a:1"', '"x"@en', '"x"@en--rtl', '"1"^^a:t', '"\ud800"', '["a:1","a:2","\\"x\\""]'];
  const places = [NODES, NODES.slice(0, 3), [...NODES, ...LITERALS], ["", "", "a:1", "_:x"]].map((ids) =>
    fc.constantFrom(...ids),
  );
  const statement = fc.tuple(...places);
  const step = fc.record({
    ids: statement,
    pattern: fc.tuple(...places.map((place) => fc.option(place, { freq: 2 }))),
    others: fc.array(statement, { maxLength: 8 }),
    spelling: fc.nat(3),
    slot: fc.nat(1),
    semantics: fc.constantFrom("lazy", "snapshot", "forwarded"),
  });
  const SPELLINGS = [(id) => id, N3.termFromId, Adapter.termFromId, (id) => N3.termFromId(id, plain)];

  const distinct = (method, place) => (it) => idsOf(it.store[method](...it.pattern.toSpliced(place, 1))).sort();
  const OPERATIONS = {
    addQuad: ({ store, terms }) => store.addQuad(...terms),
    addQuads: ({ store, others }) => store.addQuads(others),
    removeQuad: ({ store, terms }) => store.removeQuad(...terms),
    removeFound: ({ store, pattern }) => store.removeQuads(store.getQuads(...pattern).slice(0, 2)),
    deleteMatches: ({ store, pattern }) => store.deleteMatches(...pattern).size,
    has: ({ store, quad, pattern }) => [store.has(quad), store.has(...pattern)],
    getQuads: ({ store, pattern }) => idsOf(store.getQuads(...pattern)),
    countQuads: ({ store, pattern }) => store.countQuads(...pattern),
    getSubjects: distinct("getSubjects", 0),
    getPredicates: distinct("getPredicates", 1),
    getObjects: distinct("getObjects", 2),
    getGraphs: distinct("getGraphs", 3),
    tests: ({ store, pattern }) => ["some", "every"].map((name) => store[name](N3.Util.inDefaultGraph, ...pattern)),
    createBlankNode: ({ store, slot }) => store.createBlankNode(slot ? "x" : undefined).id,
    sets: ({ store, others, Store }) =>
      ["union", "difference", "intersection", "contains", "equals"].map((name) => {
        const result = store[name](new Store(others));
        return typeof result === "boolean" ? result : idsOf(result).sort();
      }),
    derive: ({ store }) => [
      idsOf(store.filter(N3.Util.inDefaultGraph)),
      idsOf(store.map(({ subject, predicate, object }) => plain.quad(subject, predicate, object))),
      store.reduce((text, quad) => text + idOf(quad), ""),
    ],
    removeWhileIterating: ({ store, pattern }) =>
      Array.from(store.readQuads(...pattern), (quad) => store.delete(quad) && idOf(quad)),
    match: ({ store, views, slot, pattern, semantics }) => {
      views[slot] = store.match(...pattern, { matchSemantics: semantics });
    },
    matchView: ({ views, slot, pattern }) => views[slot] && idsOf(views[slot].match(...pattern)).sort(),
    readView: ({ views, slot }) => idsOf(views[slot] ?? []).sort(),
    askView: ({ views, slot, quad }) => [views[slot]?.size, views[slot]?.has(quad)],
    changeView: ({ views, slot, quad, spelling }) => {
      try {
        return views[slot]?.[spelling % 2 ? "add" : "delete"](quad).size;
      } catch (error) {
        return error.message;
      }
    },
  };

  function run({ Store }, first, steps) {
    const store = new Store(first.map((ids) => quadOf(...ids)));
    const views = [];
    const results = steps.map(([name, { ids, pattern, others, spelling, ...rest }]) => {
      const spell = (id) => (id === null ? null : SPELLINGS[id[0] === "[" ? spelling || 1 : spelling](id));
      const [quad, ...quads] = [ids, ...others].map((parts) => plain.quad(...parts.map((id) => N3.termFromId(id))));
      const given = { terms: ids.map(spell), pattern: pattern.map(spell), quad, others: quads, spelling };
      return [name, OPERATIONS[name]({ Store, store, views, ...given, ...rest }), store.size];
    });
    return [results, idsOf(store)];
  }

  test.each([
    ["a small", 0, 200],
    ["an indexed", 900, 12],
  ])("in %s store", (_, size, numRuns) => {
    const first = fc.array(statement, { minLength: size, maxLength: size + 40, size: "max" });
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(OPERATIONS)), step), { maxLength: 60, size: "max" });
    const property = fc.property(first, steps, (...given) => {
      expect(run(Adapter, ...given)).toEqual(run(N3, ...given));
    });
    fc.assert(property, { seed: 18, numRuns, endOnFailure: size > 0 });
  });
});

function numbered({ Store }, count) {
  const store = new Store();
  for (let n = 0; n < count; n++) store.addQuad(`a:s${n % 97}`, `a:p${n % 2}`, `a:o${n % 301}`, n % 3 ? "" : "a:g");
  return store;
}

test("a large store lists its terms, before and after most of it is removed", () =>
  expectSame((Package) => {
    const store = numbered(Package, 4000);
    const lists = () =>
      ["getSubjects", "getPredicates", "getObjects", "getGraphs"].flatMap((name) =>
        [[], [null, "a:p1"], ["a:p1"], [null, null, "a:g"]].map((pattern) => idsOf(store[name](...pattern)).sort()),
      );
    const results = [lists(), lists(), lists()];
    store.deleteMatches(null, "a:p1", null, "a:g");
    store.addQuad("a:new", "a:p1", "a:new", "a:new");
    results.push(lists());
    store.deleteMatches(null, null, null, "");
    return [...results, lists(), idsOf(store)];
  }));

test("an iteration passes over what is removed before its turn", () =>
  expectSame((Package) => {
    const store = numbered(Package, 2000);
    return Array.from(store, (quad) => {
      store.deleteMatches(null, null, quad.object, quad.graph);
      return idOf(quad);
    });
  }));

test("streams go in and out", () =>
  expectSame(async (Package) => {
    const store = new Package.Store();
    const sizes = [];
    for (const change of [
      () => store.import(numbered(Package, 300).match()),
      () => store.remove(store.match("a:s1")),
      () => store.removeMatches(null, "a:p0"),
      () => store.deleteGraph("a:g"),
    ]) {
      await once(change(), "end");
      sizes.push(store.size);
    }
    const quads = [];
    for await (const quad of store.toStream()) quads.push(idOf(quad));
    return [sizes, quads, String(store)];
  }));

test("the result of match is a Node stream", () => {
  expect(new Adapter.Store().match()).toBeInstanceOf(Readable);
});

test("a subclass sees each change", () =>
  expectSame(({ Store }) => {
    const calls = [];
    class Logged extends Store {
      addQuad(quad) {
        return calls.push(`+${idOf(quad)}`) && super.addQuad(quad);
      }
      removeQuad(quad) {
        return calls.push(`-${idOf(quad)}`) && super.removeQuad(quad);
      }
    }
    const [a, b] = [quadOf("a:s", "a:p", "a:a"), quadOf("a:s", "a:p", "a:b")];
    new Logged([a]).add(b).delete(a).addAll([a]).deleteMatches();
    return calls;
  }));

test("a factory makes what the store gives out, and an entity index can be shared", () =>
  expectSame(({ Store, EntityIndex, StoreFactory }) => {
    const quads = [quadOf("_:b0", "a:p", '"x"@en--ltr'), quadOf("a:s", "a:p", '"1"^^a:t', "a:g")];
    const entityIndex = new EntityIndex();
    const [left, right] = [new Store(quads, { entityIndex }), new Store({ entityIndex })];
    return [
      [...new Store(quads, { factory: plain })],
      [left.size, right.size, right.createBlankNode().id],
      new StoreFactory().dataset(left).size,
    ];
  }));

test.each([
  ":s :p _:l . _:l r:first 1 ; r:rest _:m . _:m r:first :x ; r:rest r:nil .",
  "_:l r:first 1 ; r:rest r:nil ; :p :o .",
  "_:l r:first 1 ; r:rest r:nil .",
  ":g { :s :p :l } :l r:first 1 ; r:rest r:nil .",
  ":s :p _:l . _:l r:first 1 ; r:rest _:l .",
  ":s :p _:l . _:l r:rest r:nil . :s :p _:m . _:m r:first 1 ; r:rest r:nil .",
  ":s :p _:l . _:l r:first 1, 2 ; r:rest r:nil .",
  ":s :p _:l . _:l r:first 1 ; r:rest r:nil, _:l .",
  ":s :p _:l ; :q _:l . _:l r:first 1 ; r:rest r:nil .",
  ":s :p _:l . _:l r:first 1 ; r:rest r:nil ; :p :o .",
  "_:l r:first 1 ; r:rest r:nil ; :p 1, 2 .",
  ":s :p _:l . :g { _:l r:first 1 } _:l r:rest r:nil .",
])("extractLists of %s", (text) =>
  expectSame(({ Store }) =>
    [{}, { remove: true }, { remove: true, ignoreErrors: true }].map((options) => {
      const store = new Store(
        new N3.Parser({ blankNodePrefix: "" }).parse(`PREFIX : <a:> PREFIX r: <${RDF_NS}> ${text}`),
      );
      try {
        return [Object.entries(store.extractLists(options)).map(([head, items]) => [head, idsOf(items)]), store.size];
      } catch (error) {
        return error.message;
      }
    }),
  ),
);

test("unknown and clashing semantics are refused", () =>
  expectSame(({ Store }) => [
    thrownBy(() => new Store([], { matchSemantics: "eager" })).message,
    thrownBy(() => new Store().match().match(null, null, null, null, { matchSemantics: "snapshot" })).message,
  ]));
