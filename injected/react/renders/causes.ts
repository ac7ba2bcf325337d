import type { Cause, Undecided } from '../../../src/protocol/events.ts';
import { keysOf } from '../../values/children.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { classStateOf, onlyDerivedState } from '../internals/components.ts';
import { type Fiber, isClass, propsOf, typeOf } from '../internals/fiber.ts';
import { newStatesOf } from '../internals/hooks.ts';
import { type ContextSubscription, type Instance, NO_CAUSES } from '../records.ts';
import type { ContextSubscriptions } from '../state/context-subscriptions.ts';
import type { Attachments } from '../state/pending-instance.ts';
import type { StateWrites } from '../state/state-writes.ts';
import type { FastRefresh } from './fast-refresh.ts';
import { EQUAL_PROPS, type PropsChange } from './props-change.ts';
import type { RenderKind } from './render-kinds.ts';
import { bringNewData, type Output, SAME } from './verdicts.ts';

const BY_HOT_RELOAD: Cause[] = [{ kind: 'hot-reload' }];
const BY_FORCE_UPDATE: Cause[] = [{ kind: 'forced', by: 'force-update' }];
const BY_REACT: Cause[] = [{ kind: 'forced', by: 'react' }];

/** How the stores' layer takes part in a commit. */
export interface Selectors {
  /**
   * Follows the component's subscriptions to stores, and returns those that made it render. `isExplained` says
   * that something else would have made it render.
   */
  update(instance: Instance, isExplained: boolean): Cause[] | undefined;
}

/** One render of a mounted component. */
export class Update {
  /** The providers and selectors that made it render. */
  ownCauses = NO_CAUSES;
  byState: Cause[] | undefined = undefined;
  /** Equal for renders that have the same causes, as far as identities show. */
  reason = 0;
  isByProvider = false;
  readsChangeInPlace = false;
  /** Its props are another object. */
  readonly hasOtherProps: boolean;

  // The judge sets the rest.
  kind: RenderKind | undefined = undefined;
  isSampled = false;
  props: PropsChange | undefined = undefined;
  causes = NO_CAUSES;
  /** Its state, its props or a path that it reads has changed in data. */
  hasNewData = false;
  /** It would have rendered without its parent. */
  hasOwnCause = false;
  /** How many undecided effects the commit had before this render. */
  firstEffect = 0;
  output: Output = SAME;
  /** The effect that makes it needed, if its elements do not. */
  decidingEffect: unknown = undefined;
  /** The effects whose author decides its verdict. */
  effects: Undecided['effects'] | undefined = undefined;

  constructor(
    readonly instance: Instance,
    readonly previous: Fiber,
  ) {
    this.hasOtherProps = propsOf(instance.fiber) !== propsOf(previous);
  }
}

function joined(causes: Cause[], more: Cause[] | undefined): Cause[] {
  if (more === undefined) return causes;
  return causes.length === 0 ? more : causes.concat(more);
}

/** The cause of a render for the provider's last change, as a list that all who read alike share. */
function providerCausesOf(subscription: ContextSubscription): Cause[] {
  const { reads } = subscription;
  const { id: provider, change, version } = subscription.provider!;
  // It was hidden or suspended through more than one change.
  if (version - subscription.version > 1)
    return [{ kind: 'provider', provider, change: change!.id, read: null }];
  if (reads.causesChange !== change!.id) {
    const read = reads.isTouchedBy(change!.changed);
    reads.causes = change!.causes.get(read) ?? [{ kind: 'provider', provider, change: change!.id, read }];
    change!.causes.set(read, reads.causes);
    reads.causesChange = change!.id;
  }
  return reads.causes;
}

/** The state of a store library's hook is left out, since its selector is the cause. */
function stateCausesOf({ fiber, libraryHooks, definition }: Instance, previous: Fiber): Cause[] | undefined {
  if (!definition.hasState) return undefined;
  if (!isClass(fiber)) {
    const hooks = newStatesOf(fiber, previous, libraryHooks?.positions);
    return hooks && [{ kind: 'state', hooks }];
  }
  const [before, after] = [classStateOf(previous), classStateOf(fiber)];
  if (before === after) return undefined;
  const keys = isObject(after) ? keysOf(after) : [];
  // The list can be empty: `setState` renders a class even where it changes nothing.
  const names = keys.filter((key) => !Object.is(fieldOf(before, key), fieldOf(after, key))).map(String);
  return [{ kind: 'state', names }];
}

/** Brings a component's subscriptions up to date after a render, and tells from them why it rendered. */
export class RenderCauses {
  constructor(
    private readonly contexts: ContextSubscriptions,
    private readonly selectors: Selectors,
    private readonly stateWrites: StateWrites,
    private readonly fastRefresh: FastRefresh,
  ) {}

  mount(instance: Instance, attachments: Attachments): void {
    this.contexts.update(instance, attachments);
    this.selectors.update(instance, false);
  }

  /** Finds the causes that identities show. Whether its props are one, too, takes a comparison. */
  update(instance: Instance, previous: Fiber, attachments: Attachments): Update {
    const update = new Update(instance, previous);
    this.contexts.update(instance, attachments);
    let causes = NO_CAUSES;
    let reason = 0;
    for (const subscription of instance.contexts) {
      const { provider, reads } = subscription;
      if (provider === null || subscription.version === provider.version) continue;
      causes = joined(causes, providerCausesOf(subscription));
      update.readsChangeInPlace ||= reads.isTouchedBy(provider.change!.inPlace) !== false;
      reason ^= provider.change!.hash;
      subscription.version = provider.version;
    }
    update.isByProvider = causes.length > 0;
    causes = joined(causes, this.selectors.update(instance, update.hasOtherProps || update.isByProvider));
    update.ownCauses = causes;
    update.byState = this.withEffect(instance, stateCausesOf(instance, previous));
    const flags = Number(update.hasOtherProps) | (update.byState ? 2 : 0) | (bringNewData(causes) ? 4 : 0);
    update.reason = (reason << 6) ^ (causes.length << 3) ^ flags;
    return update;
  }

  /** Gives the update all its causes. It may be called again, with a better answer for the props. */
  complete(update: Update, props: PropsChange | undefined): void {
    const { instance, previous } = update;
    const { fiber } = instance;
    // Equal props are no cause for a memoised component.
    const isByParent = props !== undefined && (props.rank !== EQUAL_PROPS || !instance.definition.isMemoized);
    const isDerived = update.byState && isByParent && isClass(fiber) && onlyDerivedState(previous);
    let causes = joined(update.ownCauses, isDerived ? undefined : update.byState);
    update.hasOwnCause = causes.length > 0;
    if (isByParent) causes = joined(causes, props.causes);
    if (typeOf(fiber) !== typeOf(previous) || this.fastRefresh.isRunning) causes = BY_HOT_RELOAD;
    else if (causes.length === 0) causes = isClass(fiber) ? BY_FORCE_UPDATE : BY_REACT;
    update.props = props;
    update.hasNewData = bringNewData(causes);
    instance.causes = instance.lastCauses = update.causes = causes;
  }

  private withEffect(instance: Instance, byState: Cause[] | undefined): Cause[] | undefined {
    const effectOf = byState && this.stateWrites.effectBehind(instance);
    return effectOf === undefined ? byState : byState!.map((cause) => ({ ...cause, effectOf }));
  }
}
