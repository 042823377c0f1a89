import type { Document } from '../document.ts';
import { asLabels, asText } from '../values.ts';
import type { Mention } from './scan.ts';

export interface FieldMention extends Mention {
  readonly key: 'skills' | 'agent';
}

/** The skills that an agent loads, and the agent that a skill or command runs in. */
export function fieldMentions({ kind, data }: Document): FieldMention[] {
  if (kind === 'agent') {
    const names = asLabels(data['skills']).map((name) => name.replace(/^\//, ''));
    return names.map((name) => ({ key: 'skills', name, form: 'field', kind: 'skill' }));
  }
  // Without a fork the key does nothing here, and other hosts give it agents of their own.
  const isForked = (kind === 'skill' || kind === 'command') && data['context'] === 'fork';
  const name = isForked ? asText(data['agent']) : null;
  return name ? [{ key: 'agent', name, form: 'field', kind: 'agent' }] : [];
}
