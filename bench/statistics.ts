function quantile(samples: number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(position)]!, sorted[Math.ceil(position)]!];
  return below + (above - below) * (position % 1);
}

export const median = (samples: number[]): number => quantile(samples, 0.5);

export const geometricMean = (ratios: number[]): number =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

export interface Ratio {
  value: number;
  /** Half the interquartile range of the ratios of single rounds. */
  spread: number;
}

/** Samples with the same index are from the same round. */
export function ratioOf(samples: number[], bare: number[]): Ratio {
  const rounds = samples.map((sample, round) => sample / bare[round]!);
  return {
    value: median(samples) / median(bare),
    spread: (quantile(rounds, 0.75) - quantile(rounds, 0.25)) / 2,
  };
}

export function markdownTable(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
