// The words of each Angular store library for a fix.
import type { Provider } from '../model/records.ts';
import { joinPaths, pathSteps } from '../protocol/paths.ts';
import type { Remedy } from './advice.ts';

interface Words {
  /** For components that read a changed path and show only an answer about it. `names` lists them. */
  narrower(names: string, path: string): Remedy;
  /** For a selector that returns a new object with the same data. */
  stable?(name: string): Remedy;
}

const WHEN_IT_CHANGES = 'so that it is checked only when that changes.';

const readComputed = (holder: string, names: string, path: string): Remedy => ({
  fix: `Let the template of ${names} read a computed() of just what it shows, ${WHEN_IT_CHANGES}`,
  snippet: `readonly isMine = computed(() => this.${joinPaths(holder, path)}() === this.id());`,
});

const selectSignal = (names: string, path: string): Remedy => ({
  fix: `Let ${names} select just the answer that it shows with selectSignal, ${WHEN_IT_CHANGES}`,
  snippet: `readonly isMine = this.store.selectSignal((state) => ${joinPaths('state', path)} === this.id());`,
});

const WORDS: Record<string, Words> = {
  'NgRx Store': {
    narrower: selectSignal,
    stable: (name) => ({
      fix: `In ${name}, build the object in the projector of a createSelector whose inputs are only the fields that it needs. It is then made again only when one of those changes.`,
      snippet:
        'const selectView = createSelector(selectName, selectTotal, (name, total) => ({ name, total }));',
    }),
  },
  'NgRx ComponentStore': {
    narrower: selectSignal,
    stable: (name) => ({
      fix: `Give each field that ${name} needs a select of its own, and combine those with select. The object is then made again only when one of them changes.`,
      snippet:
        'readonly name$ = this.select((state) => state.name);\nreadonly view$ = this.select({ name: this.name$, total: this.total$ });',
    }),
  },
  'NgRx SignalStore': {
    narrower: (names, path) => readComputed('store', names, path),
    stable: (name) => ({
      fix: `In the withComputed that ${name} reads, read only the deep signals that the object needs, such as user.name() in place of user().name. It is then made again only when one of those changes.`,
      snippet: 'withComputed(({ user }) => ({ view: computed(() => ({ name: user.name() })) }))',
    }),
  },
  NGXS: {
    narrower: (names) => ({
      fix: `Let the template of ${names} read a computed() of its select(), with just the answer that it shows, ${WHEN_IT_CHANGES}`,
      snippet:
        'private readonly selected = select(ListState.selected);\nreadonly isMine = computed(() => this.selected() === this.id());',
    }),
    stable: (name) => ({
      fix: `Give the @Selector that ${name} reads only the fields that it needs as inputs, in place of the whole state. It is then run again only when one of those changes.`,
      snippet: '@Selector([UserState.userName])\nstatic view(name: string) {\n  return { name };\n}',
    }),
  },
  'TanStack Query': {
    narrower: (names, path) => ({
      fix: `Give the injectQuery of ${names} a select function that returns the answer that it shows, ${WHEN_IT_CHANGES}`,
      // The path begins with the query's key and `data`.
      snippet: `readonly isMine = injectQuery(() => ({ ...options, select: (data) => data${pathSteps(path).slice(2).join('')} === this.id() }));`,
    }),
  },
};

function wordsOf({ facts, scope }: Provider): Words | undefined {
  const library = facts.store?.library ?? '';
  return scope.app.facts.framework === 'angular' && Object.hasOwn(WORDS, library)
    ? WORDS[library]
    : undefined;
}

export function narrowerAngularRead(provider: Provider, names: string, path: string): Remedy {
  return wordsOf(provider)?.narrower(names, path) ?? readComputed('service', names, path);
}

export function stableAngularSelector(provider: Provider, name: string): Remedy | undefined {
  return wordsOf(provider)?.stable?.(name);
}
