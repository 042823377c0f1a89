import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { describeError } from '../errors.ts';

/** In characters. It keeps an answer well under the 25,000 tokens at which hosts cut one off. */
export const MAX_ANSWER_LENGTH = 24_000;

/** For search by meaning. Hosts give up on a call after a minute, and a first embedding can take longer. */
export const PATIENCE_MS = 15_000;

export const READ_ONLY = { readOnlyHint: true, openWorldHint: false };

export const PAGING = {
  offset: z.number().int().min(0).default(0).describe('Where to start: the nextOffset of the last answer.'),
  limit: z.number().int().min(1).max(200).default(50),
};

export interface Paging {
  readonly offset: number;
  readonly limit: number;
}

export interface Page<Item> {
  readonly items: Item[];
  readonly total: number;
  /** Null on the last page. */
  readonly nextOffset: number | null;
}

/** As many of the first items as fit in an answer, and at least one. */
export function fitting<Item>(items: readonly Item[]): Item[] {
  let length = 0;
  return items.filter(
    (item, index) => (length += JSON.stringify(item).length) <= MAX_ANSWER_LENGTH || index === 0,
  );
}

export function pageOf<Item>(all: readonly Item[], { offset, limit }: Paging): Page<Item> {
  const items = fitting(all.slice(offset, offset + limit));
  const end = offset + items.length;
  return { items, total: all.length, nextOffset: end < all.length ? end : null };
}

/** As JSON text too, for clients that ignore structured content. */
export function answer(value: Record<string, unknown>): CallToolResult {
  return { content: [{ type: 'text', text: JSON.stringify(value) }], structuredContent: value };
}

/** Turns whatever a handler throws into a tool error that says what to do. */
export function guarded<Input>(
  handler: (input: Input) => CallToolResult | Promise<CallToolResult>,
): (input: Input) => Promise<CallToolResult> {
  return async (input) => {
    try {
      return await handler(input);
    } catch (error) {
      return { content: [{ type: 'text', text: describeError(error) }], isError: true };
    }
  };
}
