import type { Origin } from '../protocol/events.ts';

const FRAMEWORK = /(?:^|[\\/])node_modules[\\/](?:@angular|react|react-dom)[\\/]/;
const LIBRARY =
  /(?:^|[\\/_])node_modules[\\/_]|[\\/]\.yarn[\\/]|^https:\/\/(?:esm\.sh|unpkg\.com|cdn\.jsdelivr\.net)\//;
/** A module that the bundler runs with `eval` has its own name in stacks. */
const ONE_MODULE = /^(?:webpack(?:-internal)?|rsc):/;

/** Whose code a file holds. A generated script may hold anyone's, unless its URL tells. */
export function originOf(url: string, isOriginal: boolean): Origin | undefined {
  if (FRAMEWORK.test(url)) return 'framework';
  if (LIBRARY.test(url)) return 'library';
  return isOriginal || ONE_MODULE.test(url) ? 'app' : undefined;
}
