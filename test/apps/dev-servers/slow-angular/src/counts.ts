export const counts: Record<string, number> = {};
Object.assign(window, { counts });

export function count(name: string) {
  counts[name] = (counts[name] ?? 0) + 1;
  return '';
}
