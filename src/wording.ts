export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export function plural(count: number, noun: string, many = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : many}`;
}

export function formatMs(ms: number, isEstimate = false): string {
  // A browser's clock ticks in steps of up to a millisecond, so zero only means shorter than a step.
  if (ms < 0.05) return '≈0 ms';
  const amount = ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms >= 100 ? 0 : 1)} ms`;
  return isEstimate ? `about ${amount}` : amount;
}

/** `A, B and 3 more`, each name once. */
export function listOf(names: Iterable<string>, most = 3): string {
  const all = [...new Set(names)];
  const shown =
    all.length > most + 1 ? [...all.slice(0, most), `${formatCount(all.length - most)} more`] : all;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}

export function pathLabel(path: string): string {
  return path === '' ? '(whole value)' : path;
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
