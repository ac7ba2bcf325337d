import { distinct } from '../group-by.ts';
import type * as Events from '../protocol/events.ts';
import { hasProvider, isWasted } from './activity.ts';
import type { Model } from './model.ts';
import type { Commit, CommitCounts, Interaction, PageDocument } from './records.ts';

/** A commit of unknown cause that begins later than this is not listed with the action before it. */
const AFTERWARDS_MS = 1000;

const noCommits = (): CommitCounts => ({ commits: 0, renders: 0, wasted: 0, ms: undefined });

export function countAction(model: Model, page: PageDocument, facts: Events.ActionEvent, time: number): void {
  const pressed = page.interactions.get(facts.id);
  if (pressed) {
    pressed.facts = facts;
    return;
  }
  const interaction: Interaction = {
    document: page,
    time,
    facts,
    ...noCommits(),
    wastedMs: 0,
    providers: new Map(),
    afterwards: noCommits(),
  };
  page.interactions.set(facts.id, interaction);
  if (time >= model.countsFrom) model.interactions.push(interaction);
}

function addCommit(counts: CommitCounts, { renders, wasted, groups }: Commit): void {
  counts.commits++;
  counts.renders += renders;
  counts.wasted += wasted;
  for (const { ms } of groups) if (ms !== undefined) counts.ms = (counts.ms ?? 0) + ms;
}

function addProviders({ providers }: Interaction, { groups }: Commit): void {
  for (const { causes, consumers, verdict } of groups) {
    for (const provider of distinct(causes.filter(hasProvider).map((cause) => cause.provider))) {
      const counts = providers.get(provider) ?? { renders: 0, wasted: 0 };
      counts.renders += consumers.length;
      if (isWasted(verdict)) counts.wasted += consumers.length;
      providers.set(provider, counts);
    }
  }
}

/** Gives a counted commit to the action that caused it. */
export function attributeCommit(model: Model, commit: Commit, actionId: number | undefined): void {
  const last = model.interactions.findLast(({ time }) => time <= commit.time);
  const recent = last && commit.time - (commit.duration ?? 0) - last.time < AFTERWARDS_MS ? last : undefined;
  commit.action = commit.app.document.interactions.get(actionId ?? 0);
  if (commit.action) {
    // A range may begin in the middle of an interaction.
    if (commit.action.commits === 0 && commit.action.time < model.countsFrom)
      model.interactions.unshift(commit.action);
    addCommit(commit.action, commit);
    addProviders(commit.action, commit);
    for (const { verdict, ms = 0 } of commit.groups) if (isWasted(verdict)) commit.action.wastedMs += ms;
  } else if (recent) {
    addCommit(recent.afterwards, commit);
  }
}
