// Parses the YAML and Markdown of the files in a JSON list. Plain JavaScript, so that no time goes to stripping types.
import { readFileSync } from 'node:fs';
import { markdownToMdast } from 'satteri';
import { parseDocument } from 'yaml';

for (const path of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  const [first] = markdownToMdast(readFileSync(path, 'utf8')).children;
  if (first?.type === 'yaml') parseDocument(first.value);
}
