import type * as Events from '../protocol/events.ts';
import type { App, Consumer, Provider } from './entities.ts';

export interface Change {
  type: 'change';
  provider: Provider;
  time: number;
  facts: Events.ChangeEvent;
}

export interface Emission {
  type: 'emission';
  provider: Provider;
  time: number;
  facts: Events.EmissionEvent;
}

export interface Action {
  time: number;
  facts: Events.ActionEvent;
}

type Linked<Wire> = Wire extends { provider: number }
  ? Omit<Wire, 'provider' | 'change'> & { provider: Provider; change: Change | undefined }
  : Wire;

export type Cause = Linked<Events.Cause>;
export type ProviderCause = Extract<Cause, { provider: Provider }>;

export interface Renders {
  commit: Commit;
  verdict: Events.Verdict;
  causes: Cause[];
  consumers: Consumer[];
  durations: number[] | undefined;
}

export interface Commit {
  /** Counts from 1. */
  number: number;
  app: App;
  time: number;
  duration: number | undefined;
  groups: Renders[];
  renders: number;
  wasted: number;
  /** The last thing that the user did shortly before. */
  action: Action | undefined;
}

/** An effect or a hook ran, or a component was removed. */
export interface LifecycleStep {
  consumer: Consumer;
  name: string;
  time: number;
  duration: number | undefined;
}

export interface Gap {
  code: string;
  message: string;
  reload?: boolean;
  count?: number;
  stream?: string;
}

export function isWasted(verdict: Events.Verdict): boolean {
  return verdict === 'unread' || verdict === 'same-output';
}

export function hasProvider(cause: Cause): cause is ProviderCause {
  return cause.kind === 'provider' || cause.kind === 'selector';
}

/** The value is new, and its data is not. */
export function isIdentityOnly({ facts }: Change): boolean {
  return facts.paths.length === 0 && !facts.truncated && !facts.refused;
}

/** Each prop that changed has only a new identity. */
export function isOnlyRecreatedProps(cause: Cause): boolean {
  return cause.kind === 'props' && cause.names.length === cause.recreated?.length;
}

export function changesOf(commit: Commit): Change[] {
  const causes = commit.groups.flatMap((group) => group.causes).filter(hasProvider);
  return [...new Set(causes.flatMap((cause) => cause.change ?? []))];
}
