// The lines of a component that a fix changes. Where its source was not read, the component's own line stands for them.
import type { Definition, Provider } from '../model/records.ts';
import type { HookCall, SourceLocation, WrittenElement } from '../protocol/events.ts';
import type { Edit } from './finding.ts';

function placeOf(
  { facts }: Definition,
  at: Pick<SourceLocation, 'line' | 'column'>,
): SourceLocation | undefined {
  const file = facts.renderCode?.source;
  return file ? { ...file, line: at.line, column: at.column } : facts.source;
}

export function editsAt(definition: Definition, places: (HookCall | WrittenElement)[], text: string): Edit[] {
  if (places.length === 0) return [{ source: definition.facts.source, text }];
  return places.map((place) => ({ source: placeOf(definition, place), text }));
}

/** The calls through which the component takes something from this provider. */
export function hooksFor({ facts }: Definition, { facts: provider }: Provider): HookCall[] {
  const hooks = facts.renderCode?.hooks ?? [];
  const byName = hooks.filter(({ names }) => names.includes(provider.token));
  const library = provider.package;
  if (byName.length > 0 || library === undefined) return byName;
  // One library is often several packages, as `react-router` and `react-router-dom` are.
  return hooks.filter(({ packages }) =>
    packages.some((it) => it.startsWith(library) || library.startsWith(it)),
  );
}

/** Where the writer has an element of this component. */
export function elementsOf(component: Definition, writer: Definition): WrittenElement[] {
  const { name } = component.facts;
  const elements = writer.facts.renderCode?.elements ?? [];
  const named = elements.filter(({ tag }) => tag.replaceAll('.', '') === name);
  return named.length > 0 ? named : elements.filter(({ tag }) => tag.endsWith(`.${name}`));
}
