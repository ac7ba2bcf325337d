import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  CORE_SERVICES,
  FRAMEWORK_TOKENS,
  PACKAGE_SERVICES,
} from '../../../injected/angular/naming/framework-names.ts';

const INSTALLED = 'test/apps/angular/versions';
const SERVICE =
  /(?:ɵɵdefine(?:Injectable|Service)\(\{\s*token|ɵɵngDeclare(?:Injectable|Service)\(\{[^}]*?type): ([A-Z]\w+)/g;
const TOKEN = /new InjectionToken\((?:[^;?]*?\?\s*)?'([^']+)'/g;

function codeOf(version: string) {
  const folders = ['core', 'common', 'platform-browser', 'router'].map((name) =>
    join(INSTALLED, version, 'node_modules/@angular', name, 'fesm2022'),
  );
  return folders
    .flatMap((folder) => readdirSync(folder).map((file) => ({ folder, file })))
    .filter(({ file }) => file.endsWith('.mjs') && !/testing|upgrade/.test(file))
    .map(({ folder, file }) => readFileSync(join(folder, file), 'utf8'))
    .join('\n')
    .replace(/\/\*[\s\S]*?\*\//g, '');
}

test.each(readdirSync(INSTALLED))("Angular %s's own services and tokens are known by name", (version) => {
  const code = codeOf(version);
  const [services, tokens] = [SERVICE, TOKEN].map((pattern) =>
    [...code.matchAll(pattern)].map(([, name]) => name),
  );

  expect(services).toContain('Router');
  expect(tokens).toContain('LocaleId');
  expect(services.filter((name) => !CORE_SERVICES.has(name) && !PACKAGE_SERVICES.has(name))).toEqual([]);
  expect(tokens.filter((name) => !FRAMEWORK_TOKENS.has(name))).toEqual([]);
});
