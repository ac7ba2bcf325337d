// Gives a mount that only replaces its like its cause, and reports what went with the old instance.
import type { Cause } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { compareData, NEW_DATA } from '../../values/compare.ts';
import { whereWritten } from '../internals/elements.ts';
import {
  alternateOf,
  domElementOf,
  type Fiber,
  isComponent,
  isHostComponent,
  outerFiberOf,
  siblingOf,
  someBeneath,
  typeOf,
} from '../internals/fiber.ts';
import { statesOf } from '../internals/hooks.ts';
import { ownerOf } from '../naming/owner.ts';
import type { Instance } from '../records.ts';
import { type Instances, outermostElements } from '../tree/instances.ts';
import { type RemountReason, topOfNew } from '../tree/remount-reasons.ts';

const MOST_FIBERS = 200;

interface Remounted {
  causes: Cause[];
  /** Counts a loss of state, once for all that one mistake made anew together. */
  loseState: () => void;
}

function isShownAlike(old: Fiber, fresh: Fiber): boolean {
  const [before, after] = [outermostElements(old), outermostElements(fresh)];
  const isAlike = (element: Element, index: number): boolean =>
    element.localName === after[index]?.localName && element.textContent === after[index].textContent;
  return before.length > 0 && before.length === after.length && before.every(isAlike);
}

export class RemountedComponents {
  private readonly inCommit = new Map<Instance, Remounted>();

  constructor(
    private readonly stream: Stream,
    private readonly instances: Instances,
    private readonly isHotReloading: () => boolean,
  ) {}

  /** Undefined where the new instance has a reason to be. */
  causesOf(instance: Instance, old: Instance): Cause[] | undefined {
    if (this.isHotReloading()) return undefined;
    const remounted = (instance.parent && this.inCommit.get(instance.parent)) ?? this.atTop(instance, old);
    if (!remounted) return undefined;
    this.inCommit.set(instance, remounted);
    if (old.hasUsersState && compareData(statesOf(old.fiber), statesOf(instance.fiber)) === NEW_DATA)
      remounted.loseState();
    return remounted.causes;
  }

  /** For the first of some children that is not the one that stood there. Plain elements have no mount to count. */
  replacedElements(firstOld: Fiber, first: Fiber, parent: Instance | null): void {
    let [old, fresh]: (Fiber | null)[] = [firstOld, first];
    for (; old && fresh && !this.isHotReloading(); old = siblingOf(old), fresh = siblingOf(fresh)) {
      const isLike = isHostComponent(fresh) && typeOf(fresh) === typeOf(old) && alternateOf(fresh) === null;
      const reason = isLike && this.instances.reasons.unstableKey(fresh, parent);
      const [before, after] = [domElementOf(old), domElementOf(fresh)];
      if (!reason || !before || !after || someBeneath(fresh, isComponent, MOST_FIBERS) !== false) return;
      const counts = { times: 1, state: 0, ...this.stream.lostInput.between([before], [after]) };
      const element = fresh;
      this.stream.symptoms.add(
        `remount ${reason.owner.definition.id} ${after.localName}`,
        reason.owner.id,
        { kind: 'remount', because: reason.because, element: after.localName, counts },
        () => ({ place: { position: whereWritten(element) } }),
      );
    }
  }

  endCommit(): void {
    if (this.inCommit.size > 0) this.inCommit.clear();
  }

  private atTop(instance: Instance, old: Instance): Remounted | undefined {
    const { parent, fiber, definition } = instance;
    if (!parent || parent !== old.parent) return undefined;
    const { reasons } = this.instances;
    const top = topOfNew(fiber);
    const reason =
      reasons.inline(instance, old, parent) ??
      this.madeByFunction(instance, old) ??
      reasons.unstableKey(top, parent);
    if (!reason) return undefined;
    const { because, owner, isWrittenInside } = reason;
    const isKey = because === 'unstable-key';
    const add = (counts: { times: number; state: number; focus: number; text: number }): number =>
      this.stream.symptoms.add(
        `remount ${because} ${owner.definition.id} ${definition.id}`,
        owner.id,
        { kind: 'remount', because, component: instance.id, isWrittenInside, counts },
        () =>
          isWrittenInside ? {} : { place: { position: whereWritten(isKey ? top : outerFiberOf(fiber)) } },
      );
    const lost = this.stream.lostInput.between(outermostElements(old.fiber), outermostElements(fiber));
    const symptom = add({ times: 1, state: 0, ...lost });
    let hasLostState = false;
    const loseState = (): void => {
      if (!hasLostState) add({ times: 0, state: 1, focus: 0, text: 0 });
      hasLostState = true;
    };
    return { causes: [{ kind: 'remount', because, symptom }], loseState };
  }

  /**
   * `styled`, `memo` or a helper that is called in a render gives a new type with the same text. So do two that were
   * made once and take turns, but those differ in what they show, or come back.
   */
  private madeByFunction(instance: Instance, old: Instance): RemountReason | undefined {
    const isNew =
      typeOf(instance.fiber) !== typeOf(old.fiber) && instance.definition.firstIn === instance.renderedIn;
    const owner =
      isNew && isShownAlike(old.fiber, instance.fiber) && ownerOf(instance.fiber, instance.parent);
    return owner ? { because: 'inline-component', owner } : undefined;
  }
}
