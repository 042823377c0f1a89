import {
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { MAX_NESTING, TOO_DEEP, type Refusal } from './limits.ts';
import type { Source, Span } from './source.ts';

export type KeyPath = readonly (string | number)[];

/** A manifest, hooks file or MCP config. `value` is what could be recovered, even when `error` is set. */
export interface JsonFile {
  readonly path: string;
  readonly source: Source;
  readonly value: unknown;
  readonly refusal: Refusal | null;
  readonly error: (Span & { readonly message: string }) | null;
  /** The value at a key path, else its nearest parent that exists. */
  spanOf(keyPath: KeyPath): Span;
  /** The key itself, with its quotes. */
  keySpanOf(keyPath: KeyPath): Span;
}

function nestsTooDeep(text: string): boolean {
  const scanner = createScanner(text, true);
  let depth = 0;
  while (scanner.getPosition() < text.length && depth <= MAX_NESTING) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === '{' || first === '[') depth++;
    else if ((first === '}' || first === ']') && depth > 0) depth--;
  }
  return depth > MAX_NESTING;
}

export function parseJson(source: Source): JsonFile {
  const refusal = source.refusal ?? (nestsTooDeep(source.text) ? TOO_DEEP : null);
  const errors: ParseError[] = [];
  const tree = refusal ? undefined : parseTree(source.text, errors, { disallowComments: true });
  const nodeAt = (keyPath: KeyPath): Node | undefined =>
    (tree && findNodeAtLocation(tree, [...keyPath])) ??
    (keyPath.length ? nodeAt(keyPath.slice(0, -1)) : undefined);
  const span = (node?: { offset: number; length: number }): Span => ({
    start: node?.offset ?? 0,
    end: node ? node.offset + node.length : 0,
  });
  const [first] = errors;
  const words = first && printParseErrorCode(first.error).replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return {
    path: source.path,
    source,
    value: tree && (getNodeValue(tree) as unknown),
    refusal,
    error: words ? { ...span(first), message: words.toLowerCase() } : null,
    spanOf: (keyPath) => span(nodeAt(keyPath)),
    keySpanOf(keyPath) {
      const node = nodeAt(keyPath);
      return span(node?.parent?.type === 'property' ? node.parent.children?.[0] : node);
    },
  };
}
