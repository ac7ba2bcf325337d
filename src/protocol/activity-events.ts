import {
  count,
  duration,
  id,
  packageName,
  path,
  preview,
  sourceLocation,
  time,
  valueRows,
  z,
} from './fields.ts';
import { renderDetail } from './render-detail.ts';
import { codeMark } from './source-events.ts';
import { remountReason } from './symptom-events.ts';
import { stack, write } from './write.ts';

const changedPath = z.object({
  path,
  /** `before` is absent for an added key, `after` for a removed one. */
  before: preview.optional(),
  after: preview.optional(),
  /** While recording: what lies beneath a new object. */
  rows: valueRows.optional(),
  /** The object that holds it was written to, and not replaced. */
  inPlace: z.boolean().optional(),
});

/** A dependency of `useMemo` or `useCallback` that has new data, is made anew with the same, or is a state that was set to a copy. */
const dependency = z.object({
  name: z.string(),
  kind: z.enum(['changed', 'recreated', 'copied']),
  /** What a function does with one that has changed: it `reads` it, or only `sets` that state from it. */
  use: z.enum(['reads', 'sets', 'none']).optional(),
});

/** Who was not told of a change in place: a reader, a `useMemo`, a `memo` component, a store's selector, or all readers of a signal. */
const missedBy = z.object({
  by: z.enum(['reader', 'memo', 'props', 'selector', 'signal']),
  consumer: id.optional(),
  /** For selectors: the outermost object that kept its identity. */
  keptAt: path.optional(),
});

/** A provider got a new value. With no `paths` and no cut, only identities changed. */
export const changeEvent = z.object({
  type: z.literal('change'),
  id,
  provider: id,
  time,
  /** The deepest paths that changed. */
  paths: z.array(changedPath),
  /** Functions that only have a new identity. */
  recreated: z.array(path).optional(),
  /** The value, and those of its functions, that are memoised already, with what made each anew. */
  memos: z.array(z.object({ path, dependencies: z.array(dependency) })).optional(),
  /** All that was new to the component that provides it was a state that had been set to a copy with the same data. */
  isStateCopy: z.boolean().optional(),
  /** The value comes from this prop of that component. */
  fromProp: z.string().optional(),
  /** The diff reached its work limit: a listed path may stand for a branch that was not compared. */
  truncated: z.boolean().optional(),
  /** The action or command behind it, such as `[Cart] Add` or `setState @@REPLACE`. */
  action: z.string().optional(),
  /** It was asked for and vetoed. The value is as before. */
  refused: z.boolean().optional(),
  writes: z.array(write),
  /** Set where data that ought to be replaced was changed in place. */
  missedBy: z.array(missedBy).optional(),
  /** The new value is a store or a client that this component made as it rendered, and keeps nowhere. */
  madeAnewIn: id.optional(),
});

export const emissionEvent = z.object({
  type: z.literal('emission'),
  provider: id,
  time,
  /** The emitter's event, as a path. */
  path,
  payload: preview.optional(),
});

const cause = z.discriminatedUnion('kind', [
  /** `effectOf` is the consumer whose effect or lifecycle hook set it. Absent where none did, or that is unknown. */
  z.object({
    kind: z.literal('state'),
    names: z.array(z.string()).optional(),
    /** In place of names: the positions of the states among a function's hooks. */
    hooks: z.array(count).optional(),
    effectOf: id.optional(),
  }),
  /** `recreated` are those of `names` that only have a new identity. */
  z.object({
    kind: z.literal('props'),
    names: z.array(z.string()),
    recreated: z.array(z.string()).optional(),
  }),
  /** The parent rendered and passed equal props. In Angular: a pass reached a component that is always checked. */
  z.object({ kind: z.literal('parent') }),
  /** `read` says whether it reads a path that changed. Null is unknown. */
  z.object({
    kind: z.literal('provider'),
    provider: id,
    change: id.optional(),
    read: z.boolean().nullable(),
  }),
  /** A selector gave a new result. `sameData`: a new object with equal data. */
  z.object({
    kind: z.literal('selector'),
    provider: id,
    change: id.optional(),
    sameData: z.boolean().optional(),
  }),
  z.object({ kind: z.literal('hot-reload') }),
  /** It took the place of its like. That `symptom` tells whose code is to blame. */
  z.object({ kind: z.literal('remount'), because: remountReason, symptom: id }),
  /**
   * In React, no state, prop or context explains it. A class was then rendered by `forceUpdate`, and a function by
   * React itself, for a deferred value or a retry. Legacy context looks the same as either.
   */
  z.object({ kind: z.literal('forced'), by: z.enum(['force-update', 'react']) }),
  /** In Angular, a listener in the component's template ran. */
  z.object({ kind: z.literal('listener'), event: z.string() }),
  /** In Angular, `markForCheck`, an `async` pipe or a listener beneath it marked the view. */
  z.object({ kind: z.literal('marked') }),
  /** In Angular, the template read a signal that belongs to neither the component nor a provider. */
  z.object({ kind: z.literal('signal') }),
  /** In Angular, the objects in these inputs were changed in place. */
  z.object({ kind: z.literal('in-place'), names: z.array(z.string()) }),
  /** In Angular, these plain fields of services changed, such as `Cart.total`, and no `change` event tells of it. */
  z.object({ kind: z.literal('service-fields'), names: z.array(z.string()) }),
]);

const verdict = z.enum(['mount', 'remount', 'needed', 'unread', 'same-output', 'unknown']);

/** Renders of one commit with the same verdict and causes. */
const renderGroup = z.object({
  verdict,
  causes: z.array(cause),
  consumers: z.array(id),
  /** Each render's own time, without its children, in the order of `consumers`. Absent where not measured. */
  durations: z.array(duration).optional(),
  /** These durations are estimates, from a sample of the same template's checks. */
  estimated: z.boolean().optional(),
  /**
   * The verdict depends on who wrote the effects that ran, which the session finds out from source maps. So this is
   * never recorded. An effect in the app's code gives its `verdictIfAppCode`. If all are in libraries, it is `otherwise`.
   */
  undecided: z
    .object({ effects: z.array(codeMark.extend({ verdictIfAppCode: verdict })), otherwise: verdict })
    .optional(),
});

/** What started a change detection pass. */
const passStart = z.object({
  /** `call` is the app's own call, such as `detectChanges` or `markForCheck`. */
  kind: z.enum(['event', 'timer', 'frame', 'request', 'promise', 'signal', 'load', 'call']),
  /** Such as `mousemove`, `setInterval` or `XMLHttpRequest`. */
  name: z.string(),
  /** The line of the app's own code that set it up, and the function around that line. Absent where unknown. */
  source: sourceLocation.optional(),
  setUpIn: z.string().optional(),
  /** The library that set it up, where none of the app's code was on the stack. */
  package: packageName.optional(),
  /** zone.js started it, because that code ran inside `NgZone`. */
  byZone: z.boolean().optional(),
  /** That code also set up a request or another kind of timer, which would follow it out of the zone. */
  setsUpMore: z.boolean().optional(),
  /** It changed nothing, and event coalescing would have made one pass of it and its neighbour. */
  isCoalescible: z.boolean().optional(),
  stack: stack.optional(),
});

export const commitEvent = z.object({
  type: z.literal('commit'),
  app: id,
  /** When it reached the screen. */
  time,
  /** How long its renders took, ending at `time`. */
  duration: duration.optional(),
  /** The action that caused it. Absent where none is known to have. */
  action: id.optional(),
  /** Only in Angular. Absent where unknown. */
  startedBy: passStart.optional(),
  /** How many of its verdicts are taken from earlier renders of their kind. A recording has none. */
  sampled: count.optional(),
  renders: z.array(renderGroup),
  details: z.array(renderDetail).optional(),
});

/** While recording: an effect or lifecycle hook ran, such as `layout effect` or `ngOnInit`. */
export const lifecycleEvent = z.object({
  type: z.literal('lifecycle'),
  consumer: id,
  name: z.string(),
  time,
  duration: duration.optional(),
});

/** A subscription's selector ran `runs` more times, and caused `renders` more renders. */
export const selectionEvent = z.object({
  type: z.literal('selection'),
  subscription: id,
  /** That of the commit which it belongs to, if there is one. */
  time,
  runs: count.optional(),
  renders: count,
  result: preview.optional(),
});

/** The user clicked, typed, dragged or scrolled. A second event with the same `id` renames it, as when a press ends as a click. */
export const actionEvent = z.object({
  type: z.literal('action'),
  id,
  time,
  /** Such as `click`, `keydown Enter`, `drag`, `wheel` or `scroll`. */
  name: z.string(),
  /** Such as `button#add`. */
  target: z.string(),
  /** The text of a button or link. */
  label: z.string().optional(),
  /** Tells two controls with one label apart, by where they stand. */
  place: count.optional(),
  /** Its commits are a guess from their times. The page never sets this. */
  byTime: z.literal(true).optional(),
});

/** While recording: a provider's value when it was first seen. */
export const valueEvent = z.object({ type: z.literal('value'), provider: id, rows: valueRows });

export type ChangedPath = z.infer<typeof changedPath>;
export type MissedBy = z.infer<typeof missedBy>;
export type Dependency = z.infer<typeof dependency>;
export type ChangeEvent = z.infer<typeof changeEvent>;
export type EmissionEvent = z.infer<typeof emissionEvent>;
export type Cause = z.infer<typeof cause>;
export type Verdict = z.infer<typeof verdict>;
export type RenderGroup = z.infer<typeof renderGroup>;
export type Undecided = NonNullable<RenderGroup['undecided']>;
export type PassStart = z.infer<typeof passStart>;
export type CommitEvent = z.infer<typeof commitEvent>;
export type LifecycleEvent = z.infer<typeof lifecycleEvent>;
export type SelectionEvent = z.infer<typeof selectionEvent>;
export type ActionEvent = z.infer<typeof actionEvent>;
