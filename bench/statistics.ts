function quantile(samples: number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(position)]!, sorted[Math.ceil(position)]!];
  return below + (above - below) * (position % 1);
}

export const median = (samples: number[]): number => quantile(samples, 0.5);

/**
 * Samples with the same index are from the same round. `error` is two standard errors of the median, worked out from
 * the interquartile range.
 */
export function ratioOf(samples: number[], bare: number[]): { value: number; error: number } {
  const rounds = samples.map((sample, round) => sample / bare[round]!);
  const range = quantile(rounds, 0.75) - quantile(rounds, 0.25);
  return { value: median(rounds), error: (1.86 * range) / Math.sqrt(rounds.length) };
}

export function markdownTable(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
