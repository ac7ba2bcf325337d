import type { Cause, OwnValue, RenderDetail, RenderOutput, Verdict } from '../../../src/protocol/events.ts';
import type { Stream } from '../../stream/stream.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { describeChange, fewOf } from '../../values/describe-change.ts';
import { fieldOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { classStateOf } from '../internals/components.ts';
import { type Fiber, propsOf } from '../internals/fiber.ts';
import { stateHooksOf } from '../internals/hooks.ts';
import type { HookSites } from '../naming/hook-sites.ts';
import type { Instance } from '../records.ts';
import type { StateWrites } from '../state/state-writes.ts';
import type { Update } from './causes.ts';
import type { ElementChanges } from './element-changes.ts';

const MOST_EFFECTS = 5;

function fieldValues(kind: OwnValue['kind'], before: unknown, after: unknown): OwnValue[] {
  const names = new Set([after, before].flatMap((it) => (isObject(it) ? Object.keys(it) : [])));
  return [...names].map((name) => ({
    kind,
    name,
    ...describeChange(fieldOf(before, name), fieldOf(after, name)),
  }));
}

function effectsBehind({ decidingEffect, effects = [] }: Update): RenderOutput[] {
  if (decidingEffect) return [{ kind: 'effect', code: codeMarkOf(decidingEffect) }];
  return effects
    .filter(({ verdictIfAppCode }) => verdictIfAppCode === 'needed')
    .slice(0, MOST_EFFECTS)
    .map(({ head, tail, length }) => ({ kind: 'effect', code: { head, tail, length }, ifAppCode: true }));
}

/** Says what a render had and what it did, for the renders that the allowance takes. */
export class RenderDetails {
  constructor(
    private readonly stream: Stream,
    private readonly stateWrites: StateWrites,
    private readonly hookSites: HookSites,
    private readonly elements: ElementChanges,
  ) {}

  /** `update` is absent for a mount. */
  of(instance: Instance, verdict: Verdict, causes: Cause[], update?: Update): RenderDetail | undefined {
    this.hookSites.committed(instance);
    if (!this.stream.details.takes(instance.definition.id, verdict, causes)) return undefined;
    if (update?.byState) this.hookSites.want(instance);
    const { fiber } = instance;
    const previous = update?.previous ?? fiber;
    const props = fieldValues('prop', propsOf(previous), propsOf(fiber));
    const changes = update && verdict === 'needed' ? this.elements.of(fiber) : [];
    return {
      consumer: instance.id,
      values: fewOf([...props, ...this.statesOf(instance, previous)]),
      outputs: changes.length > 0 || !update ? changes : effectsBehind(update),
    };
  }

  private statesOf({ app, fiber, libraryHooks }: Instance, previous: Fiber): OwnValue[] {
    const withWrites = (value: OwnValue, queue?: object): OwnValue =>
      value.change
        ? { ...value, writes: this.stream.writes.toSend(this.stateWrites.writesTo(app, fiber, queue)) }
        : value;
    const earlier = stateHooksOf(previous);
    return [
      ...fieldValues('state', classStateOf(previous), classStateOf(fiber)).map((it) => withWrites(it)),
      ...stateHooksOf(fiber).flatMap(({ position, value, queue }, index) =>
        libraryHooks?.positions.includes(position)
          ? []
          : withWrites(
              { kind: 'state', hook: position, ...describeChange(earlier[index]?.value, value) },
              queue,
            ),
      ),
    ];
  }
}
