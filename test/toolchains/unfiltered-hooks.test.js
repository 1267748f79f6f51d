// Rollup before 4.38 and Vite before 6.3 ignore a hook's `filter`, and call it for every module.
import { join } from "node:path";
import { rollup } from "rollup";
import { expect, test } from "vitest";
import { createProject, requireFrom, runOutput } from "../support/project.js";

const withoutFilter = ({ transform: { filter: _, ...hook }, ...plugin }) => ({ ...plugin, transform: hook });

const NOTES = 'import { regex } from "regex-aot"; regex`(` is not code here';

test.each(["rollup", "vite"])("the %s plugin leaves a component to its compiler", async (host) => {
  const project = createProject({
    "main.js": `import { regex } from "regex-aot"; import notes from "./Notes.vue";
      console.log(JSON.stringify([notes, notes.search(regex\`c\\w+e\`)]));`,
    "Notes.vue": NOTES,
  });
  const compiler = {
    name: "compiler",
    transform: (code, id) => (id.endsWith(".vue") ? `export default ${JSON.stringify(code)};` : undefined),
  };
  const [scripts, components] = requireFrom(project, `regex-aot/${host}`)().map(withoutFilter);
  const plugins = [scripts, compiler, components];
  const external = ["regex-aot", "regex-aot/runtime"];
  const file = join(project, "out.js");
  const { output } = await (await rollup({ input: join(project, "main.js"), plugins, external })).write({
    file,
  });
  expect(runOutput(file)).toEqual([NOTES, NOTES.search(/c\w+e/)]);
  expect(output[0].imports).not.toContain("regex-aot");
});
