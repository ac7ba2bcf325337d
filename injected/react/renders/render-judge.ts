import type { Undecided } from '../../../src/protocol/events.ts';
import { random } from '../../natives.ts';
import type { ReadPaths } from '../../reads/read-paths.ts';
import type { Attention } from '../../stream/attention.ts';
import { hasEffects, hashOfRunningEffects } from '../internals/effects.ts';
import { alternateOf, propsOf } from '../internals/fiber.ts';
import type { Instance, Provider } from '../records.ts';
import type { ValueCopies } from '../state/value-copies.ts';
import type { RenderCauses, Update } from './causes.ts';
import type { EffectOutputs } from './effect-output.ts';
import { compareProps, forgetComparedProps, type PropsChange } from './props-change.ts';
import { type RenderKind, RenderKinds } from './render-kinds.ts';
import {
  CHANGED,
  DEPENDS_ON_AUTHOR,
  IN_DOUBT,
  type Output,
  outputForParent,
  SAME,
  strongest,
} from './verdicts.ts';

/** One commit in this many is judged in full, whatever it repeats. */
const COMMITS_PER_SAMPLE = 16;

function readsRecreatedFunction(reads: ReadPaths, { change }: Provider): boolean {
  return reads.isTouchedBy(change?.recreated.map((path) => ({ path })) ?? []) !== false;
}

function propsChangeOf({ instance, previous, hasOtherProps }: Update): PropsChange | undefined {
  return hasOtherProps ? compareProps(propsOf(previous), propsOf(instance.fiber)) : undefined;
}

/** Works out the causes of each update and what came of it. The updates of a commit begin and end like brackets. */
export class RenderJudge {
  /** How many renders of this commit have taken their answers from earlier ones. */
  sampled = 0;
  private readonly kinds = new RenderKinds();
  /** The kind of the render before the next. Undefined where all are judged in full and none is remembered. */
  private before: RenderKind | undefined = undefined;
  private isSample = false;

  constructor(
    private readonly attention: Attention,
    private readonly causes: RenderCauses,
    private readonly effects: EffectOutputs,
    private readonly copies: ValueCopies,
  ) {}

  beginCommit(): void {
    this.before = this.attention.maySaveWork ? this.kinds.start() : undefined;
    this.isSample = this.before !== undefined && random() * COMMITS_PER_SAMPLE < 1;
    this.sampled = 0;
  }

  mounted(instance: Instance): void {
    this.effects.copyHeldValues(instance);
  }

  begin(update: Update): void {
    const { instance } = update;
    const reason = update.reason * 31 + hashOfRunningEffects(instance.fiber, instance.app.flags);
    const kind = (update.kind = this.before?.next(instance.definition, reason | 0));
    const mayRepeat = kind !== undefined && !this.isChosen(update);
    this.before = mayRepeat ? kind.beneath : undefined;
    // The causes of a provider's host go into that provider's change.
    update.isSampled = mayRepeat && kind.isSteady && !this.isSample && !instance.isAboveProvider;
    update.firstEffect = this.effects.undecided.length;
    this.causes.complete(update, update.isSampled ? kind!.props : propsChangeOf(update));
  }

  /** `beneath` is what came of its elements. Sets the update's `output`, and returns what it says of its parent's render. */
  end(update: Update, beneath: Output): Output {
    const { instance, previous, firstEffect } = update;
    const { undecided } = this.effects;
    // The children are compared with the alternate's, and a stale memo can hide a change in place from them.
    const isUnsure = alternateOf(instance.fiber) !== previous || update.readsChangeInPlace;
    const elements = isUnsure ? strongest(beneath, IN_DOUBT) : beneath;
    // Whether advice is safe depends on the renders that showed something, so none of those rests on a sample.
    if (update.isSampled && elements >= IN_DOUBT) {
      update.isSampled = false;
      this.causes.complete(update, propsChangeOf(update));
    }
    const own = update.isSampled ? this.repeatEffects(update.kind!) : this.judgeEffects(update, elements);
    const output = (update.output = strongest(elements, own));
    update.effects = output === DEPENDS_ON_AUTHOR ? [...new Set(undecided.slice(firstEffect))] : undefined;
    instance.causes = instance.newRefs = undefined;
    this.before = update.kind;

    const { props, hasNewData } = update;
    // An effect that ran for the component's own new data would have run whatever its parent did.
    const passedUp = hasNewData ? elements : output;
    if (passedUp >= IN_DOUBT && update.isByProvider) {
      for (const { provider, reads } of instance.contexts)
        if (provider && (!hasNewData || readsRecreatedFunction(reads, provider))) provider.wasNeeded = true;
    }
    const forParent = props ? outputForParent(props, passedUp, update.hasOwnCause) : SAME;
    if (forParent !== DEPENDS_ON_AUTHOR && undecided.length > firstEffect) undecided.length = firstEffect;
    return forParent;
  }

  endCommit(): void {
    forgetComparedProps();
    this.effects.undecided.length = 0;
    this.copies.endCommit();
    this.before = undefined;
  }

  private isChosen({ instance, ownCauses }: Update): boolean {
    const { chosen } = this.attention;
    if (chosen.size === 0) return false;
    return (
      chosen.has(instance.definition.id) ||
      ownCauses.some((it) => 'provider' in it && chosen.has(it.provider))
    );
  }

  private repeatEffects({ effects, marks }: RenderKind): Output {
    this.sampled++;
    for (let index = 0; index < marks.length; index++) this.effects.undecided.push(marks[index]!);
    return effects;
  }

  private judgeEffects(update: Update, elements: Output): Output {
    const { effects } = this;
    const { instance, kind } = update;
    const first = effects.undecided.length;
    const isAsked = elements !== CHANGED && (hasEffects(instance.fiber) || instance.newRefs);
    const output = isAsked ? effects.of(update) : SAME;
    effects.copyHeldValues(instance);
    const marks: Undecided['effects'] | undefined =
      kind && effects.undecided.length > first ? effects.undecided.slice(first) : undefined;
    kind?.judged(update.props, elements === CHANGED ? CHANGED : output, marks);
    return output;
  }
}
