import { isBlank } from '../schema/learning.ts';
import { learningFields, type LearningField, type LearningOptions } from '../schema/learning-fields.ts';
import type { Data } from './values.ts';

/** The same for spellings that differ only in case and separators. */
export const caseless = (text: string): string => text.toLowerCase().replace(/[\s_-]+/g, '_');

/** The other names that a house schema gives to the fields of a learning and to their values. */
export class OtherNames {
  /** Changes whenever a document may be read differently. For caches. */
  readonly signature: string;
  readonly #fields: ReadonlyMap<string, LearningField>;
  readonly #fieldByAlias = new Map<string, string>();
  readonly #valuesByField = new Map<string, Map<string, string>>();

  constructor(options: LearningOptions = {}) {
    this.signature = JSON.stringify(options);
    this.#fields = learningFields(options);
    for (const [name, { aliases = [], values = [], value_aliases = {}, ignore_case }] of this.#fields) {
      for (const alias of aliases) this.#fieldByAlias.set(alias, name);
      const pairs = [
        ...(ignore_case ? values.map((value) => [value, value] as const) : []),
        ...Object.entries(value_aliases).flatMap(([value, others]) =>
          [value, ...others].map((other) => [other, value] as const),
        ),
      ];
      const keyed = pairs.map(([other, value]) => [ignore_case ? caseless(other) : other, value] as const);
      if (keyed.length) this.#valuesByField.set(name, new Map(keyed));
    }
  }

  /** The field that a key stands for. */
  field(key: string): string {
    return this.#fieldByAlias.get(key) ?? key;
  }

  /** The value that a text stands for under a key. */
  value(key: string, text: string): string {
    const field = this.field(key);
    const spelling = this.#fields.get(field)?.ignore_case ? caseless(text) : text;
    return this.#valuesByField.get(field)?.get(spelling) ?? text;
  }

  /** The same for what is typed into a filter, where case never counts. */
  anyCaseValue(key: string, text: string): string {
    const spellings = [...(this.#valuesByField.get(this.field(key)) ?? [])];
    return spellings.find(([spelling]) => caseless(spelling) === caseless(text))?.[1] ?? text;
  }

  /** The key that holds a field: its own name, or else the first of its other names that says something. */
  keyIn(written: Data, field: string): string {
    const keys = [field, ...(this.#fields.get(field)?.aliases ?? [])].filter((key) =>
      Object.hasOwn(written, key),
    );
    return keys.find((key) => !isBlank(written[key])) ?? keys[0] ?? field;
  }

  /** Frontmatter in the schema's own names. A second name for a field stays a key of its own, so nothing is lost. */
  resolve(written: Data): Data {
    if (!this.#fieldByAlias.size && !this.#valuesByField.size) return written;
    const entries = Object.entries(written).flatMap(([key, value]): [string, unknown][] => {
      const field = this.field(key);
      const holdsField = this.keyIn(written, field) === key;
      if (!holdsField && key === field) return [];
      const meant = (item: unknown): unknown => {
        if (typeof item !== 'string' && typeof item !== 'number') return item;
        const text = this.value(key, String(item));
        return text === String(item) ? item : text;
      };
      return [[holdsField ? field : key, Array.isArray(value) ? value.map(meant) : meant(value)]];
    });
    return Object.fromEntries(entries);
  }
}

export const NO_OTHER_NAMES = new OtherNames();
