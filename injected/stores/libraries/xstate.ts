import type { StoreUse } from '../../../src/protocol/events.ts';
import { childPath } from '../../../src/protocol/paths.ts';
import { fieldOf, hasMethods, sourceOf } from '../../values/fields.ts';
import { isObject } from '../../values/shape.ts';
import { watchMethod } from '../../wrappers/watch-method.ts';
import { memberChainsOf } from '../member-chains.ts';
import type { HookSelection, Store, StoreLibrary } from '../store-library.ts';
import { withSelectorHooks } from './external-store-with-selector.ts';

const FIELDS = ['value', 'context', 'status', 'output', 'error'];
/** These methods of a snapshot look only at the state's value. `can` also runs guards, which read the context. */
const READS_VALUE = ['matches', 'hasTag', 'getMeta', 'tags'];
const NAMED_BY: StoreUse = { as: 'argument', names: ['useSelector', 'useMachine', 'useActor'] };

const isActor = (value: unknown): value is object =>
  fieldOf(value, 'sessionId') !== undefined && hasMethods(value, 'getSnapshot', 'send', 'subscribe');

/** The rest of a snapshot is its machine, its children and its methods. */
function stateIn(snapshot: unknown): object {
  const fields = FIELDS.map((key) => [key, fieldOf(snapshot, key)] as const);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** Version 4 has other names for it, for the machine and for an event's type. */
const snapshotIn = (actor: object): unknown => fieldOf(actor, '_snapshot') ?? fieldOf(actor, '_state');

function open(actor: object): Store | undefined {
  let snapshot = snapshotIn(actor);
  if (!isObject(snapshot) || !hasMethods(actor, 'update')) return undefined;
  let state = stateIn(snapshot);
  const id = fieldOf(actor, 'logic', 'config', 'id') ?? fieldOf(actor, 'machine', 'config', 'id');
  return {
    name: typeof id === 'string' ? id : undefined,
    state: () => state,
    watch(report) {
      const updated = report.guard(([next, event]: unknown[]) => {
        if (next === snapshot) return;
        state = stateIn((snapshot = next));
        report.changed(String(fieldOf(event, '$$type') ? fieldOf(event, 'name') : fieldOf(event, 'type')));
      });
      return watchMethod(actor, 'update', updated);
    },
  };
}

function pathsOf(selector: unknown, actor: object): string[] | undefined {
  const chains = memberChainsOf(sourceOf(selector))?.chains;
  if (!chains?.some(([key]) => key === 'can' || READS_VALUE.includes(key!))) return undefined;
  const context = fieldOf(snapshotIn(actor), 'context');
  return chains.flatMap(([key = '', field = '']) => {
    if (key === 'can') return ['value', 'context'];
    if (READS_VALUE.includes(key)) return 'value';
    return key === 'context' && fieldOf(context, field) !== undefined ? childPath(key, field) : key;
  });
}

export const xstate: StoreLibrary = {
  name: 'XState',
  find: (value) => (isActor(value) ? value : undefined),
  open,
  // Each hook first makes two callbacks that depend on the actor.
  selections({ hooks }) {
    const selecting = withSelectorHooks(hooks).flatMap((found): HookSelection | [] => {
      const handle = hooks[found.start - 1]?.deps?.[0];
      if (!isActor(handle)) return [];
      return {
        ...found,
        handle,
        via: 'useSelector',
        readPaths: pathsOf(found.selector, handle),
        namedBy: NAMED_BY,
      };
    });
    const whole = hooks.flatMap((slot, index): HookSelection | [] => {
      const handle = slot.kind === 'external' ? hooks[index - 1]?.deps?.[0] : undefined;
      if (!isActor(handle)) return [];
      return {
        handle,
        via: 'useActor',
        slot,
        result: fieldOf(slot.value, 'value'),
        paths: [''],
        namedBy: NAMED_BY,
      };
    });
    return [...selecting, ...whole];
  },
};
