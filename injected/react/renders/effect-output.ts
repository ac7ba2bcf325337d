// A render that left its elements as they were can still show something new through an effect, such as one that
// draws on a canvas. But many libraries run an effect after every render, and that is only part of its cost.
import type { Undecided } from '../../../src/protocol/events.ts';
import { pathSteps, stepKey } from '../../../src/protocol/paths.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { compareData, NEW_DATA, SAME_DATA } from '../../values/compare.ts';
import { sourceOf } from '../../values/fields.ts';
import type { DataCopy } from '../../values/data-copy.ts';
import { classInstanceOf } from '../internals/components.ts';
import {
  hasRepeatingEffect,
  hasSetStateCallback,
  type RunningEffect,
  runningEffectsOf,
} from '../internals/effects.ts';
import { isHandler } from '../internals/elements.ts';
import { type Fiber, isClass, propsOf } from '../internals/fiber.ts';
import type { Instance } from '../records.ts';
import type { ValueCopies } from '../state/value-copies.ts';
import type { Update } from './causes.ts';
import { hasCanvas } from './host-output.ts';
import { CHANGED, DEPENDS_ON_AUTHOR, IN_DOUBT, type Output, SAME } from './verdicts.ts';

/** How many of a UI kit's components may lie between an element and the component that wrote it. */
const MOST_WRAPPERS = 30;

interface Code {
  text: string;
  /** What the session looks up in the source maps, by the verdict that follows if the effect is the app's. */
  marks: Record<'needed' | 'unknown', Undecided['effects'][number]> | undefined;
  /** It is written in the component, and not in a hook that the component calls. */
  isOwn: boolean;
  /** The answers of `mentions` so far. */
  mentioned: Map<string, boolean>;
}

const lacksListItems = (copy: DataCopy): boolean => copy.lacksListItems;

const withNoDeps = (create: unknown): RunningEffect => ({ create, deps: null, previousDeps: null });

function didUpdateOf(fiber: Fiber): unknown {
  return classInstanceOf(fiber)?.componentDidUpdate;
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
function namesOfUnreadChanges({
  instance,
  causes,
}: Update): Record<'props' | 'functions' | 'fields', string[]> {
  const lastKey = (path: string): string => stepKey(pathSteps(path).at(-1) ?? '');
  const [props, functions, fields]: [string[], string[], string[]] = [[], [], []];
  const given = propsOf(instance.fiber);
  for (const cause of causes) {
    if (cause.kind === 'props') {
      const isClosure = (name: string): boolean =>
        typeof given[name] === 'function' && name !== 'ref' && !isHandler(name, given[name]);
      props.push(...(cause.recreated ?? []).filter(isClosure));
    } else if (cause.kind === 'provider') {
      const change = instance.contexts.find(({ provider }) => provider?.id === cause.provider)?.provider
        ?.change;
      functions.push(...(change?.recreated ?? []).map(lastKey).filter((name) => !/^on[A-Z]/.test(name)));
      fields.push(...(change?.changed ?? []).map(({ path }) => stepKey(pathSteps(path)[0] ?? '')));
    }
  }
  return { props, functions, fields };
}

/** Says what came of the effects and refs of a render whose elements stayed the same. */
export class EffectOutputs {
  /** The effects behind each `DEPENDS_ON_AUTHOR` so far. Only a source map can tell whose they are. */
  readonly undecided: Undecided['effects'] = [];
  private readonly codes = new WeakMap<object, Map<string, Code>>();

  constructor(private readonly copies: ValueCopies) {}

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

  /** Only an effect can show a write that the elements do not, so other components need no copy. */
  copyHeldValues(instance: Instance): void {
    const { definition, fiber, contexts, app } = instance;
    if (!definition.lifecycle?.update && !definition.setsRefs && !hasRepeatingEffect(fiber, app.flags))
      return;
    const values = contexts.map(({ provider }) => (provider?.stores.isStore ? undefined : provider?.value));
    instance.held = this.copies.heldBy(fiber, values, definition.namesCanvas && hasCanvas(fiber));
  }

  of(update: Update): Output {
    const { instance, previous, hasNewData } = update;
    const { fiber, definition, app, libraryHooks } = instance;
    if (hasSetStateCallback(fiber, app.flags)) return CHANGED;
    const effects: RunningEffect[] = runningEffectsOf(fiber, previous, app.flags, libraryHooks?.effects);
    if (definition.lifecycle?.update) effects.push(withNoDeps(didUpdateOf(fiber)));
    for (const ref of instance.newRefs ?? []) {
      if (ref !== null) effects.push(withNoDeps(ref));
      else if (hasNewData) return CHANGED;
    }
    let output: Output = SAME;
    for (let index = 0; index < effects.length && output !== CHANGED; index++) {
      const effect = effects[index]!;
      const code = this.codeOf(instance, effect.create);
      const own = hasNewData ? this.withNewData(effect, code) : this.withSameData(effect, code, update);
      if (own > output) output = own;
      if (own === CHANGED) update.decidingEffect = effect.create;
    }
    return output;
  }

  private withNewData({ deps, previousDeps }: RunningEffect, code: Code): Output {
    if (code.isOwn || (deps !== null && compareData(previousDeps, deps) !== SAME_DATA)) return CHANGED;
    return this.dependingOnAuthor(code);
  }

  private withSameData({ deps, previousDeps }: RunningEffect, code: Code, update: Update): Output {
    const { instance } = update;
    const { held } = instance;
    const wasWritten = (copy: DataCopy): boolean => this.copies.changesSince(copy).length > 0;
    if (held?.props.some(wasWritten)) return code.isOwn ? CHANGED : this.dependingOnAuthor(code);
    const comparison = deps === null ? SAME_DATA : compareData(previousDeps, deps);
    const { props, functions, fields } = namesOfUnreadChanges(update);
    const isMentioned = (name: string): boolean => {
      if (!code.mentioned.has(name))
        code.mentioned.set(name, mentions(code.text, name, instance.definition.source));
      return code.mentioned.get(name)!;
    };
    // A library writes to its own state and contexts all the time.
    if (comparison === NEW_DATA || held?.others.some(wasWritten) || fields.some(isMentioned))
      return this.dependingOnAuthor(code);
    // A new function can carry new data in its closure, which nothing shows.
    if (props.some(isMentioned)) return IN_DOUBT;
    const isPartlySeen =
      held !== undefined && (held.props.some(lacksListItems) || held.others.some(lacksListItems));
    const holdsNothing = !held || held.props.length + held.others.length === 0;
    // It may draw something that comes from where we cannot look, such as a module's variable.
    const mayDrawUnseen = isPartlySeen || props.length + functions.length > 0 || holdsNothing;
    if (mayDrawUnseen && hasCanvas(instance.fiber)) return IN_DOUBT;
    const isUnsure = comparison !== SAME_DATA || isPartlySeen || functions.some(isMentioned);
    return isUnsure ? this.dependingOnAuthor(code, 'unknown') : SAME;
  }

  private dependingOnAuthor({ marks }: Code, verdict: 'needed' | 'unknown' = 'needed'): Output {
    if (!marks) return IN_DOUBT;
    this.undecided.push(marks[verdict]);
    return DEPENDS_ON_AUTHOR;
  }

  private codeOf({ definition, fiber }: Instance, create: unknown): Code {
    let known = this.codes.get(definition);
    if (!known) this.codes.set(definition, (known = new Map()));
    const text = sourceOf(create);
    let code = known.get(text);
    if (!code) {
      // A class that was compiled to a function has its methods outside its own text.
      const isOwn = definition.source.includes(text) || (isClass(fiber) && create === didUpdateOf(fiber));
      const mark = codeMarkOf(create);
      const marks =
        mark &&
        ({
          needed: { ...mark, verdictIfAppCode: 'needed' },
          unknown: { ...mark, verdictIfAppCode: 'unknown' },
        } as const);
      known.set(text, (code = { text, marks, isOwn, mentioned: new Map() }));
    }
    return code;
  }
}
