export type { Fault, FaultType } from './fault.ts';
export { yamlScalar } from './quote.ts';
export { placeAt, readFrontmatter, type Frontmatter } from './read.ts';
export { scanFile } from './scan.ts';
export { setFields, type FieldValue } from './set-fields.ts';
export type { Place } from './tree.ts';
