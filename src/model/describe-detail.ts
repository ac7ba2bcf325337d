// The words for what a render had and did. The panel and `explain` share them.
import type { OwnValue, RenderOutput, SourceLocation } from '../protocol/events.ts';
import { joinPaths } from '../protocol/paths.ts';
import { pathLabel } from '../wording.ts';
import { stateNameOf } from './describe.ts';
import { nameOf } from './entities.ts';
import type { Consumer, Definition, Provider, Signal } from './records.ts';

/** Something with a value before and after, or with words in place of those. */
export interface Fact {
  label: string;
  before?: string | undefined;
  after?: string | undefined;
  source?: SourceLocation | undefined;
}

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

export function subjectOfOutput(
  { entity }: RenderOutput,
  { document: page }: Consumer,
): Consumer | Provider | Signal | undefined {
  const found = page.entities.get(entity ?? 0);
  return found?.type === 'consumer' || found?.type === 'provider' || found?.type === 'signal'
    ? found
    : undefined;
}

function describeElement({ element, name, before, after }: RenderOutput): Fact {
  const where = element ? `<${element}>` : 'its output';
  if (name === '#text') return { label: `the text of ${where}`, before, after };
  if (name === '#drawing') return { label: `the drawing on ${where}` };
  if (name !== '#children') return { label: `${name} of ${where}`, before, after };
  const what = [before && `${before} removed`, after && `${after} added`].filter(Boolean).join(', ');
  return { label: `the children of ${where}: ${what || 'moved'}` };
}

export function describeOutput(output: RenderOutput, consumer: Consumer): Fact {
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
        : { label: `${name} of ${child}`, before, after };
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

/** For a needed render whose detail names nothing. */
export const SHOWN_FURTHER_DOWN =
  'an effect further down changed the page, or an object was changed in place';
