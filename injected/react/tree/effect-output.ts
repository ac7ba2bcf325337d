// A render that left its elements as they were can still show something new through an effect, such as one that
// draws on a canvas. But many libraries run an effect after every render, and that is only part of its cost.
import type { Cause, Undecided } from '../../../src/protocol/events.ts';
import { pathSteps, stepKey } from '../../../src/protocol/paths.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { sourceOf } from '../../values/fields.ts';
import type { FieldsCopy } from '../../values/in-place.ts';
import { CLASS, type Fiber, flagsOf } from '../internals.ts';
import { type RunningEffect, runningEffectsOf } from '../running-effects.ts';
import { likenessOf, NEW_DATA, SAME_DATA } from '../same-data.ts';
import type { ValueCopies } from './held-values.ts';
import { hasCanvas } from './host-output.ts';
import type { Instance } from './instances.ts';
import { isHandler } from './render-cause.ts';
import { CHANGED, IF_APPS_EFFECT, IN_DOUBT, type Output, SAME } from './verdict.ts';

/** How many of a UI kit's components may lie between an element and the component that wrote it. */
const MOST_WRAPPERS = 30;

export interface Render {
  instance: Instance;
  previous: Fiber;
  causes: Cause[];
  /** Its state, its props or a path that it reads has changed in data. */
  hasNewData: boolean;
}

interface Code {
  text: string;
  /** How the session is asked about it, by the verdict that follows if it is the app's. */
  marks: Record<'needed' | 'unknown', Undecided['effects'][number]> | undefined;
  /** It is written in the component, and not in a hook that the component calls. */
  isOwn: boolean;
}

function didUpdateOf({ stateNode }: Fiber): unknown {
  return (stateNode as { componentDidUpdate?: unknown }).componentDidUpdate;
}

/** Whether an effect uses a prop or a field, by its name or by the one that a minifier gave it: `{ draw: t }`. */
function mentions(effect: string, key: string, component: string): boolean {
  if (!/^[\w$]+$/.test(key)) return false;
  const name = key.replaceAll('$', '\\$');
  const alias = new RegExp(String.raw`[{,]${name}:([\w$]{1,2})[,}=]`)
    .exec(component)?.[1]
    ?.replaceAll('$', '\\$');
  // `latest.current = name` only keeps it for later.
  return new RegExp(String.raw`(?<![\w$]|\.current\s*=\s*)(?:${name}|${alias ?? name})(?![\w$])`).test(
    effect,
  );
}

/** What an effect may use though the render had no new data: new functions in props or a context, and unread fields. */
function namesOfUnreadNews({ instance, causes }: Render): Record<'props' | 'functions' | 'fields', string[]> {
  const lastKey = (path: string): string => stepKey(pathSteps(path).at(-1) ?? '');
  const [props, functions, fields]: [string[], string[], string[]] = [[], [], []];
  const given = instance.fiber.memoizedProps;
  for (const cause of causes) {
    if (cause.kind === 'props') {
      const isClosure = (name: string): boolean =>
        typeof given[name] === 'function' && name !== 'ref' && !isHandler(name, given[name]);
      props.push(...(cause.recreated ?? []).filter(isClosure));
    } else if (cause.kind === 'provider') {
      const change = instance.reads.find(({ provided }) => provided?.id === cause.provider)?.provided?.change;
      functions.push(...(change?.recreated ?? []).map(lastKey).filter((name) => !/^on[A-Z]/.test(name)));
      fields.push(...(change?.changed ?? []).map(({ path }) => stepKey(pathSteps(path)[0] ?? '')));
    }
  }
  return { props, functions, fields };
}

/** Says what came of the effects and refs of a render whose elements stayed the same. */
export class EffectOutputs {
  /** The effects behind each `IF_APPS_EFFECT` so far. Only a source map can tell whose they are. */
  readonly undecided: Undecided['effects'] = [];
  private readonly copies: ValueCopies;
  private readonly codes = new WeakMap<object, Map<string, Code>>();

  constructor(copies: ValueCopies) {
    this.copies = copies;
  }

  /** An element beneath `nearest` has another ref than before, so React sets it again. */
  noteRef(ref: unknown, oldRef: unknown, nearest: Instance | null): void {
    const isRecreated = typeof ref === 'function' && typeof oldRef === 'function';
    let instance = nearest;
    for (let depth = 0; instance?.causes && depth < MOST_WRAPPERS; depth++, instance = instance.parent) {
      const isOwn = isRecreated && this.codeOf(instance, ref).isOwn;
      if (isOwn || !isRecreated || depth === 0) (instance.newRefs ??= []).push(isRecreated ? ref : null);
      if (isOwn) return;
    }
  }

  of(render: Render): Output {
    const { instance, previous, hasNewData } = render;
    const { fiber, definition, app, bindings } = instance;
    if (fiber.tag === CLASS && (flagsOf(fiber) & app.dialect.callback) !== 0) return CHANGED;
    const effects = runningEffectsOf(fiber, previous, app.dialect, bindings?.claimedEffects);
    const addEffect = (create: unknown): unknown => effects.push({ create, deps: null, previousDeps: null });
    if (definition.lifecycle?.update) addEffect(didUpdateOf(fiber));
    for (const ref of instance.newRefs ?? []) {
      if (ref !== null) addEffect(ref);
      else if (hasNewData) return CHANGED;
    }
    let output: Output = SAME;
    for (let index = 0; index < effects.length && output !== CHANGED; index++) {
      const effect = effects[index]!;
      const code = this.codeOf(instance, effect.create);
      const own = hasNewData ? this.withNewData(effect, code) : this.withSameData(effect, code, render);
      if (own > output) output = own;
    }
    return output;
  }

  private withNewData({ deps, previousDeps }: RunningEffect, code: Code): Output {
    if (code.isOwn || (deps !== null && likenessOf(previousDeps, deps) !== SAME_DATA)) return CHANGED;
    return this.ifApps(code);
  }

  private withSameData({ deps, previousDeps }: RunningEffect, code: Code, render: Render): Output {
    const { instance } = render;
    const { held } = instance;
    const wasWritten = (copy: FieldsCopy): boolean => this.copies.changesSince(copy).length > 0;
    if (held?.props.some(wasWritten)) return code.isOwn ? CHANGED : this.ifApps(code);
    const likeness = deps === null ? SAME_DATA : likenessOf(previousDeps, deps);
    const { props, functions, fields } = namesOfUnreadNews(render);
    const isMentioned = (name: string): boolean => mentions(code.text, name, instance.definition.source);
    // A library writes to its own state and contexts all the time.
    if (likeness === NEW_DATA || held?.others.some(wasWritten) || fields.some(isMentioned))
      return this.ifApps(code);
    // A new function can carry new data in its closure, which nothing shows.
    if (props.some(isMentioned)) return IN_DOUBT;
    const copies = held ? [...held.props, ...held.others] : [];
    const isPartlySeen = copies.some(({ isPartial }) => isPartial);
    // It may draw something that comes from where we cannot look, such as a module's variable.
    const mayDrawUnseen = isPartlySeen || props.length + functions.length > 0 || copies.length === 0;
    if (mayDrawUnseen && hasCanvas(instance.fiber)) return IN_DOUBT;
    const isUnsure = likeness !== SAME_DATA || isPartlySeen || functions.some(isMentioned);
    return isUnsure ? this.ifApps(code, 'unknown') : SAME;
  }

  private ifApps({ marks }: Code, verdict: 'needed' | 'unknown' = 'needed'): Output {
    if (!marks) return IN_DOUBT;
    this.undecided.push(marks[verdict]);
    return IF_APPS_EFFECT;
  }

  private codeOf({ definition, fiber }: Instance, create: unknown): Code {
    let known = this.codes.get(definition);
    if (!known) this.codes.set(definition, (known = new Map()));
    const text = sourceOf(create);
    let code = known.get(text);
    if (!code) {
      // A class that was compiled to a function has its methods outside its own text.
      const isOwn =
        definition.source.includes(text) || (fiber.tag === CLASS && create === didUpdateOf(fiber));
      const mark = codeMarkOf(create);
      const marks =
        mark && ({ needed: { ...mark, ifApps: 'needed' }, unknown: { ...mark, ifApps: 'unknown' } } as const);
      known.set(text, (code = { text, marks, isOwn }));
    }
    return code;
  }
}
