// How to keep props stable. `useCallback` cannot be called in a loop, and the function that it keeps goes on using
// the variables of the render that made it.
import { isOnlyRecreatedProps } from '../model/activity.ts';
import { ownerOf } from '../model/entities.ts';
import { mayBeAppsOwn, nearestOwn } from '../model/origins.ts';
import { firstConsumerOf } from '../model/patterns.ts';
import type { Definition, RenderPattern } from '../model/records.ts';
import { listOf } from '../wording.ts';

export const STABLE_FUNCTION_HINT =
  'A function that uses changing state needs an updater or a ref to stay the same.';

export function recreatedPropsIn(patterns: RenderPattern[]): string[] {
  const causes = patterns.flatMap((pattern) => pattern.causes).filter(isOnlyRecreatedProps);
  return [...new Set(causes.flatMap((cause) => (cause.kind === 'props' ? cause.names : [])))];
}

function writerOf(pattern: RenderPattern): Definition | undefined {
  const owner = ownerOf(firstConsumerOf(pattern));
  return owner ? nearestOwn(owner).definition : undefined;
}

/** The step that must come before any of these props of the component's elements is memoised. */
export function refsFirst({ facts: { name, renderCode } }: Definition, props?: string[]): string[] {
  if (!renderCode)
    return [
      `The source of ${name} could not be read, so first move any variable of its render that a handler writes into a useRef.`,
    ];
  const unsafe = renderCode.unsafeProps.filter((prop) => !props || props.includes(prop.name));
  const variables = listOf(
    unsafe.flatMap((prop) => prop.variables),
    8,
  );
  if (!variables) return [];
  return [
    `In ${name}, first keep ${variables} in ${renderCode.isClass ? 'a field' : 'a useRef'}, and reset that in each render, since a memoised function would go on using the variable of an earlier render.`,
  ];
}

/** A function that the writer only hands on was made further up, under the name that it has there. */
function refsFurtherUp(pattern: RenderPattern): string[] {
  const open = new Set([pattern]);
  const sentences: string[] = [];
  for (const { sources } of open) {
    for (const source of sources.flat()) {
      const [props, writer] = [recreatedPropsIn([source]), writerOf(source)];
      if (props.length === 0 || open.has(source)) continue;
      open.add(source);
      if (writer?.facts.renderCode) sentences.push(...refsFirst(writer, props));
    }
  }
  return sentences;
}

/** Undefined where a hook can be called for the prop. */
function withoutHook(prop: string, pattern: RenderPattern, writer: Definition): string | undefined {
  const { name, renderCode } = writer.facts;
  const child = pattern.definition.facts.name;
  const { facts, parent } = firstConsumerOf(pattern);
  const mayBeItem = !renderCode && (facts.key ?? parent?.facts.key) !== undefined;
  const madeIn = renderCode?.unsafeProps.find((unsafe) => unsafe.name === prop)?.madeIn;
  const where = renderCode?.isClass ? 'in a field of the class' : 'at the top of the component';
  if (madeIn === 'loop' || mayBeItem)
    return `${name} ${madeIn ? 'makes' : 'may make'} ${prop} for each item, where no hook can be called. Make one stable ${prop} for all items ${where}, and let ${child} add its own item: as an argument, if it is a function.`;
  if (madeIn === 'callback')
    return `${name} makes ${prop} inside another function, where no hook can be called. Make one stable ${prop} ${where}, and let ${child} pass it what it needs.`;
  return renderCode?.isClass ? `In ${name}, keep ${prop} ${where}.` : undefined;
}

/** The recreated props that a hook is the fix for, and the steps to take first or in its place. */
export function stablePropsOf(patterns: RenderPattern[]): { plain: string[]; sentences: string[] } {
  const plain = new Set(recreatedPropsIn(patterns));
  const first = new Set<string>();
  const instead = new Set<string>();
  for (const pattern of patterns) {
    const [props, writer] = [recreatedPropsIn([pattern]), writerOf(pattern)];
    if (props.length === 0 || !writer || !mayBeAppsOwn(writer)) continue;
    for (const sentence of [...refsFurtherUp(pattern), ...refsFirst(writer, props)]) first.add(sentence);
    for (const prop of props) {
      const sentence = withoutHook(prop, pattern, writer);
      if (sentence === undefined) continue;
      instead.add(sentence);
      plain.delete(prop);
    }
  }
  return { plain: [...plain], sentences: [...first, ...instead] };
}
