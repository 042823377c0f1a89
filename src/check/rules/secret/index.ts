import type { Rule } from '../../rule.ts';
import { privateKey } from './private-key.ts';
import { token } from './token.ts';
import { urlPassword } from './url-password.ts';

export const secretRules: readonly Rule[] = [token, privateKey, urlPassword];
