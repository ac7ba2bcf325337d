import { count, duration, id, path, preview, time, valueRows, z } from './fields.ts';
import { codeMark } from './source-events.ts';
import { write } from './write.ts';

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

/** A dependency of `useMemo` or `useCallback` that has new data, or only a new identity. */
const dependency = z.object({ name: z.string(), kind: z.enum(['changed', 'recreated']) });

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
  /** The value is a state of the component that provides it. */
  isState: z.boolean().optional(),
  /** The value comes from this prop of that component. */
  fromProp: z.string().optional(),
  /** The diff reached its work limit: a listed path may stand for a branch that was not compared. */
  truncated: z.boolean().optional(),
  /** The action or command behind it, such as `[Cart] Add` or `setState @@REPLACE`. */
  action: z.string().optional(),
  /** It was asked for and vetoed. The value is as before. */
  refused: z.boolean().optional(),
  /** Absent in a trace that was recorded before writers were. */
  writes: z.array(write).optional(),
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
  z.object({ kind: z.literal('state'), names: z.array(z.string()).optional() }),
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
  /** Such as `click listener`, `markForCheck`, `forceUpdate`, `hot reload`. */
  z.object({ kind: z.literal('other'), label: z.string() }),
]);

const verdict = z.enum(['mount', 'needed', 'unread', 'same-output', 'unknown']);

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
   * The verdict is `otherwise` if all of these effects are libraries'. One of the app's makes it its `ifApps`.
   * The session decides that from source maps, so this is never recorded.
   */
  undecided: z
    .object({ effects: z.array(codeMark.extend({ ifApps: verdict })), otherwise: verdict })
    .optional(),
});

export const commitEvent = z.object({
  type: z.literal('commit'),
  app: id,
  /** When it reached the screen. */
  time,
  /** How long its renders took, ending at `time`. */
  duration: duration.optional(),
  /** The click or key that caused it. Absent where none is known to have. */
  action: id.optional(),
  renders: z.array(renderGroup),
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
  runs: count.optional(),
  renders: count,
  result: preview.optional(),
});

/** The user clicked or typed. One with an `id` that is known renames it, as when a press ends as a click. */
export const actionEvent = z.object({
  type: z.literal('action'),
  id: id.optional(),
  time,
  name: z.string(),
  /** Such as `button#add`. */
  target: z.string(),
  /** The text of a button or link. */
  label: z.string().optional(),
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
export type CommitEvent = z.infer<typeof commitEvent>;
export type LifecycleEvent = z.infer<typeof lifecycleEvent>;
export type SelectionEvent = z.infer<typeof selectionEvent>;
export type ActionEvent = z.infer<typeof actionEvent>;
