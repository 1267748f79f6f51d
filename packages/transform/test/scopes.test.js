import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseSync, traverse } from "@babel/core";
import { expect, test } from "vitest";
import { SourceFile } from "../src/diagnostics.ts";
import { readScript } from "../src/source/script.ts";

const libraryText = (name) => readFileSync(createRequire(import.meta.url).resolve(name), "utf8");

test.each([
  ["loops", "for (var a of b) { var c = 1, d; [a, c, d]; } for (let i = 0; ; ) { let i = 2; [i]; }"],
  ["catch", "try {} catch ({ a, b = a }) { var c; let d; [a, b, c, d]; } [a, c, d];"],
  [
    "classes",
    "class A { static { var v = A; [v]; } [v]() { var v; [v]; } } (class B { m() { [B]; } }); [A, B];",
  ],
  ["functions", "function f(a) { var a = 1; [a, f]; } (function g(h = g) { [g, h]; }); [g];"],
  ["switch", "switch (x) { case 1: let x = 1; [x]; }"],
  [
    "imports",
    'import a, { b as c } from "m"; import * as d from "m"; export const [e, ...f] = [a, b, c, d]; [e, f];',
  ],
  ["moo", libraryText("moo")],
  ["minified lodash", libraryText("lodash/lodash.min.js")],
])("in %s, each name means what Babel's scopes say", (_name, code) => {
  const { names, spellings } = readScript(new SourceFile("file.js", code));
  const expected = {};
  traverse(parseSync(code, { configFile: false, sourceType: "unambiguous" }), {
    ReferencedIdentifier({ node, scope, key }) {
      const binding = scope.getBinding(node.name);
      if (key !== "label")
        expected[node.start] = binding && [binding.identifier.start, binding.constantViolations.length === 0];
    },
  });
  const found = {};
  for (const path of spellings.expressions(spellings.names()).filter((each) => each.isIdentifier())) {
    const binding = names.lookUp(path, path.node.name);
    found[path.node.start] = binding && [binding.identifier.start, binding.writes.length === 0];
  }
  expect(found).toEqual(expected);
});
