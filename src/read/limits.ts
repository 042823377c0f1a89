export const MAX_DOCUMENT_BYTES = 10 * 1024 * 1024;
export const MAX_FRONTMATTER_BYTES = 256 * 1024;
export const MAX_NESTING = 100;

/** Why one file cannot be read at all. The other files go on. */
export interface Refusal {
  readonly reason: 'limit' | 'unreadable';
  readonly message: string;
  readonly hint: string;
}

export const TOO_DEEP: Refusal = {
  reason: 'limit',
  message: `The file nests deeper than the limit of ${MAX_NESTING} levels.`,
  hint: 'Flatten it, or add the file to `exclude` in compound-kb.yaml.',
};
