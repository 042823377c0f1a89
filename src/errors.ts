/** A fault that the user can mend. The CLI prints it as one line and exits with 2. */
export class UserError extends Error {
  override readonly name = 'UserError';
  readonly hint: string;

  constructor(message: string, hint = '') {
    super(message);
    this.hint = hint;
  }
}

/** The `code` of a Node system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const SYSTEM_HINTS: Record<string, string> = {
  ENOSPC: 'The disk is full: free some space and run it again.',
  EDQUOT: 'The disk quota is used up: free some space and run it again.',
  EROFS: 'That place is read-only: choose one that can be written.',
  EACCES: 'Check its permissions, or choose another place.',
  EPERM: 'Check its permissions, or choose another place.',
};

/** Any thrown value as one line: what went wrong, then what to do. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const hint = error instanceof UserError ? error.hint : SYSTEM_HINTS[errorCode(error) ?? ''];
  const message = error.message.split('\n', 1)[0] ?? '';
  return hint ? `${message.replace(/\.$/, '')}. ${hint}` : message;
}
