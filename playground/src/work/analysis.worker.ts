import type { Drawing } from "../drawing.ts";
import type { Analysis, Size } from "../messages.ts";
import type { State } from "../state.ts";
import { compile } from "./compile.ts";
import { layOut } from "./layout.ts";
import { sizeOf } from "./size.ts";
import { faultOf, type Subject } from "./subject.ts";

const send = (message: Analysis): void => postMessage(message);

/** While only the text changes, what was said of the pattern still holds. */
let last: { key: string; subject: Subject; drawings?: Drawing[]; size?: Size } | undefined;

async function analyse(state: State): Promise<void> {
  const key = JSON.stringify({ ...state, text: "" });
  if (last?.key !== key) last = { key, subject: await compile(state) };
  const { subject } = last;
  send({ kind: "output", output: subject.output });
  send({ kind: "findings", findings: subject.find(state.text) });
  last.drawings ??= subject.graphs().map(([title, graph]) => layOut(title, graph));
  send({ kind: "drawings", drawings: last.drawings });
  last.size ??= await sizeOf(subject.output.code);
  send({ kind: "size", size: last.size });
}

self.onmessage = async ({ data }: MessageEvent<State>) => {
  send({ kind: "started" });
  await analyse(data).catch((error) => send({ kind: "fault", fault: faultOf(error) }));
  send({ kind: "done" });
};
