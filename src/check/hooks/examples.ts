import { json, manifest } from '../examples.ts';
import type { Example } from '../rule.ts';

/** A plugin with one hook, which runs `make lint` unless the handler says otherwise. */
export function pluginWithHook(handler: object, event = 'Stop', matcher?: string): Example {
  const hooks = ['type' in handler ? handler : { type: 'command', command: 'make lint', ...handler }];
  return { ...manifest(), ...json('hooks/hooks.json', { hooks: { [event]: [{ matcher, hooks }] } }) };
}

export const LINT_SCRIPT: Example = { 'lint.sh': '#!/bin/sh\nmake lint\n' };
