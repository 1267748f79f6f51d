// The commands among the examples, run on the built package.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const cwd = fileURLToPath(new URL("..", import.meta.url));
const node = (given, input) => spawnSync(process.execPath, given, { cwd, input, encoding: "utf8" });
const REDACT = "examples/streams/redact.js";

test.each([[[REDACT]], [["--import", "regex-aot/register", REDACT]]])("%s hides addresses", (given) => {
  const { stdout, status } = node(given, "\ufeffé ann@example.com, 10.0.0.1\r\n".repeat(9000));
  expect([stdout, status]).toEqual(["\ufeffé [e-mail], [IP]\r\n".repeat(9000), 0]);
});

test("it stops at bytes that are not UTF-8, after the output before them", () => {
  expect(node([REDACT], Buffer.from("a@b.c, \xe9 d", "latin1"))).toMatchObject({
    stdout: "[e-mail], ",
    stderr: "The input is not UTF-8 at byte offset 7\n",
    status: 1,
  });
});

test("print.js prints the tokens of a file", () => {
  expect(node(["examples/tokens/print.js", "json", "package.json"]).stdout).toMatch(
    /^\{\t"\{"\n[\s\S]*\}\t"\}"\n$/,
  );
});
