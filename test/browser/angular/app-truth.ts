import { isDeepStrictEqual } from 'node:util';
import type { Page } from 'playwright/test';
import { describeCause } from '../../../src/model/describe.ts';
import { started } from '../../apps/angular/scenarios.ts';
import type { viewOf } from '../../support/report-view.ts';

export type View = ReturnType<typeof viewOf>;

export const VERSIONS = ['17', '18', '19', '20', '21', '22'];

export async function open(page: Page, flavour: string, address: string) {
  await page.goto(addressOf(flavour, address));
  await started(page);
}

export function addressOf(flavour: string, address: string) {
  const [app, query] = address.split('?');
  return `/angular/${flavour}/${app}/${query ? `?${query}` : ''}`;
}

/** What the app itself counted. */
export function truthOf(page: Page): Promise<{
  checks: Record<string, number>;
  got: Record<string, Record<string, unknown>>;
  counts: Record<string, number>;
}> {
  return page.evaluate('truth');
}

/** Both of one moment, for an app whose timers or promises may start a pass between the two readings. */
export async function reportAndTruth(page: Page, lens: { report(): Promise<View> }) {
  for (;;) {
    const truth = await truthOf(page);
    const report = await lens.report();
    if (isDeepStrictEqual(truth, await truthOf(page))) return { report, ...truth };
  }
}

export const appLogOf = (page: Page): Promise<string[]> => page.evaluate('appLog');

export const scopeName = (report: View, id: number | null) =>
  report.scopes.find((scope) => scope.id === id)?.name;

/** A provider as `Token@Scope`. */
export function placeOf(report: View, id: number | null) {
  const provider = report.providers.find((row) => row.id === id);
  return provider ? `${provider.token}@${scopeName(report, provider.scope)}` : null;
}

/** Where the consumers of this name got a token from. */
export const sourcesOf = (report: View, name: string, token: string) =>
  report.subscriptionsOf(name, token).map(({ provider }) => placeOf(report, provider));

/** The scopes as `kind name < parent`. */
export const treeOf = (report: View) =>
  report.scopes.map(
    ({ kind, name, parent }) => `${kind} ${name} < ${scopeName(report, parent) ?? 'nothing'}`,
  );

/** The causes of each check after the mount, as short texts. */
export function causesOf(report: View, name: string) {
  return report.model.commits
    .flatMap(({ groups }) => groups)
    .filter(
      ({ verdict, consumers }) =>
        verdict !== 'mount' && consumers.some(({ definition }) => definition.facts.name === name),
    )
    .map(({ verdict, causes }) => {
      const texts = causes.map((cause) => {
        if ('provider' in cause)
          return `${cause.provider.facts.token}:${cause.change?.facts.paths.map(({ path }) => path).join() ?? ''}`;
        if (cause.kind !== 'state' && cause.kind !== 'props')
          return cause.kind === 'parent' ? cause.kind : describeCause(cause);
        return cause.names ? `${cause.kind}:${cause.names.join()}` : cause.kind;
      });
      return `${verdict} <- ${texts.join(' + ')}`;
    });
}

/** Each change of a provider, as its action and its paths. */
export const changesOf = (report: View, provider: number) =>
  report.model.updates.flatMap(({ facts, provider: { id } }) =>
    id === provider && 'paths' in facts
      ? `${facts.action}: ${facts.refused ? 'refused' : facts.paths.map(({ path }) => path).join()}`
      : [],
  );
