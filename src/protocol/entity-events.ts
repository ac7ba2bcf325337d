import { count, framework, id, origin, packageName, path, preview, sourceLocation, z } from './fields.ts';

// Each event here declares an entity, or replaces the facts of the one with the same id.
// What an event refers to must have been declared before it, unless its comment says "any order".

/** One React root, or one Angular platform. */
export const appEvent = z.object({
  type: z.literal('app'),
  id,
  framework,
  name: z.string(),
  version: z.string().optional(),
  build: z.enum(['development', 'profiling', 'production', 'unknown']),
});

export const scopeEvent = z.object({
  type: z.literal('scope'),
  id,
  app: id,
  /** The next scope out. The outermost context provider has none. */
  parent: id.nullable(),
  kind: z.enum(['provider', 'root', 'platform', 'module', 'route', 'environment', 'element']),
  /** The component that renders the provider, or the injector's own name or host component. */
  name: z.string(),
  /** That component's instance. Any order. */
  host: id.optional(),
});

/** A variable that a memo uses and does not list, itself or `through` another function of the component. */
const missingDependency = z.object({
  name: z.string(),
  through: z.string().optional(),
  /** A state or a prop by its name, or the `field` of what the hook of that name returns. */
  from: z.object({
    kind: z.enum(['state', 'prop', 'hook']),
    name: z.string(),
    argument: z.string().optional(),
    field: z.string().optional(),
  }),
});

/** The `useMemo` or `useCallback` behind a context's value, or behind one `field` of it. `source` is its list. */
const memoReading = z.object({
  field: z.string(),
  hook: z.string(),
  source: sourceLocation,
  missing: z.array(missingDependency),
});

export const providerEvent = z.object({
  type: z.literal('provider'),
  id,
  scope: id,
  token: z.string(),
  /** Equal for providers of the same token object. Names can collide. */
  tokenId: id,
  /** The author did not write this name. */
  inferred: z.boolean().optional(),
  kind: z.enum(['context', 'store', 'emitter', 'injectable']),
  recipe: z.enum(['class', 'useClass', 'useValue', 'useExisting', 'useFactory']).optional(),
  multi: z.boolean().optional(),
  /** Listed in `viewProviders`. */
  view: z.boolean().optional(),
  /** False until something has asked for a lazy provider. */
  created: z.boolean().optional(),
  /** The token declares `providedIn: 'root'`. */
  providedInRoot: z.boolean().optional(),
  /** For a token that the root provides too: the NgModule whose `providers` list it again in this injector. */
  listedIn: z.string().optional(),
  /** The root has imported that NgModule as well. */
  importedAgain: z.boolean().optional(),
  /** It took the place of the provider `of`, because `owner` declares `component` inside itself or gives it a new key. */
  remount: z
    .object({
      of: id,
      because: z.enum(['inline-component', 'unstable-key']),
      owner: id,
      component: id.optional(),
      lostState: z.boolean(),
    })
    .optional(),
  origin: origin.optional(),
  package: packageName.optional(),
  source: sourceLocation.optional(),
  /** The library behind a store or emitter, and facts about its set-up, such as `storage`. */
  store: z.object({ library: z.string(), details: z.record(z.string(), z.string()).optional() }).optional(),
  /** Providers whose values this one is computed from. Any order. */
  derivesFrom: z.array(id).optional(),
  /** All fields of a context's value, as the app's source writes them. Absent where it does not show them all. */
  fields: z.array(z.string()).optional(),
  memoReadings: z.array(memoReading).optional(),
  /** This list of a `multi` token was used, and lacks these `members` of the outer one, which is `provider`. */
  hides: z
    .object({
      provider: id,
      members: z.array(z.string()),
      /** The NgModule whose `providers` begin this list, and the definition of the one that imports it. */
      listedIn: z.string().optional(),
      importedBy: id.optional(),
      hasOwnMembers: z.boolean(),
    })
    .optional(),
});

/** Something that an Angular template reads, and that can change without marking its component. */
const plainState = z.object({
  /** A field, an input or a pipe, or a service's field as `Prefs.size`. */
  name: z.string(),
  kind: z.enum(['field', 'input', 'service', 'pipe']),
  /** For a field that a host binding shows: the class that has it. */
  of: z.string().optional(),
  /** The object stays the same, and what is in it changes. */
  inPlace: z.boolean().optional(),
  /** Where the class writes it, such as `subscribe`, `setInterval` or `await`. */
  writtenIn: z.string().optional(),
  /** It changed the screen in a check that OnPush would have skipped. Otherwise only the code shows it. */
  seen: z.boolean().optional(),
});

/** A part of an Angular template behind which lies something that could not be read. */
const blindSpot = z.object({
  /**
   * An outlet of `routes`, something that creates `dynamic` components, a `deferred` block that was not loaded, a
   * read of one of the `browser`'s objects, or a field that a `branch` which was never shown may read.
   */
  kind: z.enum(['routes', 'dynamic', 'deferred', 'browser', 'branch']),
  name: z.string(),
});

/** What a check of an Angular template can reach, whether or not the recording did. */
const templateReach = z.object({
  /** The definitions of the components in it that are not OnPush. Any order. */
  children: z.array(id),
  /** The getters and methods that it calls. */
  members: z.array(z.string()),
  blindSpots: z.array(blindSpot),
});

/** One of those members, whose source was read. `outside` is what it reads that lies in no field, such as `location`. */
const memberReading = z.object({ name: z.string(), outside: z.string().optional() });

/** A prop that a React component writes, and that `useCallback` or `useMemo` alone cannot keep stable. */
const unsafeProp = z.object({
  name: z.string(),
  /** It is made where no hook can be called. */
  madeIn: z.enum(['loop', 'callback']).optional(),
  /** The variables of the render that it uses, and that a handler or an effect writes. */
  variables: z.array(z.string()),
});

const lineAndColumn = sourceLocation.omit({ url: true });

/** A call of a hook in a React component. */
const hookCall = lineAndColumn.extend({
  name: z.string(),
  /** The variables that it, or a hook of the app's behind it, is called with: those of contexts, atoms and stores. */
  names: z.array(z.string()),
  /** The packages of the libraries' hooks that it comes to. */
  packages: z.array(z.string()),
  /** The fields or indexes of its result that are used. Absent where the result is used whole. */
  takes: z.array(z.string()).optional(),
  /** Only handlers use its result. */
  isForHandlers: z.boolean().optional(),
});

/** A state of a React component by its position among the hooks, or a context by its token. */
const hookSite = z.object({
  hook: count.optional(),
  tokenId: id.optional(),
  /** Such as `useCart.items` for a state, and `useNavigate` for a context. */
  name: z.string(),
  source: sourceLocation.optional(),
});

/** An element of a component, in the JSX of another. */
const writtenElement = lineAndColumn.extend({
  tag: z.string(),
  props: z.array(z.string()),
  spreads: z.boolean().optional(),
});

/** What the source of a React component shows. */
const renderCode = z.object({
  source: sourceLocation.optional(),
  isClass: z.boolean().optional(),
  unsafeProps: z.array(unsafeProp),
  hooks: z.array(hookCall).optional(),
  elements: z.array(writtenElement).optional(),
});

/** A binding of an Angular template that makes a new value with the same data on each check. */
const unstableBinding = z.object({
  kind: z.enum(['array', 'object', 'observable']),
  /** The bound property. Absent for an interpolation or a pipe's argument. */
  name: z.string().optional(),
  /** For an input: the field behind it, by which the causes of the child's checks name it. */
  field: z.string().optional(),
  /** It is the argument of an `async` pipe, which subscribes again each time. */
  async: z.boolean().optional(),
  /** The calls or the getter in its expression, such as `menu.getAll()`. */
  madeBy: z.array(z.string()),
});

/** What the instances of one component, directive, pipe or service share. */
export const definitionEvent = z.object({
  type: z.literal('definition'),
  id,
  name: z.string(),
  inferred: z.boolean().optional(),
  kind: z.enum(['component', 'directive', 'pipe', 'service']),
  /** `memo`, `PureComponent` or OnPush. */
  skipsEqualInputs: z.boolean().optional(),
  /** React Compiler has memoised what it makes. */
  compiled: z.boolean().optional(),
  /** The app declared it with a library's function, such as `styled`, and its render runs that library's code. */
  wrapper: z.boolean().optional(),
  /** It is the app's, and a library's function makes its element and its props. */
  placedByLibrary: z.boolean().optional(),
  plainState: z.array(plainState).optional(),
  /** Present once its template has been read for what OnPush would freeze. */
  template: templateReach.optional(),
  memberReadings: z.array(memberReading).optional(),
  /** Present once its source has been read. That takes a source map. */
  renderCode: renderCode.optional(),
  hookSites: z.array(hookSite).optional(),
  unstableBindings: z.array(unstableBinding).optional(),
  /** Where the first of those is in the template. Only a source map tells. */
  bindingSource: sourceLocation.optional(),
  origin: origin.optional(),
  package: packageName.optional(),
  source: sourceLocation.optional(),
});

export const consumerEvent = z.object({
  type: z.literal('consumer'),
  id,
  app: id,
  definition: id,
  /** The nearest component above. */
  parent: id.nullable(),
  /** The component whose code or template has this one in it, where that is not `parent`. */
  owner: id.optional(),
  /** The nearest scope. */
  scope: id.nullable(),
  key: z.string().optional(),
  /** For a service or a factory: the provider whose value it is. Any order. */
  provider: id.optional(),
  /** The instance that stood in this place until the same commit. */
  remountOf: id.optional(),
});

export const subscriptionEvent = z.object({
  type: z.literal('subscription'),
  id,
  consumer: id,
  /** Null where nothing provides the token. */
  provider: id.nullable(),
  /** The token's name, where `provider` is null. */
  token: z.string().optional(),
  /** As a provider of that token would have it. */
  tokenId: id.optional(),
  /** With an `empty` default: the code that reads it tests for that. */
  handled: z.boolean().optional(),
  /** With an `empty` default: it is `undefined`, as `createContext()` leaves it. */
  hasNoDefault: z.boolean().optional(),
  /** How: `useContext`, `contextType`, `inject`, `signal`, `async pipe`, `listener`, `useSelector`, … */
  via: z.string(),
  /** The app's version of that hook cannot be given a selector, though a later one can. */
  takesNoSelector: z.boolean().optional(),
  /** The deepest paths read. Empty where it only holds the value, as an injection does. Null is unknown. */
  paths: z.array(path).nullable(),
  /** Why `paths` is null. */
  unknownReason: z.string().optional(),
  /** With no provider: it got a real `default`, an `empty` one (null, undefined), an `optional` null, or it `failed`. */
  missing: z.enum(['default', 'empty', 'optional', 'failed']).optional(),
  /** With no provider: a hot reload came before it, which may have left two versions of the context. */
  afterHotReload: z.boolean().optional(),
  /** With a `failed` injection: the consumer whose code was having this one made, as by opening a dialog. */
  madeBy: id.optional(),
  /** Its provider was found, but could not create the value. */
  threw: z.boolean().optional(),
  flags: z.array(z.enum(['Optional', 'Self', 'SkipSelf', 'Host'])).optional(),
  /** The scopes that were searched, nearest first, and the providers of this token that were passed over. Any order. */
  resolution: z
    .object({
      searched: z.array(id),
      /** Those beyond the one that was found. */
      shadowed: z.array(id),
      /** Those that the search would have found first, but for a flag or for being in `viewProviders`. */
      skipped: z
        .array(z.object({ provider: id, because: z.enum(['SkipSelf', 'Self', 'Host', 'viewProviders']) }))
        .optional(),
    })
    .optional(),
  selector: z
    .object({
      name: z.string().optional(),
      text: z.string().optional(),
      /** A selector map: label to path. */
      labels: z.record(z.string(), path).optional(),
      result: preview.optional(),
    })
    .optional(),
  /** For one listener or one RxJS subscription. Each is a subscription of its own. */
  listens: z
    .object({
      /** Equal for subscriptions to the same observable object. Absent for an emitter's listener. */
      observable: id.optional(),
      /** The same call of `subscribe` has reached another provider first. */
      isSecondary: z.boolean().optional(),
      addedIn: z.enum(['render', 'effect', 'constructor', 'hook', 'template', 'handler', 'unknown']),
      /** The `takeUntil` or the like in its pipe, and a later operator that can outlast it. */
      takeUntil: z.object({ name: z.string(), before: z.string().optional() }).optional(),
      /** The app unsubscribed, but an operator such as `shareReplay` stayed subscribed to the source. */
      keptByOperator: z.boolean().optional(),
    })
    .optional(),
  /** For an `async` pipe that is a duplicate: where it is in the template. */
  bindingSource: sourceLocation.optional(),
  /** Whose code asked: a component of the app may do so through a library's hook. */
  origin: origin.optional(),
  package: packageName.optional(),
  source: sourceLocation.optional(),
});

/** What a source map adds to a scope, provider, definition or subscription. It outlasts later declarations. */
export const annotationEvent = z.object({
  type: z.literal('annotation'),
  id,
  name: z.string().optional(),
  inferred: z.boolean().optional(),
  wrapper: z.boolean().optional(),
  placedByLibrary: z.boolean().optional(),
  handled: z.boolean().optional(),
  memberReadings: z.array(memberReading).optional(),
  renderCode: renderCode.optional(),
  hookSites: z.array(hookSite).optional(),
  fields: z.array(z.string()).optional(),
  memoReadings: z.array(memoReading).optional(),
  bindingSource: sourceLocation.optional(),
  origin: origin.optional(),
  package: packageName.optional(),
  source: sourceLocation.optional(),
});

export type AppEvent = z.infer<typeof appEvent>;
export type ScopeEvent = z.infer<typeof scopeEvent>;
export type ProviderEvent = z.infer<typeof providerEvent>;
export type DefinitionEvent = z.infer<typeof definitionEvent>;
export type PlainState = z.infer<typeof plainState>;
export type BlindSpot = z.infer<typeof blindSpot>;
export type MemberReading = z.infer<typeof memberReading>;
export type MemoReading = z.infer<typeof memoReading>;
export type MissingDependency = z.infer<typeof missingDependency>;
export type UnsafeProp = z.infer<typeof unsafeProp>;
export type HookSite = z.infer<typeof hookSite>;
export type HookCall = z.infer<typeof hookCall>;
export type WrittenElement = z.infer<typeof writtenElement>;
export type RenderCode = z.infer<typeof renderCode>;
export type UnstableBinding = z.infer<typeof unstableBinding>;
export type Skipped = NonNullable<NonNullable<SubscriptionEvent['resolution']>['skipped']>[number];
export type ConsumerEvent = z.infer<typeof consumerEvent>;
export type SubscriptionEvent = z.infer<typeof subscriptionEvent>;
export type AnnotationEvent = z.infer<typeof annotationEvent>;
