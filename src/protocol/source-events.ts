import { count, id, sourceLocation, z } from './fields.ts';

/** The two ends and the length of a function's text, by which it is found in a script. */
export const codeMark = z.object({ head: z.string().min(1), tail: z.string(), length: count });

/** How a component's source leads to a store's variable. */
const storeUse = z.object({
  /**
   * The store is the `argument` or the `result` of a call of one of the `names`, or the `holder` of a property of
   * that name. With `creation`, that call may be anywhere in the app. In Angular, the app's one such call has
   * `set-up` the store, or the subscriber has `injected` the result of one, into the field that `noun` names.
   */
  as: z.enum(['argument', 'result', 'holder', 'creation', 'set-up', 'injected']),
  names: z.array(z.string()),
  /** How the name of the package begins, where other libraries have functions of the same names. */
  from: z.string().optional(),
  /** What to call a result that has no variable. */
  noun: z.string().optional(),
  /** The variable names this path of the store, and not the store. */
  path: z.string().optional(),
});

/** Where some providers, definitions, scopes or subscriptions were written. */
const sourceClue = z.object({
  ids: z.array(id),
  code: codeMark.optional(),
  /** That function's name in the running script. */
  variable: z.string().optional(),
  /** Where that function's text names the entity, if it is not the function itself. */
  offset: count.optional(),
  /** A position from a stack. */
  position: sourceLocation.optional(),
  /** That position is only somewhere inside the function, whose start is the better place. */
  isInside: z.boolean().optional(),
  /** The present name may be a minifier's or a guess, so one from a source map is welcome. */
  names: z.enum(['component', 'context', 'context-variable', 'scope', 'store']).optional(),
  /** Where a component's element was written. If its code is a library's wrapper, the name there is the app's. */
  element: sourceLocation.optional(),
  /** Where React does not say that: the component that wrote the element, and the wrapper's `displayName`. */
  owner: z.object({ code: codeMark, displayName: z.string() }).optional(),
  /** The code is that of a subscriber of the store, which makes `count` such calls. This one has that `index`. */
  store: storeUse.extend({ index: count, count }).optional(),
  /** Where a context was first asked for, which names its variable. */
  firstUse: sourceLocation.optional(),
  /** The position is that of a call of `useContext` that found no provider. */
  isContextRead: z.boolean().optional(),
  /** The code is an Angular template, and the offset is that of an unstable binding. */
  isBinding: z.boolean().optional(),
  /** The code is only that of a component next to the entity, and tells no more than whose it is. */
  isNeighbour: z.boolean().optional(),
  /** The component was given a function, so an element inside it may have been written in that. */
  hasRenderProp: z.boolean().optional(),
  /** The code is that of a React component that has rendered again, and is to be read for the props that it writes. */
  isRender: z.boolean().optional(),
  /** The getters and methods that an Angular template calls, which are to be read for state from outside. */
  members: z.array(z.object({ name: z.string(), code: codeMark })).optional(),
  /** It is about no entity: a dev server has replaced some code, which may have moved earlier places. */
  isHotReload: z.boolean().optional(),
  /** Whose code this is says nothing about whose the entity is. */
  keepsOrigin: z.boolean().optional(),
});

/** Answered with `annotation` events, and never recorded itself. `scripts` adds to those named before. */
export const cluesEvent = z.object({
  type: z.literal('clues'),
  scripts: z.array(z.string()),
  clues: z.array(sourceClue),
});

export type CodeMark = z.infer<typeof codeMark>;
export type StoreUse = z.infer<typeof storeUse>;
export type SourceClue = z.infer<typeof sourceClue>;
