import { count, id, sourceLocation, z } from './fields.ts';

/** The two ends and the length of a function's text, by which it is found in a script. */
export const codeMark = z.object({ head: z.string().min(1), tail: z.string(), length: count });

/** How a React component's source leads to a store's variable. */
const storeUse = z.object({
  /**
   * The store is the `argument` or the `result` of a call of one of the `names`, or the `holder` of a property of
   * that name. With `creation`, that call may be anywhere in the app.
   */
  as: z.enum(['argument', 'result', 'holder', 'creation']),
  names: z.array(z.string()),
  /** What to call a result that has no variable. */
  noun: z.string().optional(),
  /** The variable names this path of the store, and not the store. */
  path: z.string().optional(),
});

/** The subscriber has `count` such stores, and this one has that `index`. */
const amongOthers = { index: count, count };
const countedStoreUse = storeUse.extend(amongOthers);

/** Absent for a function that has no text, as a bound one has none. */
const code = codeMark.optional();
/** The present name may be a minifier's or a guess, so one from the source is welcome. */
const mayRename = z.boolean();

/** A function, and its name in the running script. That tells it from others with the same text. */
const namedCode = z.object({ code, runningName: z.string().optional() });

/** What React tells of where a component is. */
const componentCode = namedCode.extend({
  /** A position from a stack, somewhere inside the function. */
  inside: sourceLocation.optional(),
  /** Where its element was written. If its code is a library's wrapper, the name there is the app's. */
  element: sourceLocation.optional(),
  /** Where React does not say that: the component that wrote the element, and the wrapper's `displayName`. */
  owner: z.object({ code: codeMark, displayName: z.string() }).optional(),
  /** It was given a function, so an element inside it may have been written in that. */
  hasRenderProp: z.boolean().optional(),
});

/** A question to the page's scripts and their source maps. */
const question = z.discriminatedUnion('kind', [
  /** Where is this React component, whose is it, and what is it called? */
  componentCode.extend({ kind: z.literal('component'), mayRename }),
  /** What is the component called that hosts this scope? */
  namedCode.extend({ kind: z.literal('scope') }),
  /** Which props does this component write that a hook cannot keep stable? */
  namedCode.extend({ kind: z.literal('render') }),
  /** What are these states of a React component called, and through which hook does it take these contexts? */
  z.object({
    kind: z.literal('hook-sites'),
    sites: z.array(
      z.object({ hook: count.optional(), tokenId: id.optional(), frames: z.array(sourceLocation) }),
    ),
  }),
  /** Where does this Angular class declare this field? With no name: where is this one of its effects that no field holds? */
  z.object({
    kind: z.literal('field'),
    code,
    name: z.string().optional(),
    index: count.optional(),
    count: count.optional(),
  }),
  /** Where is this provider's element, what is its context called, and which fields has its value? */
  z.object({
    kind: z.literal('context'),
    /** The component that has the element. */
    code,
    /** The code is only that of a component next to the element, and tells no more than whose that is. */
    isNeighbour: z.boolean().optional(),
    /** Where the code's text names the context. */
    offset: count.optional(),
    element: sourceLocation.optional(),
    /** The element is the context's own, and not that of a component around it, such as Redux's `Provider`. */
    isContextElement: z.boolean(),
    /** Where the context was first asked for, which names its variable too. */
    firstUse: sourceLocation.optional(),
    /** What would be better than its present name: its `variable`, or `anything`, such as its file's name. */
    renameTo: z.enum(['variable', 'anything']).optional(),
  }),
  /** Is this call of `useContext`, which found no provider, ready for that? */
  z.object({ kind: z.literal('context-read'), call: sourceLocation, mayRename }),
  /** Where is the store that has this function? */
  z.object({ kind: z.literal('store'), code, mayRename }),
  /** Which of the app's variables holds the store that this component uses? */
  z.object({ kind: z.literal('store-use'), subscriber: componentCode, use: countedStoreUse, mayRename }),
  /** Where is the app's one call of any of the `names`, which it imports from a package that begins with `from`? */
  z.object({ kind: z.literal('store-set-up'), names: z.array(z.string()), from: z.string() }),
  /** Which store does this Angular class inject into `field`? One of the functions `madeBy` made it. */
  z.object({
    kind: z.literal('store-injection'),
    code,
    madeBy: z.array(z.string()),
    field: z.string().optional(),
    ...amongOthers,
  }),
  /** Where is this Angular class or token? With `keepsOrigin`, the page knows better whose it is. */
  z.object({ kind: z.literal('class'), code, mayRename, keepsOrigin: z.boolean() }),
  /** Whose is this code? An entity that has none of its own is taken to have the same author. */
  z.object({ kind: z.literal('neighbour'), code }),
  /** Which line is this position from a stack? */
  z.object({ kind: z.literal('position'), position: sourceLocation }),
  /** Which line of an Angular template is the binding at this offset of its compiled function? */
  z.object({ kind: z.literal('binding'), code, offset: count }),
  /** Do these getters and methods, which an Angular template calls, read state from outside? */
  z.object({ kind: z.literal('members'), members: z.array(z.object({ name: z.string(), code: codeMark })) }),
  /** A dev server has replaced some code. Where have the earlier answers moved to? */
  z.object({ kind: z.literal('hot-reload') }),
]);

/** A question, and the providers, definitions, scopes or subscriptions that get its answer. */
const sourceClue = z.object({ ids: z.array(id), question });

/** Answered with `annotation` events, and never recorded itself. `scripts` adds to those named before. */
export const cluesEvent = z.object({
  type: z.literal('clues'),
  scripts: z.array(z.string()),
  clues: z.array(sourceClue),
});

/** The app's files as the page ran them, so that a patch is made only for the same text. */
export const filesEvent = z.object({
  type: z.literal('files'),
  files: z.array(z.object({ url: z.string(), fingerprint: z.string() })),
});

export type CodeMark = z.infer<typeof codeMark>;
export type NamedCode = z.infer<typeof namedCode>;
export type ComponentCode = z.infer<typeof componentCode>;
export type StoreUse = z.infer<typeof storeUse>;
export type CountedStoreUse = z.infer<typeof countedStoreUse>;
export type SourceQuestion = z.infer<typeof question>;
export type QuestionOf<Kind extends SourceQuestion['kind']> = Extract<SourceQuestion, { kind: Kind }>;
export type SourceClue = z.infer<typeof sourceClue>;
