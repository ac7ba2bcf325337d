// Angular calls a template function once for each check, in every version and build.
import { now } from '../../natives.ts';
import { tapPipesOf } from '../injectors/pipes.ts';
import {
  type AnyFunction,
  type ClassDefinition,
  isTemplateNode,
  UPDATE_PASS,
  type ViewTemplate,
} from '../internals.ts';
import type { Definition } from '../records.ts';
import { isTapped, live, markTapped, NOBODY, whileLive } from '../tap.ts';
import type { CheckState } from './check-state.ts';

function wrap(
  template: ViewTemplate,
  original: AnyFunction,
  component: ClassDefinition,
  isEmbedded: boolean,
): AnyFunction {
  let definition: Definition | undefined;
  let definedIn = '';

  function tapped(flags: unknown, context: unknown): void {
    const { tracker } = live;
    const isUpdate = (flags as number) & UPDATE_PASS;
    // Outside a pass, an update is the development build's second run, which only verifies the first.
    if (tracker === undefined || (isUpdate && tracker.passes.depth === 0))
      return void original(flags, context);
    const { frame, passes } = tracker;
    let check: CheckState | undefined;
    try {
      if (isEmbedded && definedIn !== tracker.stream.id) {
        definition = tracker.consumers.definitionOf(component);
        definedIn = tracker.stream.id;
      }
      check = definition
        ? passes.enterEmbedded(definition, !isUpdate)
        : passes.enterComponent(context, isUpdate !== 0);
    } catch (error) {
      tracker.host.fail(error);
    }
    tracker.frame = check ?? NOBODY;
    const isTimed = tracker.stream.recording;
    const started = isTimed ? now() : 0;
    const nestedBefore = passes.nestedMs;
    try {
      original(flags, context);
    } finally {
      tracker.frame = frame;
      if (isTimed) {
        const elapsed = now() - started;
        if (check) check.ms += elapsed - (passes.nestedMs - nestedBefore);
        passes.nestedMs = nestedBefore + elapsed;
      }
      if (!isUpdate && template.firstCreatePass) whileLive(() => tapEmbedded(template, component));
    }
  }
  // Angular's own profiler shows this name.
  return markTapped(Object.defineProperty(tapped, 'name', { value: original.name }), original);
}

function tapEmbedded({ data, bindingStartIndex }: ViewTemplate, component: ClassDefinition): void {
  for (const node of data.slice(0, bindingStartIndex)) {
    if (isTemplateNode(node) && node.tView) tapTemplate(node.tView, component, true);
  }
}

/** Taps a template, and the templates inside it as far as they exist yet. */
export function tapTemplate(template: ViewTemplate, component: ClassDefinition, isEmbedded = false): void {
  const original = template.template;
  if (original && !isTapped(original)) template.template = wrap(template, original, component, isEmbedded);
  whileLive(({ plainStates, consumers }) =>
    plainStates.addTemplate(consumers.definitionOf(component), template),
  );
  if (!isEmbedded) tapPipesOf(template);
  tapEmbedded(template, component);
}
