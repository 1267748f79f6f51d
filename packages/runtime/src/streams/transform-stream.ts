import type { Chunk } from "../text/decode.ts";
import type { ChunkStream } from "../tokens/feed.ts";

declare global {
  // A program that has the types of neither the DOM nor Node must still be able to compile our declarations.
  // biome-ignore lint/suspicious/noExplicitAny: the parameters must be those of the interface that this merges with
  interface TransformStream<I = any, O = any> {}
}

type Output = string | readonly unknown[];

const itemsOf = (output: Output): readonly unknown[] =>
  typeof output !== "string" ? output : output ? [output] : [];

/**
 * Makes a web `TransformStream` of a stream from `searchStream`, `replaceStream` or a tokenizer. It gives each match,
 * piece of text or token as a chunk. Node's `pipeline` takes it too.
 *
 * @example
 * response.body.pipeThrough(toTransformStream(replaceStream(regex`\d{16}`, "[card]")));
 */
export function toTransformStream(stream: ChunkStream<string>): TransformStream<Chunk, string>;
export function toTransformStream<Item>(stream: ChunkStream<Item[]>): TransformStream<Chunk, Item>;
export function toTransformStream(stream: ChunkStream<Output>): TransformStream<Chunk, unknown> {
  if (typeof stream?.write !== "function" || typeof stream.end !== "function")
    throw new TypeError(
      "toTransformStream takes what searchStream, replaceStream or a tokenizer's stream() returns",
    );
  /** The output that has been made and not yet given to the reader. */
  const unread: (readonly unknown[])[] = [];

  const step = (call: () => Output, controller: TransformStreamDefaultController<void>): void => {
    try {
      const items = itemsOf(call());
      if (!items.length) return;
      unread.push(items);
      controller.enqueue();
    } catch (error) {
      const { output, matches, tokens } = Object(error);
      unread.push(itemsOf(output ?? matches ?? tokens ?? ""));
      throw error;
    }
  };
  const transform = new TransformStream<Chunk, void>({
    transform: (chunk, controller) => step(() => stream.write(chunk), controller),
    flush: (controller) => step(() => stream.end(), controller),
  });

  // A web stream that fails throws away what it has queued. So the transform's own readable side only signals that there
  // is output, and this one gives all of that before it passes an error on.
  const signals = transform.readable.getReader();
  const readable = new ReadableStream(
    {
      async pull(controller) {
        try {
          if ((await signals.read()).done) return controller.close();
        } catch (error) {
          if (!unread.some((items) => items.length)) throw error;
        }
        let items = unread.shift();
        while (items?.length === 0) items = unread.shift();
        for (const item of items ?? []) controller.enqueue(item);
      },
      cancel: (reason) => signals.cancel(reason).catch(() => {}),
    },
    { highWaterMark: 0 },
  );
  return Object.defineProperty(transform, "readable", { value: readable });
}
