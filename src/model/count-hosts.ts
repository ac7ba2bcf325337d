// What was new to a provider's component, beside what became of its value. A memo that should have been renewed shows here.
import { pathSteps } from '../protocol/paths.ts';
import { mayBeAppsOwn } from './origins.ts';
import type { Cause, Consumer, Provider, Renders } from './records.ts';

const MOST_KINDS = 200;

const fieldsOf = (paths: string[]): string[] => [...new Set(paths.map((path) => pathSteps(path)[0] ?? ''))];

function keyOf(cause: Cause): string {
  if ('provider' in cause)
    return `${cause.provider.id} ${fieldsOf(cause.change?.general.paths ?? []).join()}`;
  return JSON.stringify(cause);
}

function countHost(provider: Provider, { causes, commit }: Renders): void {
  const news = causes.filter(({ kind }) => kind !== 'parent');
  if (news.length === 0 || !mayBeAppsOwn(provider)) return;
  const change = provider.lastChange?.commit === commit.number ? provider.lastChange.facts : undefined;
  if (change?.truncated) return;
  const renewed = change && fieldsOf([...change.paths.map(({ path }) => path), ...(change.recreated ?? [])]);
  const kinds = (provider.hostRenders ??= new Map());
  const key = `${news.map(keyOf).join()} ${renewed?.join()}`;
  const known = kinds.get(key);
  if (known) known.count++;
  else if (kinds.size < MOST_KINDS) kinds.set(key, { causes: news, renewed, count: 1 });
}

export function countHosts({ document: page, facts }: Consumer, group: Renders): void {
  for (const { providers } of page.hostedScopes.get(facts.id) ?? [])
    for (const provider of providers) countHost(provider, group);
}
