import type { JsonFile } from './json.ts';
import type { Declaration, Hook, NamedDeclaration, Written } from './plugin.ts';
import { asRecord, asText, isRecord } from './values.ts';

/** Ways into the JSON of a plugin that keep the place of each value. */

export function declarationOf(file: JsonFile): Declaration {
  return { file, keyPath: [], value: asRecord(file.value) };
}

export function childOf({ file, keyPath, value }: Declaration, key: string, index?: number): Declaration {
  const child = value[key];
  return index === undefined
    ? { file, keyPath: [...keyPath, key], value: asRecord(child) }
    : { file, keyPath: [...keyPath, key, index], value: asRecord(Array.isArray(child) && child[index]) };
}

export function writtenAt({ file, keyPath, value }: Declaration, key: string): Written {
  return { file, keyPath: [...keyPath, key], value: value[key] };
}

/** The items of a list, or a lone value itself. */
export function itemsOf(written: Written): Written[] {
  const { file, keyPath, value } = written;
  return Array.isArray(value)
    ? value.map((item: unknown, index) => ({ file, keyPath: [...keyPath, index], value: item }))
    : [written];
}

export const isObject = (written: Written): written is Declaration => isRecord(written.value);

export const objectsInList = (written: Written): Declaration[] =>
  Array.isArray(written.value) ? itemsOf(written).filter(isObject) : [];

export function hooksIn(map: Declaration): Hook[] {
  return Object.keys(map.value).flatMap((event) =>
    objectsInList(writtenAt(map, event)).flatMap((group) =>
      objectsInList(writtenAt(group, 'hooks')).map((handler) => ({
        ...handler,
        event,
        matcher: asText(group.value['matcher']),
      })),
    ),
  );
}

/** The members of `{name: {…}}` maps. Of two with one name, the later one wins. */
export function membersOf(maps: readonly Declaration[]): NamedDeclaration[] {
  const members = maps.flatMap((map) =>
    Object.keys(map.value).flatMap((name) =>
      isRecord(map.value[name]) ? { ...childOf(map, name), name } : [],
    ),
  );
  return [...new Map(members.map((member) => [member.name, member])).values()];
}
