// Angular calls a template function once for each check, in every version and build. So a check begins here.
import type { Stream } from '../../stream/stream.ts';
import { componentDefAt } from '../internals/node-injectors.ts';
import {
  embeddedTemplatesOf,
  isBeingFilled,
  isUpdateRun,
  setTemplateFunction,
  templateFunctionOf,
} from '../internals/templates.ts';
import type { AnyFunction, CompiledDef, TView } from '../internals/types.ts';
import { tViewOf } from '../internals/views.ts';
import type { Consumer, ElementInjector } from '../records/entities.ts';
import { NOBODY, running } from '../records/running-code.ts';
import type { Definitions } from '../tree/definitions.ts';
import { wrapPipeFactoriesOf } from '../tree/pipes.ts';
import { fail, isWrapper, Live, markWrapper } from '../wrappers.ts';
import type { CheckState, ComponentClass } from './check-state.ts';
import type { Components } from './components.ts';
import type { Passes } from './passes.ts';
import type { PlainStates } from './plain-state.ts';
import { TemplateTimes, type TimedRun } from './template-clock.ts';

const live = new Live<Templates>();
const SLOW_TEMPLATE_MS = 1;
const TEMPLATE_THREW = 'A template threw an error, so Angular left the rest of its pass undone.';

/** A template function that we have wrapped. The wrapper stays on for good, and so does this. */
class WrappedTemplate {
  private readonly times = new TemplateTimes();
  private ofClass: ComponentClass | undefined = undefined;
  /** The stream for which `ofClass` was looked up. */
  private streamId = '';

  constructor(
    private readonly tView: TView,
    private readonly original: AnyFunction,
    private readonly def: CompiledDef,
    private readonly isEmbedded: boolean,
  ) {}

  /** This runs for every check, so it does not use `Live.wrap`, which would allocate an array of arguments. */
  run(templates: Templates, flags: unknown, context: unknown): void {
    const { original } = this;
    const { stream, passes } = templates;
    const { code } = running;
    const isUpdate = isUpdateRun(flags);
    let check: CheckState | undefined;
    let timed: TimedRun | undefined;
    try {
      if (this.streamId !== stream.id) {
        this.ofClass = templates.classOf(this.def);
        this.streamId = stream.id;
      }
      if (this.isEmbedded) check = passes.judge.enterEmbedded(this.ofClass!, isUpdate);
      else if (isUpdate) check = passes.judge.enterComponent(this.ofClass!, context, passes.depth > 1);
      else check = passes.createComponent(context);
      if (stream.recording) timed = passes.clock.start(check, this.times, isUpdate);
      if (stream.recording && isUpdate) passes.slowCalls.enter(this.tView, check);
    } catch (error) {
      fail(error);
    }
    running.code = check ?? NOBODY;
    // A `catch` would move the place where DevTools pauses on the app's exception.
    let hasThrown = true;
    try {
      original(flags, context);
      hasThrown = false;
    } finally {
      running.code = code;
      if (hasThrown) stream.crashed(TEMPLATE_THREW);
      passes.slowCalls.running = undefined;
      const ms = timed ? passes.clock.stop(timed, check) : 0;
      if (ms > 0 && isUpdate && (this.times.msInPass += ms) >= SLOW_TEMPLATE_MS) this.suspect(check);
      if (!isUpdate && isBeingFilled(this.tView)) this.watchEmbedded();
    }
  }

  /** The development build's second run, which only verifies the first. */
  verify(flags: unknown, context: unknown): void {
    const { original } = this;
    try {
      original(flags, context);
    } catch (error) {
      live.run((templates) => templates.threwInSecondRun(error, original, this.def, context));
      throw error;
    }
  }

  private suspect(check: CheckState | undefined): void {
    if (check) live.run(({ passes }) => passes.slowCalls.suspect(this.tView, check));
  }

  private watchEmbedded(): void {
    live.run((templates) => templates.watchEmbedded(this.tView, this.def));
  }
}

function wrap(tView: TView, original: AnyFunction, def: CompiledDef, isEmbedded: boolean): AnyFunction {
  const template = new WrappedTemplate(tView, original, def, isEmbedded);
  function wrapper(flags: unknown, context: unknown): void {
    const templates = live.part;
    if (templates === undefined) original(flags, context);
    else if (templates.passes.depth === 0 && isUpdateRun(flags)) template.verify(flags, context);
    else template.run(templates, flags, context);
  }
  // Angular's own profiler shows this name.
  return markWrapper(Object.defineProperty(wrapper, 'name', { value: original.name }), original);
}

/** Wraps the template function of each component, and those of the embedded templates in it. */
export class Templates {
  private readonly watched = new WeakSet<TView>();

  constructor(
    readonly stream: Stream,
    private readonly definitions: Definitions,
    private readonly components: Components,
    private readonly plainStates: PlainStates,
    readonly passes: Passes,
  ) {
    live.set(this);
  }

  addComponent(component: Consumer, element: ElementInjector): void {
    const { view } = this.components.add(component, element);
    this.watch(tViewOf(view), componentDefAt(element.view, element.tNode));
  }

  /** A hot reload gives a component's definition a new template, so one definition may come here twice. */
  watch(tView: TView, def: CompiledDef): void {
    if (this.watched.has(tView)) return;
    this.watched.add(tView);
    this.passes.zoneUpdates.created(def);
    this.definitions.updateLines(def);
    this.wrapTemplate(tView, def, false);
    wrapPipeFactoriesOf(tView);
  }

  watchEmbedded(tView: TView, def: CompiledDef): void {
    for (const embedded of embeddedTemplatesOf(tView)) this.wrapTemplate(embedded, def, true);
  }

  threwInSecondRun(error: unknown, template: AnyFunction, def: CompiledDef, context: unknown): void {
    this.passes.writesAfterCheck.threw(error, template, this.definitions.of(def), context);
  }

  classOf(def: CompiledDef): ComponentClass {
    return this.components.classOf(this.definitions.of(def));
  }

  private wrapTemplate(tView: TView, def: CompiledDef, isEmbedded: boolean): void {
    const original = templateFunctionOf(tView);
    if (original && !isWrapper(original)) setTemplateFunction(tView, wrap(tView, original, def, isEmbedded));
    this.plainStates.addTemplate(this.definitions.of(def), tView);
    this.watchEmbedded(tView, def);
  }
}
