import { applyEdits, modify } from 'jsonc-parser';
import type { JsonFile } from '../../read/json.ts';
import { asRecord, isRecord } from '../../read/values.ts';

/** package.json with the scripts that it lacks, in its own indentation. Null when it cannot take scripts. */
export function addScripts(
  manifest: JsonFile,
  scripts: Readonly<Record<string, string>>,
): { text: string; added: string[] } | null {
  const { source, value, error } = manifest;
  if (error || !isRecord(value) || ('scripts' in value && !isRecord(value['scripts']))) return null;
  const indent = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length, eol: source.lineEnd };
  const added = Object.keys(scripts).filter((name) => !(name in asRecord(value['scripts'])));
  const text = added.reduce(
    (json, name) => applyEdits(json, modify(json, ['scripts', name], scripts[name], { formattingOptions })),
    source.text,
  );
  return { text, added };
}
