import type { Span } from '../source.ts';
import { isRecord, type Data } from '../values.ts';
import type { Fault } from './fault.ts';
import { Repaired } from './repaired.ts';
import { salvage } from './salvage.ts';
import { scan } from './scan.ts';
import { TreeBuilder, type Place } from './tree.ts';

export interface Parsed {
  readonly data: Data;
  readonly root: Place | null;
  readonly faults: Fault[];
}

function blockFault(span: Span, message: string): Fault {
  const hint = 'Write it as "key: value" lines, all at the same indentation.';
  return { type: 'syntax', span, message, hint, repairs: [] };
}

/** Reads the YAML in a span of a file as its author meant it. Throws a LimitError, and nothing else. */
export function parseBlock(file: string, content: Span): Parsed {
  const scanned = scan(file, content);
  let { faults } = scanned;
  let repaired = new Repaired(file, content, faults);
  let yaml = repaired.parse();
  if (yaml.errors.length) {
    faults = salvage(file, content, scanned);
    repaired = new Repaired(file, content, faults);
    yaml = repaired.parse();
  }
  const builder = new TreeBuilder(file, repaired);
  const tree = yaml.contents && builder.build(yaml.contents);
  const [error] = yaml.errors;
  const unparsed = error
    ? [blockFault(repaired.spanOf(...error.pos), 'The frontmatter is not valid YAML.')]
    : [];
  faults = [...faults, ...builder.faults, ...unparsed];

  if (isRecord(tree?.value)) return { data: tree.value, root: tree.place, faults };
  if (!tree || tree.value === null || error) return { data: {}, root: null, faults };
  return {
    data: {},
    root: null,
    faults: [blockFault(tree.place.value, 'The frontmatter is not a map of keys and values.')],
  };
}
