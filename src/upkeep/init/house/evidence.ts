/** How much it takes to believe that the next learning will be like the last. */

const NEARLY_ALL = 0.97;

/** A young repository often drops a field that each of its first learnings had. */
export const SETTLED_AFTER = 50;

export const nearlyAll = (count: number, total: number): boolean => count >= total * NEARLY_ALL;

/** Whether so many of so many make a rule, and not only a habit. */
export const isSettled = (count: number, total: number): boolean =>
  total >= SETTLED_AFTER && nearlyAll(count, total);
