import type { Rule } from '../../rule.ts';
import { delimiter } from './delimiter.ts';
import { duplicateKey } from './duplicate-key.ts';
import { encoding } from './encoding.ts';
import { implicitType } from './implicit-type.ts';
import { indentation } from './indentation.ts';
import { itemIsMap } from './item-is-map.ts';
import { limit } from './limit.ts';
import { quotes } from './quotes.ts';
import { reservedCharacter } from './reserved-character.ts';
import { syntax } from './syntax.ts';
import { unquotedColon } from './unquoted-colon.ts';
import { unquotedHash } from './unquoted-hash.ts';
import { unreadable } from './unreadable.ts';
import { unsupported } from './unsupported.ts';

export const yamlRules: readonly Rule[] = [
  unquotedColon,
  unquotedHash,
  reservedCharacter,
  quotes,
  itemIsMap,
  implicitType,
  duplicateKey,
  indentation,
  delimiter,
  unsupported,
  syntax,
  limit,
  unreadable,
  encoding,
];
