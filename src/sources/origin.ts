import type { Attribution } from '../protocol/events.ts';

const FRAMEWORKS =
  /^(?:react|react-dom|scheduler|next|gatsby|astro|waku|expo-router|@remix-run\/react|@tanstack\/react-start|zone\.js|@angular\/(?:core|common|compiler|router|forms|animations|elements|localize|service-worker|ssr|platform-[\w-]+))$/;
const PACKAGE = String.raw`((?:@[^/]+/)?[^/@]+)`;
const INSTALLED = new RegExp(String.raw`^.*(?:^|/)node_modules/(?!\.)${PACKAGE}`);
const FROM_A_CDN = new RegExp(
  String.raw`^https://(?:esm\.sh(?:/v\d+)?|unpkg\.com|cdn\.jsdelivr\.net/npm|cdn\.skypack\.dev)/${PACKAGE}`,
);
/** Vite serves `@mui/material/Button` as `deps/@mui_material_Button.js`, and so does the Angular CLI. */
const PREBUNDLED = /\/\.?vite\/deps(?:_\w+)?\/([^/]+)\.js$/;
/** Angular's own maps climb out of `node_modules`, into the folder in which it was built. */
const BUILT_BY_BAZEL = /-fastbuild[^/]*\/bin\/(?:packages|src)\/([\w-]+)\//;
const SHARED_CHUNK = /^chunk-|-(?=[\w-]*[A-Z\d])[\w-]{8}$/;
/** A bundler names a chunk after the path of a module in it, with underscores for slashes. */
const LIBRARY_CHUNK = /(?:^|[/_-])node_modules[/_]|\/\.yarn\//;
/** React puts this before the place of an element that a server component made. */
const ON_THE_SERVER = /^(?:rsc|about):\/\/React\/[^/]+\//;
/** A module that the bundler runs with `eval` has its own name in stacks. */
const ONE_MODULE = /^(?:webpack(?:-internal)?|rsc):/;

function ofPackage(name: string | undefined): Attribution {
  return { origin: name !== undefined && FRAMEWORKS.test(name) ? 'framework' : 'library', package: name };
}

function prebundledPackage(file: string): string | undefined {
  if (SHARED_CHUNK.test(file)) return undefined;
  const parts = file.split('_');
  return parts.slice(0, file.startsWith('@') ? 2 : 1).join('/');
}

function pathOf(url: string): string {
  return url
    .replace(/[?#].*/, '')
    .replaceAll('\\', '/')
    .replace(/%40/g, '@');
}

/** Undefined for a file that is not certainly a part of a package. */
export function packageFileAt(url: string): Attribution | undefined {
  const path = pathOf(url);
  const prebundled = PREBUNDLED.exec(path)?.[1];
  if (prebundled !== undefined) return ofPackage(prebundledPackage(prebundled));
  const ofAngular = BUILT_BY_BAZEL.exec(path)?.[1];
  if (ofAngular !== undefined) return ofPackage(`@angular/${ofAngular}`);
  const name = (INSTALLED.exec(path) ?? FROM_A_CDN.exec(path))?.[1];
  return name === undefined ? undefined : ofPackage(name);
}

/** A generated script may hold anyone's code, unless its URL tells. */
export function attributionOf(url: string, isOriginal: boolean): Attribution {
  const known = packageFileAt(url);
  if (known) return known;
  if (LIBRARY_CHUNK.test(pathOf(url))) return { origin: 'library' };
  return isOriginal || ON_THE_SERVER.test(url) || ONE_MODULE.test(url) ? { origin: 'app' } : {};
}
