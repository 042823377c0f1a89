import type { Fault } from './fault.ts';
import { flowFaults } from './flow-value.ts';
import { PRIVATE_TEXT_RE } from '../secrets/names.ts';
import { plainFault } from './plain-value.ts';
import { quotedFault } from './quoted-value.ts';
import { holdsText, type Slot } from './slot.ts';

const PROPERTY_RE =
  /^(?:&([\w-]+)|!!(?:str|int|float|bool|null|map|seq|set|omap|pairs|binary|timestamp))(?:[ \t]+|$)/;

// `!include side.yml`, `!ENV [HOME, /tmp]` or `!Ref Bucket`.
const OWN_TAG_RE = /^!{1,2}[A-Za-z][\w./:-]*(?:[ \t]+|$)/;
const FILE_RE = /^\S*[./]\w+$/;

/** Judges the values of one block. `&`, `*` and `!` are syntax only where the block really uses them so. */
export class Values {
  readonly #anchors = new Set<string>();
  readonly #aliases = new Set<string>();

  constructor(block: string) {
    for (const [, sign, name = ''] of block.matchAll(
      /(?:[:：][ \t]*|[?-][ \t]+|[[{,]\s*)([&*])([\w-]+)(?=[\s,\]}]|$)/g,
    ))
      if (sign === '&') this.#anchors.add(name);
      else if (this.#anchors.has(name)) this.#aliases.add(name);
  }

  /** The length of the anchor or the standard tag that a value begins with. */
  propertiesLength(head: string, hasChildren = (): boolean => false): number {
    const [property, anchor] = PROPERTY_RE.exec(head) ?? [];
    if (property === undefined) return 0;
    if (anchor === undefined || this.#aliases.has(anchor)) return property.length;
    const rest = head.slice(property.length);
    const namesStructure = /^(?:$|#|[|>][+-]?$)/.test(rest) ? hasChildren() : /^(\[.*\]|\{.*\})$/.test(rest);
    return namesStructure ? property.length : 0;
  }

  /** The length of an application's own tag. In a field of text it takes a file name to tell one from `!important`. */
  ownTagLength(head: string, isText: boolean): number {
    const length = OWN_TAG_RE.exec(head)?.[0].length ?? 0;
    const rest = head.slice(length);
    return (isText ? FILE_RE.test(rest) : !/^[^"'[{].*:(?:\s|$)|^[`@%!*,\]}]/.test(rest)) ? length : 0;
  }

  faultsOf(slot: Slot): Fault[] {
    const { raw } = slot;
    // Quoted as text, an MCP server's `env` could no longer be told apart and hidden.
    const holdsSecret = slot.isSecret && !/^["'[{]/.test(raw) && PRIVATE_TEXT_RE.test(raw);
    if (holdsSecret || this.#isReference(raw)) return [];
    if (/^[[{]/.test(raw))
      return flowFaults(
        slot,
        (item) =>
          this.#isReference(item) ||
          this.propertiesLength(item) > 0 ||
          this.ownTagLength(item, holdsText(slot)) > 0,
      );
    const fault = /^["']/.test(raw) ? quotedFault(slot) : plainFault(slot);
    return fault ? [fault] : [];
  }

  #isReference(raw: string): boolean {
    return raw.startsWith('*') && this.#aliases.has(/^\*([\w-]+)(?:[ \t]+#.*)?$/.exec(raw)?.[1] ?? '');
  }
}
