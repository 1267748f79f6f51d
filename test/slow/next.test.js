// A real build of Next.js with Turbopack, set up as docs/setup.md says.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AnyMap, eachMapping } from "@jridgewell/trace-mapping";
import { beforeAll, expect, test, vi } from "vitest";
import { filesOf, folderWithTarball, mergeInto } from "../support/new-user.js";
import { installOnDemand } from "../support/on-demand.js";
import { emptyFolder, node, writeFiles } from "../support/project.js";

const PAGE = `import { regex } from "regex-aot";
import { OCTET } from "@/lib/parts";

const isPair = (text) =>
  regex\`^\${OCTET}\\.\${OCTET}$\`
    .test(text);

export default function Page() {
  const texts = ["10.255", "10.2555"];
  return <p>{texts.map(isPair).join(" and ")}</p>;
}
`;

const project = emptyFolder();
const built = (extension) =>
  readdirSync(join(project, ".next/server"), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .map((name) => readFileSync(join(project, ".next/server", name), "utf8"));

beforeAll(() => {
  vi.stubEnv("NEXT_TELEMETRY_DISABLED", "1");
  const modules = join(project, "node_modules");
  mergeInto(modules, installOnDemand({ next: "16", react: "19", "react-dom": "19" }));
  mergeInto(modules, join(folderWithTarball(), "node_modules"));
  writeFiles(project, {
    ...filesOf("Next.js"),
    "package.json": { private: true },
    "jsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
    "lib/parts.js": 'import { regex } from "regex-aot";\nexport const OCTET = regex`\\d{1,3}`;',
    "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/page.js": PAGE,
  });
  node([join(modules, "next/dist/bin/next"), "build"], project);
});

test("the page runs compiled code, with a piece from another file", () => {
  expect(built(".html").join()).toContain("<p>true and false</p>");
  expect(built(".js").some((code) => code.includes("badrepeat"))).toBe(false);
});

test("source maps lead to the page as it was written", () => {
  const isPage = (source) => source?.endsWith("app/page.js");
  const map = built(".js.map")
    .map((text) => new AnyMap(JSON.parse(text)))
    .find(({ sourcesContent }) => sourcesContent?.some((text) => text?.includes("texts.map(isPair)")));
  const index = map.sourcesContent.findIndex((text) => text?.includes("texts.map(isPair)"));
  expect([isPage(map.sources[index]), map.sourcesContent[index]]).toEqual([true, PAGE]);
  const lines = new Set();
  eachMapping(
    map,
    ({ source, originalLine }) => source === map.resolvedSources[index] && lines.add(originalLine),
  );
  expect([...lines]).toEqual(expect.arrayContaining([9, 10]));
  expect(Math.max(...lines)).toBeLessThanOrEqual(PAGE.split("\n").length);
});
