// A fix as a change of the syntax tree. It says only what the recording knows; the code's shape decides the rest.
import type { SourceLocation } from '../protocol/events.ts';

export interface At {
  source?: SourceLocation;
}

export interface Named extends At {
  name: string;
}

/** What a template shows that is no signal. The path of a service's field begins with the service's name. */
export interface PlainField {
  reader: Named;
  path: string;
  isOfService: boolean;
}

type InComponent<Kind, More = unknown> = { kind: Kind; component: Named } & More;

export type ReactRewrite =
  | InComponent<'memo'>
  | InComponent<'stable-props', { child: Named; props: string[] }>
  | InComponent<'keep-elements', { parts: string[]; unsafe: string[] }>
  | InComponent<'move-out', { inner: Named[] }>
  | InComponent<'make-once'>
  | InComponent<'narrow-selector'>
  | InComponent<'shallow-selector', { library: 'Redux' | 'Zustand' }>
  | InComponent<'take-setter'>
  | ({ kind: 'memoise-value' } & At)
  | ({ kind: 'split-context'; parts: string[][] } & At);

export type AngularRewrite =
  | InComponent<'on-push', { fields: PlainField[] }>
  | InComponent<'computed', { calls: string[] }>
  | InComponent<'track', At & { field?: string }>
  | ({ kind: 'run-outside' } & At)
  | ({ kind: 'until-destroyed' } & At)
  | { kind: 'coalesce-events' };

export type Rewrite = ReactRewrite | AngularRewrite;
export type RewriteOf<Kind extends Rewrite['kind']> = Extract<Rewrite, { kind: Kind }>;
