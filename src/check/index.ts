export { planFixes } from './fix.ts';
export { RULES } from './registry.ts';
export type { Diagnostic, Rule, RuleId, Severity } from './rule.ts';
export {
  createBaseline,
  validate,
  validateText,
  type Report,
  type Summary,
  type ValidateOptions,
} from './validate.ts';
