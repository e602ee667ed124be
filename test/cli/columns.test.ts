// `ridley table --column`, and `columns` of `tabulateFile`: which rows and values there are, and what is said of them.

import { factory } from "ridley";
import { tabulateFile } from "ridley/node";
import { describe, expect } from "vitest";
import { query, readWithHyparquet } from "../support/tables.js";
import { BAD, badMessage, failure, misuse, success, test } from "./fixtures.js";

const PEOPLE = `PREFIX e: <x:>
  e:b e:name "Bo"@en-GB, "Bo"@fr ; a e:Man ; e:home [ e:name "hut" ] .
  _:n a e:Man ; e:name "Nemo"@EN .
  e:c a e:Man .
  e:a e:name "Zed"@en ; e:age 9, 10 .
  e:g { e:a e:name "Zed"@en, "Al" }
  e:d e:motto "oui"@fr .`;
const NAME = ["--column", "name=e:name"];
const MEN = ["--where", "?s a e:Man"];

const csv = (...lines) => lines.map((line) => `${line}\r\n`).join("");
const table = (folder, flags, input = PEOPLE) => folder.run(["table", "-I", "trig", ...flags], input);

describe("rows", () => {
  test.for([
    [NAME, ["subject,name", "x:a,Al|Zed", "x:b,Bo", "_:b1,hut", "_:n,Nemo"]],
    [
      ["--column", "en=e:name@en", "--column", "any=<x:name>@en-*", "--column", "age=e:a*", "--separator", ", "],
      ["subject,en,any,age", 'x:a,Zed,Zed,"10, 9"', "x:b,,Bo,", "_:n,Nemo,Nemo,"],
    ],
    [
      [...MEN, ...NAME],
      ["subject,name", "x:b,Bo", "x:c,", "_:n,Nemo"],
    ],
    [
      ["--unless", "?s a e:Man", "--lang", "en", ...NAME],
      ["subject,name", "x:a,Al|Zed", "x:d,"],
    ],
    [
      [...MEN, "--limit", "5", ...NAME],
      ["subject,name", "x:b,Bo", "_:n,"],
    ],
    [
      [...MEN, "--skolemize", "urn:n:", ...NAME],
      ["subject,name", "urn:n:n,Nemo", "x:b,Bo", "x:c,"],
    ],
    [
      ["--skolemize", "urn:n:", "--column", "home=e:home"],
      ["subject,home", "x:b,urn:n:b1"],
    ],
    [
      ["--prefix", "my=x:", "--column", "is=a"],
      ["subject,is", "my:b,my:Man", "my:c,my:Man", "_:n,my:Man"],
    ],
  ])("of %j", async ([flags, lines], { folder }) => {
    expect(await table(folder, flags)).toEqual(success(csv(...lines)));
  });

  test("have lists in Parquet, which may be empty", async ({ folder }) => {
    expect(await table(folder, [...MEN, ...NAME, "--column", "a.b=e:home", "-o", "t.parquet"])).toEqual(success());
    const rows = [
      ["x:b", ["Bo"], ["_:b1"]],
      ["x:c", [], []],
      ["_:n", ["Nemo"], []],
    ];
    expect(await query(`SELECT subject, name, "a.b" FROM '${folder.path("t.parquet")}'`)).toEqual(rows);
    expect(await readWithHyparquet(folder.path("t.parquet"))).toEqual(rows);
  });

  test("follow a prefix that the input binds anew, and keep the blank nodes of documents apart", async ({ folder }) => {
    folder.write({
      "a.ttl": "PREFIX e: <x:> _:s e:p 1 . PREFIX e: <y:> _:s <x:p> 2 ; e:p 3 .",
      "b.ttl": "_:s <y:p> 4 .",
    });
    const { stdout } = await folder.run("table --column p=e:p a.ttl b.ttl");
    expect(
      stdout
        .trim()
        .split("\r\n")
        .map((line) => line.split(",")[1]),
    ).toEqual(["p", "1|3", "4"]);
  });

  test("are not written after an error", async ({ folder }) => {
    folder.write({ "a.nt": `<a:s> <a:p> "x" .\n${BAD}` });
    expect(await folder.run("table --column p=<a:p> a.nt")).toEqual(failure(badMessage("a.nt", 2)));
  });

  test("go through --temp-dir past --max-memory", async ({ folder }) => {
    const { status, stderr } = await table(folder, [...NAME, "--max-memory", "50", "--temp-dir", "missing"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("choose another folder with --temp-dir")]);
  });
});

describe("messages", () => {
  test("guard the joined cell and the header", async ({ folder }) => {
    const input = "<a:s> <a:p> -1, -2 . <a:t> <a:p> -1 . <a:u> <a:p> '' .";
    expect(await table(folder, ["--column", '@"x",y=<a:p>'], input)).toEqual(
      success(csv(`subject,"'@""x"",y"`, "a:s,'-1|-2", "a:t,-1", 'a:u,""'), expect.stringContaining("2 cells got a '")),
    );
  });

  test("warn once of the separator, which --strict refuses", async ({ folder }) => {
    const [flags, input] = [["--column", "p=<a:p>"], "<a:s> <a:p> 'a|b', 'c|d' ."];
    const warning =
      "ridley: warning: 2 values hold the separator '|': choose another with --separator, or write Parquet\n";
    expect(await table(folder, flags, input)).toEqual(success(csv("subject,p", "a:s,a|b|c|d"), warning));
    expect((await table(folder, [...flags, "--strict", "-o", "t.csv"], input)).status).toBe(1);
    expect(folder.list()).toEqual([]);
  });

  test("say what the prefix of an empty column meant", async ({ folder }) => {
    const hint = "ridley: the column 'n' is empty: it matched nothing, reading foaf: as <http://xmlns.com/foaf/0.1/>\n";
    expect(await table(folder, ["--column", "n=foaf:name", "--column", "m=e:motto"])).toEqual(
      success(csv("subject,n,m", "x:d,,oui"), hint),
    );
  });

  test.for([[[]], [[...NAME, "-o", "t.parquet"]]])(
    "warn of an idle --separator with %j",
    async ([flags], { folder }) => {
      expect((await table(folder, [...flags, "--separator", ";"])).stderr).toMatch(
        /^ridley: warning: --separator has no effect/,
      );
    },
  );

  test.for([
    ["name", "the column 'name' must be NAME=PREDICATE, such as label=rdfs:label@en"],
    ["=a", "a column needs a name, as in label=rdfs:label"],
    ["subject=a", "a column cannot be named 'subject', as the first column has that name"],
    ["name=a", "two columns are named 'name'"],
    ["x=?p", "in the column 'x': expected one predicate, such as rdfs:label, found '?p'"],
    ["x=a a", "in the column 'x': expected one predicate, such as rdfs:label, found 'a a'"],
    ["x=a@e_n", "in the column 'x': expected a language tag after '@', such as en, en-GB or en-*"],
    ["x=<p>", "in the column 'x': the IRI must be absolute, as there is no base (give one with --base)"],
    [
      "x=zzz:p",
      "no input defines the prefix 'zzz:' of the column 'x', and it is not well known: write the IRI in full, or give --prefix",
    ],
  ])("refuse the column %s", async ([column, message], { folder }) => {
    expect(await table(folder, [...NAME, "--column", column])).toEqual(misuse(message));
  });
});

describe("tabulateFile", () => {
  test.for([
    [{ name: factory.namedNode("x:name"), is: "a" }],
    [{ name: "my:name", is: "rdf:type" }],
    [["name=e:name", "is=a"]],
  ])("takes the columns %j", async ([columns], { folder }) => {
    folder.write({ "a.trig": PEOPLE });
    const input = { prefixes: { my: "x:" }, subjects: ["<x:a>", "<x:d>", "<x:absent>", "_:n"] };
    expect(await tabulateFile(folder.path("a.trig"), folder.path("t.csv"), { input, columns, separator: ";" })).toBe(3);
    expect(folder.read("t.csv")).toBe(csv("subject,name,is", "x:a,Al;Zed,", "x:d,,", "_:n,Nemo,x:Man"));
  });

  test("warns of guarded cells and of the separator, before the table is in place", async ({ folder }) => {
    const [from, to] = [folder.write({ "a.nt": '<a:s> <a:p> "=a|b" .\n' }).path("a.nt"), folder.path("t.csv")];
    const warningsWith = async (options) => {
      const warnings = [];
      await tabulateFile(from, to, { ...options, input: { onWarning: ({ code }) => warnings.push(code) } });
      return warnings;
    };
    const columns = { p: "<a:p>" };
    const onWarning = (warning) => expect.fail(warning.message);
    await expect(tabulateFile(from, to, { input: { onWarning } })).rejects.toThrow("1 cell got a ' in front");
    expect(folder.list()).toEqual(["a.nt"]);
    expect(await warningsWith({ columns })).toEqual(["separator-in-value", "guarded-cell"]);
    expect(await warningsWith({ columns, exact: true, separator: ";" })).toEqual([]);
  });

  test.for([
    [{ columns: {} }],
    [{ columns: "a=a" }],
    [{ columns: { a: 1 } }],
    [{ columns: { subject: "a" } }],
    [{ columns: { a: "zzz:p" } }],
    [{ columns: { a: "a" }, separator: "" }],
  ])("refuses %j", async ([options], { folder }) => {
    folder.write({ "a.trig": PEOPLE });
    await expect(tabulateFile(folder.path("a.trig"), folder.path("t.csv"), options)).rejects.toThrow(TypeError);
    expect(folder.list()).toEqual(["a.trig"]);
  });
});
