const VERSION_RE = /^v?(\d+(?:\.\d+)*)(?:-([\w.-]+))?(?:\+[\w.-]+)?$/i;

function compareParts(a: string | undefined, b: string | undefined): number {
  if (a === undefined || b === undefined) return Number(a !== undefined) - Number(b !== undefined);
  const [isNumberA, isNumberB] = [/^\d+$/.test(a), /^\d+$/.test(b)];
  if (isNumberA && isNumberB) return Number(a) - Number(b);
  return Number(isNumberB) - Number(isNumberA) || Number(a > b) - Number(a < b);
}

function compareDotted(a: string, b: string, filler?: string): number {
  const [left, right] = [a.split('.'), b.split('.')];
  const orders = Array.from({ length: Math.max(left.length, right.length) }, (_, index) =>
    compareParts(left[index] ?? filler, right[index] ?? filler),
  );
  return orders.find(Boolean) ?? 0;
}

/**
 * Negative where `a` is the earlier, by the precedence of semantic versions. Hosts take any text as a version, so
 * `2.4` and `2026.03.01` are ordered too. Null for one that has no order, such as `latest`.
 */
export function compareVersions(a: string, b: string): number | null {
  const [, releaseA, preA] = VERSION_RE.exec(a.trim()) ?? [];
  const [, releaseB, preB] = VERSION_RE.exec(b.trim()) ?? [];
  if (!releaseA || !releaseB) return null;
  return (
    compareDotted(releaseA, releaseB, '0') ||
    (preA && preB ? compareDotted(preA, preB) : Number(!preA) - Number(!preB))
  );
}
