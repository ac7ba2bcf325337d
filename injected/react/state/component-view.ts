import { readPathsOf } from '../../reads/read-paths.ts';
import type { Component } from '../../stores/store-library.ts';
import { typesOf } from '../internals/components.ts';
import { defaultValueOf } from '../internals/contexts.ts';
import { propsOf } from '../internals/fiber.ts';
import { hookSlotsOf } from '../internals/hooks.ts';
import { ownProviders } from '../naming/context-names.ts';
import type { Instance } from '../records.ts';

/** What a store library may see of a component. */
export function componentOf({ fiber, definition, contexts, readLog }: Instance): Component {
  return {
    name: definition.name,
    source: definition.source,
    hooks: hookSlotsOf(fiber),
    props: propsOf(fiber),
    types: typesOf(fiber),
    handles: [],
    contextValues: contexts.map(({ provider, context }) =>
      provider ? provider.value : defaultValueOf(context),
    ),
    providedValues: () => ownProviders(fiber).map((provider) => propsOf(provider).value),
    pathsReadOf(handle) {
      const context = contexts.find(({ provider }) => provider?.stores.handle === handle)?.context;
      return (readLog && context && readPathsOf(readLog, context, false)?.paths) ?? undefined;
    },
  };
}
