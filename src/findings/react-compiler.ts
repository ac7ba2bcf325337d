import type { Model } from '../model/model.ts';
import { isAppsOwn } from '../model/origins.ts';
import type { App, Definition } from '../model/records.ts';
import { listOf } from '../wording.ts';

/** A library may be compiled where the app is not. */
export function compiledApps({ consumers }: Model): Set<App> {
  const apps = new Set<App>();
  for (const { app, definition } of consumers)
    if (definition.facts.compiled && definition.facts.origin !== 'library') apps.add(app);
  return apps;
}

/** For components whose output a fix memoises by hand: says so where the compiler was meant to do that. */
export function skippedByCompiler(definitions: Definition[], model: Model): string[] {
  const pages = new Set([...compiledApps(model)].map((app) => app.document));
  const skipped = definitions.filter((it) => isAppsOwn(it) && !it.facts.compiled && pages.has(it.document));
  const names = listOf(
    skipped.map(({ facts }) => facts.name),
    Infinity,
  );
  return names
    ? [
        `React Compiler skipped ${names}. Its ESLint rule says why, and mending that may be all that it takes.`,
      ]
    : [];
}
