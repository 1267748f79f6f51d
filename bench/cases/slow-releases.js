import { installOnDemand } from "../../test/support/on-demand.js";

/**
 * Releases with a published slow-regex fault. `module` exports a function that makes a slow input of about `n`
 * repeats, and gives the library's answer. At `size`, the plain release takes about a second.
 */
export const SLOW_RELEASES = [
  {
    name: "path-to-regexp",
    version: "0.1.7",
    size: 30_000,
    module: `import toRegExp from "path-to-regexp";
      const route = toRegExp("/:from-:to", []);
      export default (n) => [route.exec("/a" + "-a".repeat(n) + "/a"), route.exec("/a" + "-a".repeat(n))];`,
  },
  {
    name: "ajv",
    version: "8.12.0",
    size: 23,
    module: `import Ajv from "ajv";
      const isValid = new Ajv().compile({ type: "string", pattern: "^(\\\\w+\\\\s?)*$" });
      export default (n) => [isValid("a".repeat(n) + "!"), isValid("a".repeat(n))];`,
  },
  {
    name: "marked",
    version: "4.0.9",
    size: 1000,
    module: `import { marked } from "marked";
      export default (n) => marked.parse("[x]:" + " ".repeat(n) + "x " + " ".repeat(n) + " x");`,
  },
  {
    name: "postcss",
    version: "8.2.12",
    size: 8000,
    module: `import postcss from "postcss";
      const map = '{"version":3,"sources":["a.css"],"names":[],"mappings":"AAAA"}';
      const withMap = "a{}/*# sourceMappingURL=data:application/json;base64," + btoa(map) + " */";
      export default (n) => {
        try {
          postcss.parse("a{}" + "/*# sourceMappingURL=".repeat(n) + "!");
        } catch (error) {
          return [error.reason, postcss.parse(withMap).source.input.map.text];
        }
      };`,
  },
  {
    name: "semver",
    version: "7.5.1",
    size: 24_000,
    module: `import semver from "semver";
      export default (n) => semver.validRange(">=1.2.3" + " ".repeat(n) + "<1.3.0");`,
  },
  {
    name: "minimatch",
    version: "3.0.4",
    size: 20_000,
    module: `import minimatch from "minimatch";
      export default (n) => [minimatch.braceExpand("{".repeat(n)), minimatch("a".repeat(n), "*a*b")];`,
  },
  {
    name: "ua-parser-js",
    version: "0.7.22",
    size: 250,
    module: `import parse from "ua-parser-js";
      export default (n) => parse("android; mi" + " ".repeat(n) + "!");`,
  },
  {
    name: "moment",
    version: "2.29.3",
    size: 30_000,
    module: `import moment from "moment";
      moment.suppressDeprecationWarnings = true;
      export default (n) => moment("(".repeat(n)).isValid();`,
  },
  {
    name: "cross-spawn",
    version: "7.0.3",
    size: 12_000,
    module: `import escape from "cross-spawn/lib/util/escape.js";
      export default (n) => escape.argument("\\\\".repeat(n) + "x");`,
  },
  {
    name: "highlight.js",
    version: "10.4.0",
    size: 30_000,
    module: `import hljs from "highlight.js/lib/core.js";
      import javascript from "highlight.js/lib/languages/javascript.js";
      hljs.registerLanguage("javascript", javascript);
      export default (n) => hljs.highlight("javascript", "a".repeat(n)).value;`,
  },
  {
    name: "prismjs",
    version: "1.23.0",
    size: 24_000,
    module: `import Prism from "prismjs";
      export default (n) => Prism.highlight("<!--".repeat(n), Prism.languages.markup, "markup");`,
  },
  {
    name: "word-wrap",
    version: "1.2.3",
    size: 20_000,
    module: `import wrap from "word-wrap";
      export default (n) => wrap("a", { trim: true, indent: "\\t".repeat(n) });`,
  },
  {
    name: "ansi-regex",
    version: "5.0.0",
    size: 10_000,
    module: `import ansiRegex from "ansi-regex";
      export default (n) => ansiRegex().test("\\u001B[" + ";".repeat(n));`,
  },
];

/** Installs the releases, once, and returns their `node_modules` folder. */
export const installReleases = () =>
  installOnDemand(Object.fromEntries(SLOW_RELEASES.map(({ name, version }) => [name, version])));
