// The audit finds the published fault of each release whose slow pattern is static.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installReleases, SLOW_RELEASES } from "../../bench/cases/slow-releases.js";
import { projectOf } from "../audit/support.js";

/** For each release, the file with the fault, and a part of its pattern. `null` stands for one made at run time. */
const FAULTS = {
  "path-to-regexp": ["index.js", null],
  ajv: ["dist/core.js", null],
  marked: ["src/rules.js", "(label)\\]: *\\n? *"],
  postcss: ["lib/previous-map.js", "sourceMappingURL="],
  semver: ["internal/re.js", null],
  minimatch: ["minimatch.js", "\\{.*\\}"],
  "ua-parser-js": ["src/ua-parser.js", "mi[\\s\\-_]*"],
  moment: ["moment.js", "\\([^)]*\\)"],
  "cross-spawn": ["lib/util/escape.js", '(\\\\*)"'],
  "highlight.js": ["lib/core.js", null],
  prismjs: ["prism.js", "<!--[\\s\\S]*?-->"],
  "word-wrap": ["index.js", "[ \\t]*$"],
  "ansi-regex": ["index.js", "[\\u001B\\u009B]"],
};

test.each(SLOW_RELEASES)("$name $version", ({ name }) => {
  const [file, part] = FAULTS[name];
  const { json, folder } = projectOf({});
  symlinkSync(installReleases(), join(folder, "node_modules"), "junction");
  const { findings, summary } = json("--no-cache", `node_modules/${name}/${file}`);
  if (part) expect(findings.map(({ source }) => source)).toContainEqual(expect.stringContaining(part));
  else expect(summary.dynamic).toBeGreaterThan(0);
});
