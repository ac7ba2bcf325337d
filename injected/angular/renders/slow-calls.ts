// While a recording runs, times the methods and getters that a slow template calls.
import { now } from '../../natives.ts';
import type { Stream } from '../../stream/stream.ts';
import { codeMarkOf } from '../../values/code-mark.ts';
import { compareData, SAME_DATA, THOROUGH } from '../../values/compare.ts';
import { fieldOf, sourceOf } from '../../values/fields.ts';
import { isProxy } from '../../values/proxies.ts';
import { isObject, prototypeChain, shapeOf } from '../../values/shape.ts';
import type { Method } from '../../wrappers/replace.ts';
import { signalNodeOf } from '../internals/signals.ts';
import type { TView } from '../internals/types.ts';
import { appTemplateOf, offsetOfMember, pathsInBindings } from '../naming/template-text.ts';
import { isSurelyLibrary } from '../records/entities.ts';
import type { Providers } from '../tree/providers.ts';
import { fail, onDetach } from '../wrappers.ts';
import type { CheckState } from './check-state.ts';
import { readsBehind, valueAfter } from './template-reads.ts';

const { apply, defineProperty, getOwnPropertyDescriptor } = Reflect;
/** Firefox's clock ticks once a millisecond. */
const SLOW_PASS_MS = 0.75;
/** After so many passes in a row with no slow call, a template is left alone, until it is slow so many more times. */
const QUICK_PASSES = 3;
const MOST_LOOKS = 5;
const MOST_RESULTS = 2000;

interface Call {
  name: string;
  holder: object;
  key: string;
  isGetter: boolean;
  offset: number;
  fields: string[];
  hasArguments: boolean;
  /** By `this`, and then by the first argument. */
  last: WeakMap<object, Map<unknown, { args: unknown[]; result: unknown }>>;
  inPass: { calls: number; same: number; sameMs: number };
}

interface Suspect {
  calls: Call[];
  consumer: number;
  quickPasses: number;
}

const nothing = (): Call['inPass'] => ({ calls: 0, same: 0, sameMs: 0 });
const isSame = (before: unknown, after: unknown): boolean =>
  compareData(before, after, THOROUGH) === SAME_DATA;

export class SlowCalls {
  /** The template that is running, if its calls are timed. */
  running: Suspect | undefined = undefined;
  private readonly suspects = new Map<TView, Suspect>();
  private readonly looks = new WeakMap<TView, number>();
  private restores: (() => void)[] = [];

  constructor(
    private readonly stream: Stream,
    private readonly providers: Providers,
  ) {
    onDetach(() => this.restore());
  }

  /** A template's runs have taken long in this pass. */
  suspect(tView: TView, check: CheckState): void {
    const looks = this.looks.get(tView) ?? 0;
    if (this.suspects.has(tView) || looks >= MOST_LOOKS || isSurelyLibrary(check.owner.definition!)) return;
    const calls = this.callsIn(tView, check.fields);
    this.looks.set(tView, calls.length > 0 ? looks + 1 : MOST_LOOKS);
    if (calls.length > 0) this.suspects.set(tView, { calls, consumer: check.id, quickPasses: -1 });
  }

  /** Call it as a template begins to update its bindings. */
  enter(tView: TView, check: CheckState | undefined): void {
    this.running = this.restores.length > 0 ? this.suspects.get(tView) : undefined;
    if (this.running && check) this.running.consumer = check.id;
  }

  beginPass(): void {
    if (this.suspects.size === 0) return;
    if (!this.stream.recording) return this.suspects.clear();
    for (const { calls } of this.suspects.values()) for (const call of calls) this.replace(call);
  }

  endPass(): void {
    if (this.suspects.size === 0) return;
    this.restore();
    for (const [tView, suspect] of this.suspects) {
      const called = suspect.calls.filter(({ inPass }) => inPass.calls > 0);
      const isSlow = called.some(({ inPass }) => inPass.sameMs >= SLOW_PASS_MS);
      for (const call of called) this.report(tView, suspect, call);
      if (called.length > 0) suspect.quickPasses = isSlow ? 0 : suspect.quickPasses + 1;
      if (suspect.quickPasses >= QUICK_PASSES) this.suspects.delete(tView);
    }
  }

  private callsIn(tView: TView, instance: object): Call[] {
    const template = appTemplateOf(tView);
    const calls = new Map<string, Call>();
    for (const steps of pathsInBindings(template))
      for (const [index, key] of steps.entries()) {
        const object = valueAfter(instance, steps, index);
        if (shapeOf(object) !== 'instance' || isProxy(object as object)) break;
        const holder = prototypeChain(object).find((it) => Object.hasOwn(it, key));
        const { get, value, configurable } = (holder && getOwnPropertyDescriptor(holder, key)) || {};
        const isMethod = holder !== object && typeof value === 'function' && holder !== Object.prototype;
        if (!get && !isMethod) continue;
        const offset = offsetOfMember(template, key, isMethod);
        const path = steps.slice(0, index + 1);
        const isNative = sourceOf(get ?? value).includes('[native code]');
        if (!configurable || holder === object || offset === undefined || isNative) break;
        const name = `${path.join('.')}${get ? '' : '()'}`;
        const fields = this.plainFieldsBehind(instance, path);
        const parts = { holder: holder!, key, isGetter: !!get, offset, fields };
        calls.set(name, { name, ...parts, hasArguments: false, last: new WeakMap(), inPass: nothing() });
        break;
      }
    return [...calls.values()];
  }

  private plainFieldsBehind(instance: object, path: string[]): string[] {
    const reads = readsBehind(instance, [path], this.providers, { members: new Map(), ofBrowser: new Set() });
    const names = reads.flatMap(({ steps, service, name }) => {
      const depth = service?.depth ?? 0;
      const field = fieldOf(valueAfter(instance, steps, depth), steps[depth]!);
      return signalNodeOf(field) ? [] : (name ?? steps[0]!);
    });
    return [...new Set(names)];
  }

  /** Only the template itself gets the timed function. All other code gets the app's own, with its identity. */
  private replace({ holder, key, isGetter }: Call): void {
    const original = getOwnPropertyDescriptor(holder, key);
    if (!original || (isGetter ? !original.get : !original.writable)) return;
    const code = (original.get ?? original.value) as Method;
    const callOf = (): Call | undefined =>
      this.running?.calls.find((it) => it.holder === holder && it.key === key);
    const time = (self: unknown, args: unknown[]): unknown => this.time(callOf(), code, self, args);
    function timed(this: unknown, ...args: unknown[]): unknown {
      return time(this, args);
    }
    function set(this: object, value: unknown): void {
      defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    }
    const get = isGetter ? timed : (): Method => (callOf() ? timed : code);
    defineProperty(holder, key, isGetter ? { get } : { get, set });
    this.restores.unshift(() => {
      if (getOwnPropertyDescriptor(holder, key)?.get === get) defineProperty(holder, key, original);
    });
  }

  private time(call: Call | undefined, code: Method, self: unknown, args: unknown[]): unknown {
    if (!call || !isObject(self)) return apply(code, self, args);
    const { running } = this;
    this.running = undefined;
    const started = now();
    const result = apply(code, self, args);
    try {
      this.note(call, self, args, result, now() - started);
    } catch (error) {
      fail(error);
    }
    this.running = running;
    return result;
  }

  private note(call: Call, self: object, args: unknown[], result: unknown, ms: number): void {
    const results = call.last.get(self) ?? new Map<unknown, { args: unknown[]; result: unknown }>();
    const last = results.get(args[0]);
    call.inPass.calls++;
    call.hasArguments ||= args.length > 0;
    if (last && args.every((it, index) => Object.is(it, last.args[index])) && isSame(last.result, result)) {
      call.inPass.same++;
      call.inPass.sameMs += ms;
    }
    if (results.size >= MOST_RESULTS && !last) return;
    call.last.set(self, results.set(args[0], { args, result }));
  }

  private report(tView: TView, { consumer }: Suspect, call: Call): void {
    const { name, hasArguments, fields, inPass, offset } = call;
    const counts = { ...inPass, slowPasses: Number(inPass.sameMs >= SLOW_PASS_MS) };
    call.inPass = nothing();
    this.stream.symptoms.add(
      `call ${this.stream.identityOf(tView)} ${name}`,
      consumer,
      { kind: 'call', call: name, hasArguments, fields, counts },
      () => (counts.slowPasses > 0 ? { place: { code: codeMarkOf(appTemplateOf(tView)), offset } } : {}),
    );
  }

  private restore(): void {
    this.running = undefined;
    for (const restore of this.restores.splice(0)) restore();
  }
}
