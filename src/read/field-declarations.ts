import type { HouseField } from '../schema/house.ts';
import { learningFields, type LearningField, type LearningOptions } from '../schema/learning-fields.ts';
import { nearest } from '../schema/suggest.ts';
import type { CustomField } from '../schema/upstream-config.ts';
import type { YamlFile } from './config.ts';
import { caseless } from './other-names.ts';

/** What a declaration of fields can get wrong though each key of it is well formed. */

type Refuse = (keyPath: readonly PropertyKey[], message: string, hint: string) => never;

const LIMITS = ['min_items', 'max_items', 'max_chars'];
const CHOICES = ['values', 'mode', 'closed'];
const NOT_FOR_DATES = [...LIMITS, ...CHOICES, 'pattern', 'value_aliases', 'ignore_case'];
const KEYS_OF_OTHER_TYPES: Record<LearningField['type'], readonly string[]> = {
  string: LIMITS,
  enum: [...LIMITS, 'pattern'],
  list: CHOICES,
  'string-or-list': [],
  date: NOT_FOR_DATES,
  datetime: NOT_FOR_DATES,
};

/** They decide what is published and what is current, so no declaration may rename them away. */
const RESERVED_KEYS = ['draft', 'status', 'superseded_by'];

function refuser(file: YamlFile, prefix: readonly string[]): Refuse {
  return (keyPath, message, hint) => {
    throw file.errorAt([...prefix, ...keyPath], `${prefix.join('.')}: ${message}`, hint);
  };
}

const suggest = (text: string, known: Iterable<string>): string | undefined => {
  const meant = nearest(text, known);
  return meant && `Did you mean "${meant}"?`;
};

function assertFitsType(
  field: HouseField,
  type: LearningField['type'],
  inherited: readonly string[] = [],
  refuse: Refuse,
): void {
  const misplaced = KEYS_OF_OTHER_TYPES[type].find((key) => key in field);
  if (misplaced) refuse([misplaced], `${misplaced} does not apply to a field of type ${type}`, 'Remove it.');
  const kept = field.mode === 'replace' && field.values ? [] : inherited;
  if ((type === 'enum' || field.closed) && kept.length + (field.values?.length ?? 0) === 0)
    refuse(['values'], 'a closed field needs values', 'List them under `values`.');
}

/** Throws for a field of `compound.schema.fields` that contradicts itself or the built-in one. */
export function assertUpstreamField(file: YamlFile, name: string, field: CustomField): void {
  const refuse: Refuse = refuser(file, ['compound', 'schema', 'fields', name]);
  const builtIn = learningFields({ edition: 'april-2026' }).get(name);
  const type = builtIn?.type ?? field.type;
  if (!type) refuse(['type'], 'a field of your own needs a type', 'Add type: string, enum, list or date.');
  if (field.type && field.type !== type)
    refuse(['type'], `the type of this built-in field is ${type} and cannot change`, 'Remove the type.');
  if (type === 'enum' && field.closed === false)
    refuse(['closed'], 'an enum cannot be opened', 'List the extra values under `values`.');
  assertFitsType(field, type, builtIn?.values, refuse);
}

function assertValueAliases(field: LearningField, refuse: Refuse): void {
  const { values = [], value_aliases = {}, ignore_case } = field;
  const spell = ignore_case ? caseless : String;
  const meanings = new Map([...values, ...Object.keys(value_aliases)].map((value) => [spell(value), value]));
  for (const [value, others] of Object.entries(value_aliases)) {
    const at = ['value_aliases', value];
    if ((field.type === 'enum' || field.closed) && !values.includes(value)) {
      const hint = suggest(value, values) ?? `Put the value first, as in ${values[0]}: [${value}].`;
      refuse(at, `"${value}" is not one of its values`, hint);
    }
    for (const other of others) {
      const rival = meanings.get(spell(other)) ?? value;
      if (rival !== value) refuse(at, `"${other}" already stands for "${rival}"`, 'Give a name one meaning.');
      meanings.set(spell(other), value);
    }
  }
}

/** Throws for a house schema that contradicts itself, or the fields that it changes. */
export function assertHouse(file: YamlFile, { house = {}, ...base }: LearningOptions): void {
  const inherited = learningFields(base);
  const fields = learningFields({ ...base, house });
  const meanings = new Map<string, string>();
  for (const [name, change] of Object.entries(house.fields ?? {})) {
    const refuse: Refuse = refuser(file, ['schema', 'fields', name]);
    const before = inherited.get(name);
    const type = change.type ?? before?.type;
    if (name === 'draft') refuse([], 'this field cannot change', 'Remove it.');
    if (!type) {
      const hint = 'Add type: string, enum, list, string-or-list, date or datetime.';
      refuse([], 'a field of your own needs a type', suggest(name, inherited.keys()) ?? hint);
    }
    if (before && before.type.startsWith('date') !== type.startsWith('date'))
      refuse(['type'], `a field of type ${before.type} cannot become ${type}`, 'Remove the type.');
    if (type === 'enum' && change.closed === false)
      refuse(['closed'], 'an enum is closed', 'To take any text, write type: string instead.');
    assertFitsType(change, type, before?.values, refuse);
    const field = fields.get(name) ?? { type };
    if ((field.min_items ?? 0) > (field.max_items ?? Infinity))
      refuse(['min_items'], `min_items is above max_items, ${field.max_items}`, 'Change one of them.');
    for (const [index, alias] of (change.aliases ?? []).entries()) {
      const at = ['aliases', index];
      if (fields.has(alias) || RESERVED_KEYS.includes(alias))
        refuse(at, `"${alias}" is a field of its own`, 'Remove it from the aliases.');
      if (meanings.has(alias))
        refuse(at, `"${alias}" already stands for "${meanings.get(alias)}"`, 'Give a name one meaning.');
      meanings.set(alias, name);
    }
    assertValueAliases(field, refuse);
  }

  const refuse = refuser(file, ['schema', 'usual']);
  const { at_least = 0, of = [] } = house.usual ?? {};
  for (const [index, name] of of.entries()) {
    const hint = suggest(meanings.get(name) ?? name, fields.keys()) ?? 'Declare it under `fields`.';
    if (!fields.has(name)) refuse(['of', index], `"${name}" is not a field`, hint);
  }
  if (at_least > new Set(of).size)
    refuse(['at_least'], `no learning can have ${at_least} of these fields`, 'Lower it, or name more.');
}
