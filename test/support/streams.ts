// Collects what an asynchronous reading or conversion gives, up to and with its error.

import { convert, parseStream } from "ridley";
import { decodeExactly } from "./datasets.js";

/** The items of a stream, and the error that ended it, if any. */
export async function drain<Item>(stream: AsyncIterable<Item>): Promise<{ items: Item[]; error?: unknown }> {
  const items: Item[] = [];
  try {
    for await (const item of stream) items.push(item);
    return { items };
  } catch (error) {
    return { items, error };
  }
}

/** The values of the objects that `parseStream` gives, and the error that ended it, if any. */
export async function streamObjects(
  ...args: Parameters<typeof parseStream>
): Promise<{ objects: string[]; error?: unknown }> {
  const { items, ...failure } = await drain(parseStream(...args));
  return { objects: items.map(({ object }) => object.value), ...failure };
}

/** The output of `convert`, and the error that ended it, if any. */
export async function tryConvert(...args: Parameters<typeof convert>): Promise<{ text: string; error?: unknown }> {
  const { items, ...failure } = await drain(convert(...args));
  return { text: decodeExactly(Buffer.concat(items)), ...failure };
}
