import type { Injection } from '../internals/types.ts';
import type { Consumer, Phase, Provider, ReactiveField, SubscribeCall } from './entities.ts';

/** A template's read of a service's plain field. */
export interface FieldRead {
  provider: Provider;
  path: string;
  parent: FieldRead | undefined;
  /** False for a signal, an observable, a method or another service, whose reads are seen by other means. */
  isData: boolean;
}

/** Whose code is running, and what it is in the middle of. */
export interface RunningCode {
  owner: Consumer | undefined;
  phase: Phase;
  /** The name of the hook or effect. */
  name?: string;
  /** For an effect: its node. */
  note?: unknown;
  /** In a constructor or factory: what it has injected so far. */
  injections?: Injection[];
  /** In a template whose reads are being watched: the fields that it has read so far. */
  fieldReads?: FieldRead[];
  /** An injector is searching, so requests to further injectors are its own. */
  searching?: boolean;
  subscribing?: SubscribeCall;
  emitting?: ReactiveField;
}

/** A constructor or factory. */
export interface Creation extends RunningCode {
  owner: Consumer;
  injections: Injection[];
}

export const NOBODY: RunningCode = { owner: undefined, phase: 'unknown' };

export const running = {
  /** A wrapper sets this for the length of the app's call, and then puts back what it found. */
  code: NOBODY,
  /** The time that templates and hooks have taken. A template leaves out of its own what ran inside it. */
  nestedMs: 0,
};
