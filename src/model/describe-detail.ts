// The words for what a render had and did. The panel and `explain` share them.
import type { OwnValue, RenderOutput, SourceLocation } from '../protocol/events.ts';
import { joinPaths, pathSteps } from '../protocol/paths.ts';
import { pathLabel } from '../wording.ts';
import { stateNameOf } from './describe.ts';
import { nameOf } from './entities.ts';
import type { Consumer, Definition, DetailedRender, Provider, Signal } from './records.ts';

/** Something with a value before and after, or with words in place of those. */
export interface Fact {
  label: string;
  before?: string | undefined;
  after?: string | undefined;
  source?: SourceLocation | undefined;
}

const MOST_DEPTH = 20;
const MOST_STEPS = 4;
const SHOWN_FURTHER_DOWN = 'an effect further down changed the page, or an object was changed in place';
const WITHOUT_VALUES = {
  function: 'a new function',
  copy: 'an equal copy',
  unsure: 'another object, which could not be compared',
};

export function nameOfValue({ name, hook }: OwnValue, definition: Definition): string {
  return name ?? stateNameOf(definition, hook ?? 0);
}

/** One for each place at which it changed. */
export function changesOfValue(value: OwnValue, definition: Definition): Fact[] {
  const { kind, change, paths = [], preview } = value;
  const name = nameOfValue(value, definition);
  if (change === undefined) return [];
  if (change !== 'data') return [{ label: `${kind} ${name}: ${WITHOUT_VALUES[change]}` }];
  if (paths.length === 0) return [{ label: `${kind} ${name} is now ${preview}` }];
  return paths.map(({ path, before, after }) => ({
    label: `${kind} ${joinPaths(name, path)}`,
    before,
    after,
  }));
}

function subjectOfOutput(
  { entity }: RenderOutput,
  { document: page }: Consumer,
): Consumer | Provider | Signal | undefined {
  const found = page.entities.get(entity ?? 0);
  return found?.type === 'consumer' || found?.type === 'provider' || found?.type === 'signal'
    ? found
    : undefined;
}

/** A path through the elements in a prop can be very long. */
function withoutMiddle(path: string): string {
  const steps = pathSteps(path);
  return steps.length > MOST_STEPS ? `${steps[0]}…${steps.at(-1)!.replace(/^\./, '')}` : path;
}

function describeElement({ element, name, before, after }: RenderOutput): Fact {
  const where = element ? `<${element}>` : 'its output';
  if (name === '#text') return { label: `the text of ${where}`, before, after };
  if (name === '#drawing') return { label: `the drawing on ${where}` };
  if (name !== '#children') return { label: `${name} of ${where}`, before, after };
  const what = [before && `${before} removed`, after && `${after} added`].filter(Boolean).join(', ');
  return { label: `the children of ${where}: ${what || 'moved'}` };
}

function describeOutput(output: RenderOutput, consumer: Consumer): Fact {
  const { kind, name, before, after, element } = output;
  const subject = subjectOfOutput(output, consumer);
  switch (kind) {
    case 'element':
      return describeElement(output);
    case 'binding':
      return { label: name ? `the binding ${name}` : 'a binding', before, after };
    case 'provider':
      return {
        label: `the value of ${subject?.type === 'provider' ? subject.facts.token : 'a provider'}, at ${pathLabel(name ?? '')}`,
      };
    case 'child': {
      const child = subject?.type === 'consumer' ? nameOf(subject) : 'a child';
      return name === undefined
        ? { label: `${child}, which showed something new` }
        : { label: `${withoutMiddle(name)} of ${child}`, before, after };
    }
    case 'effect': {
      const source = output.source ?? (subject?.type === 'signal' ? subject.facts.source : undefined);
      if (!element) return { label: `${name ?? 'an effect'} ran`, source };
      const written = describeElement(output);
      return { ...written, label: `an effect changed ${written.label}`, source };
    }
  }
}

export function textOfFact({ label, before, after }: Fact): string {
  return before === undefined && after === undefined
    ? label
    : `${label}: ${before ?? 'absent'} → ${after ?? 'absent'}`;
}

/** What came of a render that was needed, each with what it leads to. A child that was given nothing new speaks for itself. */
export function outputsOf(
  render: DetailedRender,
): { fact: Fact; subject?: Consumer | Provider | undefined }[] {
  if (render.verdict !== 'needed') return [];
  if (render.facts.outputs.length === 0) return [{ fact: { label: SHOWN_FURTHER_DOWN } }];
  return render.facts.outputs.map((first) => {
    let [output, { consumer }] = [first, render];
    for (let depth = 0; output.kind === 'child' && output.name === undefined && depth < MOST_DEPTH; depth++) {
      const child = subjectOfOutput(output, consumer);
      const inner = render.commit.details?.find((it) => it.consumer === child && it.facts.outputs.length > 0);
      if (!inner) break;
      [output, consumer] = [inner.facts.outputs[0]!, inner.consumer];
    }
    const [fact, subject] = [describeOutput(output, consumer), subjectOfOutput(output, consumer)];
    if (consumer !== render.consumer)
      return { fact: { ...fact, label: `in ${nameOf(consumer)}, ${fact.label}` }, subject: consumer };
    return { fact, subject: subject?.type === 'signal' ? undefined : subject };
  });
}
