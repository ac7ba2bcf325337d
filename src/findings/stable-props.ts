// How to keep props stable. `useCallback` cannot be called in a loop, and the function that it keeps goes on using
// the variables of the render that made it.
import { groupBy } from '../group-by.ts';
import { isOnlyRecreatedProps, isWasted } from '../model/activity.ts';
import { ownerOf } from '../model/entities.ts';
import { mayBeAppsOwn, nearestOwn } from '../model/origins.ts';
import { firstConsumerOf } from '../model/patterns.ts';
import type { Definition, RenderPattern } from '../model/records.ts';
import { listOf } from '../wording.ts';
import { editsAt, elementsOf } from './code-lines.ts';
import type { Edit } from './finding.ts';
import { rendersIn } from './render-cost.ts';
import type { Rewrite } from './rewrite.ts';
import { THRESHOLDS } from './thresholds.ts';

export const STABLE_FUNCTION_HINT =
  'A function that uses changing state needs an updater or a ref to stay the same.';

export function recreatedPropsIn(patterns: RenderPattern[]): string[] {
  const causes = patterns.flatMap((pattern) => pattern.causes).filter(isOnlyRecreatedProps);
  return [...new Set(causes.flatMap((cause) => (cause.kind === 'props' ? cause.names : [])))];
}

/** The app's component that wrote its element, or that of the library's component around it. */
export function writerOf(pattern: RenderPattern): Definition | undefined {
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
    Infinity,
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

/** A library's component that stands between may make props of its own. */
function mayWrite(prop: string, pattern: RenderPattern, writer: Definition): boolean {
  const elements = writer.facts.renderCode?.elements;
  if (!mayBeAppsOwn(writer)) return false;
  if (!elements || ownerOf(firstConsumerOf(pattern))?.definition === writer) return true;
  return elements.some(({ props, spreads }) => spreads || props.includes(prop));
}

/**
 * Takes all of one component's patterns, and gives those that stable props would spare. A prop that is seldom made
 * anew is data that was once set to a copy, and nothing in its writer can be memoised for it.
 */
export function sparedByStableProps(all: RenderPattern[]): Set<RenderPattern> {
  const hasProps = ({ causes }: RenderPattern): boolean =>
    causes.some(({ kind }) => kind === 'props' || kind === 'parent');
  const byWriter = groupBy(all.filter(hasProps), writerOf);
  return new Set(
    [...byWriter].flatMap(([writer, patterns]) => {
      const isOften = (prop: string): boolean =>
        rendersIn(
          patterns.filter(({ causes }) =>
            causes.some((it) => it.kind === 'props' && it.recreated?.includes(prop)),
          ),
        ) >=
        THRESHOLDS.unstablePropShare * rendersIn(patterns);
      const unstable = new Set(recreatedPropsIn(patterns).filter(isOften));
      return patterns.filter(
        (pattern) =>
          isWasted(pattern.verdict) &&
          recreatedPropsIn([pattern]).every((prop) => unstable.has(prop) && mayWrite(prop, pattern, writer)),
      );
    }),
  );
}

/** What each writer must do to keep the recreated props of these renders stable. */
export function stablePropsOf(all: RenderPattern[]): { steps: string[]; edits: Edit[]; rewrites: Rewrite[] } {
  const byWriter = groupBy(all, (it) => (recreatedPropsIn([it]).length > 0 ? writerOf(it) : undefined));
  const parts = [...byWriter].map(([writer, patterns]) => {
    const [props, [pattern]] = [recreatedPropsIn(patterns), patterns];
    const instead = props.map((prop) => withoutHook(prop, pattern, writer));
    const plain = props.filter((_, index) => instead[index] === undefined);
    const withHooks = `In ${writer.facts.name}, keep ${listOf(plain, Infinity)} stable with useCallback or useMemo, or move it out of the component.`;
    const elements = elementsOf(pattern.definition, writer).filter(
      (element) => element.spreads || element.props.some((prop) => props.includes(prop)),
    );
    const steps = new Set([
      ...patterns.flatMap(refsFurtherUp),
      ...refsFirst(writer, props),
      ...instead.filter((it) => it !== undefined),
      ...(plain.length > 0 ? [withHooks] : []),
      STABLE_FUNCTION_HINT,
    ]);
    // An edit may be read by itself, so it has all precautions.
    const edits = editsAt(writer, elements, [...steps].join(' '));
    const rewrite: Rewrite = {
      kind: 'stable-props',
      component: writer.facts,
      child: pattern.definition.facts,
      props,
    };
    return { steps: [...steps], edits, rewrite };
  });
  return {
    steps: parts.flatMap(({ steps }) => steps),
    edits: parts.flatMap(({ edits }) => edits),
    rewrites: parts.map(({ rewrite }) => rewrite),
  };
}
