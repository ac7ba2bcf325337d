const renders: Record<string, number> = {};
Object.assign(window, { renders });

export function count(name: string) {
  renders[name] = (renders[name] ?? 0) + 1;
}
