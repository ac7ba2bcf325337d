import { sumOf } from '../group-by.ts';
import { identityOf } from '../model/identity.ts';
import type { Definition, Provider } from '../model/records.ts';
import type { Removal } from '../model/savings.ts';
import { THRESHOLDS } from './thresholds.ts';

interface KindOfFix {
  /** What to do, in a few words. */
  title(subject: string): string;
  /** The least saving that is shown at all. */
  shownFrom: number;
  /** The least that is a warning: in renders of the app's own components, or in all renders. */
  warnsFrom: { own: number; all: number };
  /** A larger rewrite must save more to be chosen in place of a small one. It counts as this share of its saving. */
  preference: number;
  /** What it is called in a list of places. Without this, each place is a finding of its own. */
  inManyPlaces?: string;
}

const { bulkRenders, bulkWithLibraries, formRenders, remounts } = THRESHOLDS;
const from = (own: number, all = own): KindOfFix['warnsFrom'] => ({ own, all });

const MISTAKE = { shownFrom: 1, warnsFrom: from(1), preference: 1 };
const IN_BULK = { shownFrom: bulkRenders, warnsFrom: from(bulkRenders, bulkWithLibraries), preference: 1 };
/** A form library's own way comes before a `memo` that saves about as much. */
const IN_A_FORM = { ...MISTAKE, warnsFrom: from(formRenders), preference: 1.25 };
const REMOUNTS = { shownFrom: remounts, warnsFrom: from(remounts), preference: 1 };
const WITH_PARENT = {
  title: (it: string) => `Memoise ${it}`,
  inManyPlaces: 'Keep the component from rendering with its parent',
};
const ONLY_WHAT_IT_SHOWS = { title: (it: string) => `Give ${it} only what it shows`, preference: 0.6 };

const KINDS = {
  'split-context': { ...MISTAKE, title: (it) => `Split ${it}` },
  'select-parts': { ...MISTAKE, title: (it) => `Let each reader select its part of ${it}` },
  'select-answer': { ...MISTAKE, title: (it) => `Select only what is shown of ${it}` },
  'take-setter': {
    ...MISTAKE,
    title: (it) => `Take only the setter in ${it}`,
    inManyPlaces: 'Take only the setter',
  },
  'memoise-value': { ...MISTAKE, title: (it) => `Keep the value of ${it} the same` },
  'keep-state': { ...MISTAKE, title: (it) => `Do not set ${it} to an equal copy` },
  'stable-selector': {
    ...MISTAKE,
    title: (it) => `Memoise the selector of ${it}`,
    inManyPlaces: 'Make the selector return the same object for the same data',
  },
  'stable-binding': {
    ...MISTAKE,
    title: (it) => `Keep the bound values of ${it} the same`,
    inManyPlaces: 'Keep the bound value the same',
  },
  'on-push': {
    ...MISTAKE,
    title: (it) => `Make ${it} OnPush`,
    inManyPlaces: 'Make the component OnPush, after any change that its place names,',
  },
  // A pass that does not run is better than any way of making it cheap.
  'run-outside': { ...IN_BULK, preference: 2, title: (it) => `Run ${it} outside Angular` },
  'coalesce-events': { ...IN_BULK, preference: 2, title: () => 'Turn on event coalescing' },
  'move-component': { ...REMOUNTS, title: (it) => `Move the components that ${it} makes out of it` },
  'stable-key': { ...REMOUNTS, title: (it) => `Keep the keys in ${it} the same` },
  'track-by-id': { ...REMOUNTS, title: (it) => `Track the rows of ${it} by id` },
  'watch-lower': { ...IN_A_FORM, title: (it) => `Watch ${it} in smaller components` },
  'fast-field': { ...IN_A_FORM, title: (it) => `Use FastField for the fields of ${it}` },
  // It takes its data from a provider, so it was meant to render only for that.
  'memo-reader': { ...MISTAKE, ...WITH_PARENT },
  memo: { ...IN_BULK, ...WITH_PARENT },
  // A `memo` that is there and does not work is worth a word at any size.
  'stable-props': { ...IN_BULK, ...WITH_PARENT, shownFrom: 1 },
  'thin-parent': { ...IN_BULK, ...ONLY_WHAT_IT_SHOWS },
  'read-above': { ...IN_BULK, ...ONLY_WHAT_IT_SHOWS },
  'keep-elements': {
    ...IN_BULK,
    title: (it) => `Keep the unchanged ${it} the same`,
    warnsFrom: from(bulkWithLibraries),
    preference: 0.5,
  },
} satisfies Record<string, KindOfFix>;

export type FixKind = keyof typeof KINDS;
export const FIX_KINDS: Record<FixKind, KindOfFix> = KINDS;

/** What to do, for the fixes whose worth is not in renders. */
const OTHER_TITLES = {
  'list-dependencies': (it: string) => `Say when the effect in ${it} is to run`,
  'stable-dependency': (it: string) => `End the loop in ${it}`,
  'break-circle': (it: string) => `End the loop in ${it}`,
  untracked: (it: string) => `End the loop in ${it}`,
  'add-dependency': (it: string) => `Add the missing dependency of ${it}`,
  'start-transition': (it: string) => `Keep the page on screen while ${it} waits`,
  'nearer-boundary': (it: string) => `Keep the page on screen while ${it} waits`,
  'computed-for-call': (it: string) => `Work out ${it} once`,
  'write-outside-pass': (it: string) => `Do not write ${it} after its check`,
  'share-list': (it: string) => `Keep the outer ${it}`,
  'pass-injector': (it: string) => `Let the existing ${it} be found`,
  'end-with-component': (it: string) => `End ${it} with its component`,
  'tell-angular': () => 'Tell Angular of each change',
};

export type AnyFixKind = FixKind | keyof typeof OTHER_TITLES;

export function titleOf(kind: AnyFixKind, subject: string): string {
  return kind in KINDS
    ? FIX_KINDS[kind as FixKind].title(subject)
    : OTHER_TITLES[kind as keyof typeof OTHER_TITLES](subject);
}

/** A change of the code that saves renders. */
export interface Fix extends Removal {
  kind: FixKind;
  /** The provider or the component whose code it changes. */
  target: Provider | Definition;
  /** What it would break, as a sentence. Null if nothing, or if the fix names the second change. */
  risk: string | null;
}

/** The same in two runs, also where lines have moved. */
export function keyOfFix({ kind, target: { facts } }: Fix): string {
  const file = facts.source?.url.split(/[?#]/)[0]!.split('/').at(-1);
  return `${kind} ${facts.type === 'provider' ? facts.token : facts.name} ${file}`;
}

/** The renders that it takes a cause from, whether or not they have another. */
export function reachOf({ removes }: Fix): number {
  return sumOf(removes.keys(), ({ renders }) => renders);
}

export function isFixOf(provider: Provider): (fix: Fix) => boolean {
  return ({ target }) => target.type === 'provider' && identityOf(target) === identityOf(provider);
}
