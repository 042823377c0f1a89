import { claudeCode } from './claude-code/index.ts';
import type { Host } from './host.ts';

export const HOSTS: readonly Host[] = [claudeCode];
