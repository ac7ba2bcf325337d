import type { RenderCounts } from '../model/cost.ts';
import type { Interaction } from '../model/records.ts';
import { type CountsRow, rowOfCounts } from './rows.ts';

export interface CommitCountsRow extends CountsRow {
  commits: number;
}

/** One click or key, with the commits that it caused. */
export interface InteractionRow extends CommitCountsRow {
  name: string;
  target: string;
  label: string | null;
  /** The renders that each provider caused, the most first. */
  providers: { provider: number; token: string; renders: number; wasted: number }[];
  /** The commits of the next second whose cause is unknown, such as those that a server's answer set off. */
  afterwards?: CommitCountsRow;
  /** The trace names no causes, so the commits are those of the next second. */
  byTime?: true;
}

export function countsRow(counts: RenderCounts & { commits: number }): CommitCountsRow {
  return { commits: counts.commits, ...rowOfCounts(counts) };
}

export function interactionRow(interaction: Interaction): InteractionRow {
  const { facts, providers, afterwards } = interaction;
  return {
    name: facts.name,
    target: facts.target,
    label: facts.label ?? null,
    ...countsRow(interaction),
    providers: [...providers]
      .map(([provider, counts]) => ({ provider: provider.id, token: provider.facts.token, ...counts }))
      .sort((a, b) => b.renders - a.renders),
    afterwards: afterwards.commits > 0 ? countsRow(afterwards) : undefined,
    byTime: facts.byTime,
  };
}
