/** Runs some work with its progress on stderr: one line that counts up on a terminal, and a line a step in a log. */
export function withProgress<Result>(
  work: (onProgress: (step: string, done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  let current = '';
  let drawnAt = 0;
  return work((step, done, total) => {
    const isNew = step !== current;
    if (!isNew && Date.now() - drawnAt < (stderr.isTTY ? 80 : 10_000)) return;
    [current, drawnAt] = [step, Date.now()];
    const count = total > 1 && (stderr.isTTY || !isNew) ? ` ${done}/${total}` : '';
    stderr.write(stderr.isTTY ? `\r\x1b[K${step}…${count}` : `${step}…${count}\n`);
  }).finally(() => {
    if (stderr.isTTY && current) stderr.write('\r\x1b[K');
  });
}
