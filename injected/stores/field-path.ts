import { childPath } from '../../src/protocol/paths.ts';

/** A form library calls a field `items.0.name` or `items[0].name`. Under `values`, that is `values.items[0].name`. */
export function fieldPath(under: string, name: string): string {
  return (name.match(/[^.[\]]+/g) ?? []).reduce<string>(childPath, under);
}
