import type * as Events from '../protocol/events.ts';
import { isWasted } from './activity.ts';
import { countCaused } from './count-caused.ts';
import { countHosts } from './count-hosts.ts';
import { countPass } from './count-passes.ts';
import { countTriggers } from './count-triggers.ts';
import { lookUp, mustFind, SenselessEvent } from './entities.ts';
import { attributeCommit } from './interactions.ts';
import type { Model } from './model.ts';
import { addToPatterns } from './patterns.ts';
import type { Cause, Commit, Consumer, DetailedRender, PageDocument, Renders } from './records.ts';

function linkCauses(page: PageDocument, causes: Events.Cause[]): Cause[] {
  return causes.map((cause): Cause => {
    if (!('provider' in cause)) return cause;
    const provider = lookUp(page, 'provider', cause.provider);
    if (!provider) return { kind: 'gone' };
    const change = page.changes.get(cause.change ?? 0);
    return cause.kind === 'provider'
      ? { kind: cause.kind, provider, change, read: cause.read }
      : { kind: cause.kind, provider, change, sameData: cause.sameData };
  });
}

function countGroup(model: Model, group: Renders): void {
  const { verdict, consumers, durations, commit, causes } = group;
  const isWaste = isWasted(verdict);
  consumers.forEach((consumer, index) => {
    consumer.renders++;
    if (isWaste) consumer.wasted++;
    consumer.lastRender = group;
    consumer.lastPattern = undefined;
    if (verdict === 'mount') consumer.mounts++;
    else if (verdict === 'unread') consumer.unread++;
    else if (verdict === 'same-output') consumer.sameOutput++;
    else if (verdict === 'unknown') consumer.unknown++;
    if (causes.length > 0 && verdict !== 'remount') countHosts(consumer, group);
    const ms = durations?.[index];
    if (ms === undefined) return;
    consumer.ms = (consumer.ms ?? 0) + ms;
    if (isWaste) consumer.wastedMs += ms;
    if (group.estimated) consumer.estimatedMs = (consumer.estimatedMs ?? 0) + ms;
  });
  if (group.ms !== undefined) model.totals.ms = (model.totals.ms ?? 0) + group.ms;
  if (group.estimated) model.totals.estimatedMs = (model.totals.estimatedMs ?? 0) + (group.ms ?? 0);
  commit.renders += consumers.length;
  if (isWaste) commit.wasted += consumers.length;
  if (verdict === 'unknown') model.totals.unknown += consumers.length;
  countCaused(group);
  for (const cause of causes)
    if (cause.kind === 'state') countStates(consumers, cause.names ?? cause.hooks ?? []);
}

function countStates(consumers: Consumer[], states: (string | number)[]): void {
  for (const consumer of consumers)
    for (const state of states)
      (consumer.stateChanges ??= new Map()).set(state, (consumer.stateChanges.get(state) ?? 0) + 1);
}

function linkDetail(commit: Commit, facts: Events.RenderDetail): DetailedRender | undefined {
  const consumer = lookUp(commit.app.document, 'consumer', facts.consumer);
  if (consumer?.lastRender?.commit !== commit) return undefined;
  const { verdict, causes } = consumer.lastRender;
  consumer.lastDetail = { commit, consumer, verdict, causes, facts };
  if (consumer.lastPattern) consumer.lastPattern.example = consumer.lastDetail;
  return consumer.lastDetail;
}

export function countCommit(model: Model, page: PageDocument, event: Events.CommitEvent, time: number): void {
  const commit: Commit = {
    number: model.commitsSeen,
    app: mustFind(page, 'app', event.app),
    time,
    duration: event.duration,
    groups: [],
    details: undefined,
    startedBy: event.startedBy,
    renders: 0,
    wasted: 0,
    action: undefined,
  };
  const consumerOf = (localId: number): Consumer => mustFind(page, 'consumer', localId);
  // All links are made before anything is counted, so that a senseless commit leaves no half behind.
  commit.groups = event.renders.map(({ verdict, causes, consumers, durations, estimated = false }) => {
    if (durations && durations.length !== consumers.length)
      throw new SenselessEvent('times do not match renders');
    return {
      commit,
      verdict,
      durations,
      ms: durations?.length ? durations.reduce((sum, ms) => sum + ms) : undefined,
      estimated,
      causes: linkCauses(page, causes),
      consumers: consumers.map(consumerOf),
    };
  });
  for (const group of commit.groups) countGroup(model, group);
  addToPatterns(model, commit, countPass(model, commit));
  commit.details = event.details?.flatMap((facts) => linkDetail(commit, facts) ?? []);
  countTriggers(model.account, commit, event.startedBy);
  attributeCommit(model, commit, event.action);
  model.commits.push(commit);
  model.span.firstCommitAt ??= time;
  model.span.lastCommitAt = time;
  if (event.sampled) model.totals.sampled = (model.totals.sampled ?? 0) + event.sampled;
  model.totals.commits++;
  model.totals.renders += commit.renders;
  model.totals.wasted += commit.wasted;
}
