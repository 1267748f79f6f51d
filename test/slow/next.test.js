// A real build of Next.js with Turbopack, set up as docs/setup.md says.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AnyMap, eachMapping } from "@jridgewell/trace-mapping";
import { beforeAll, expect, test, vi } from "vitest";
import { filesOf, folderWithTarball, mergeInto } from "../support/new-user.js";
import { installOnDemand } from "../support/on-demand.js";
import { emptyFolder, node, writeFiles } from "../support/project.js";

const component = (directive, mark) => `"${directive}";
import { regex } from "regex-aot";
import { OCTET } from "@/lib/parts";

const isPair = (text) =>
  regex\`^\${OCTET}\\.\${OCTET}$\`
    .test(text);

export default function Pairs() {
  const texts = ["10.255", "10.2555"];
  return <p id="${mark}">{texts.map(isPair).join(" and ")}</p>;
}
`;

const COMPONENTS = { server: component("use strict", "server"), client: component("use client", "client") };

const project = emptyFolder();
const built = (folder, extension) =>
  readdirSync(join(project, ".next", folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => readFileSync(join(project, ".next", folder, name), "utf8"));

beforeAll(() => {
  vi.stubEnv("NEXT_TELEMETRY_DISABLED", "1");
  const modules = join(project, "node_modules");
  mergeInto(modules, installOnDemand({ next: "16", react: "19", "react-dom": "19" }));
  mergeInto(modules, join(folderWithTarball(), "node_modules"));
  writeFiles(project, {
    "documented.mjs": filesOf("Next.js")["next.config.mjs"],
    "next.config.mjs":
      'import config from "./documented.mjs"; export default { ...config, productionBrowserSourceMaps: true };',
    "package.json": { private: true },
    "jsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
    "lib/parts.js": 'import { regex } from "regex-aot";\nexport const OCTET = regex`\\d{1,3}`;',
    "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/server.js": COMPONENTS.server,
    "app/client.js": COMPONENTS.client,
    "app/page.js":
      'import A from "./server"; import B from "./client"; export default () => <><A /><B /></>;',
  });
  node([join(modules, "next/dist/bin/next"), "build"], project);
});

test("both kinds of component run compiled code, with a piece from another file", () => {
  const html = built("server", ".html").join();
  for (const mark of Object.keys(COMPONENTS)) expect(html).toContain(`<p id="${mark}">true and false</p>`);
  expect(
    [...built("server", ".js"), ...built("static", ".js")].some((code) => code.includes("badrepeat")),
  ).toBe(false);
});

test.each([
  ["server", "server"],
  ["client", "server"],
  ["client", "static"],
])("the source maps of the %s component in .next/%s lead to it as it was written", (name, folder) => {
  const lines = new Set();
  for (const map of built(folder, ".js.map").map((text) => new AnyMap(JSON.parse(text)))) {
    const index = map.sources.findIndex((source) => source?.endsWith(`app/${name}.js`));
    if (index < 0) continue;
    expect(map.sourcesContent[index]).toBe(COMPONENTS[name]);
    eachMapping(
      map,
      ({ source, originalLine }) => source === map.resolvedSources[index] && lines.add(originalLine),
    );
  }
  expect([...lines]).toEqual(expect.arrayContaining([10, 11]));
  expect(Math.max(...lines)).toBeLessThanOrEqual(COMPONENTS[name].split("\n").length);
});
