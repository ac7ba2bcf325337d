import type { Stream } from '../../stream/stream.ts';
import { isObject, ownValue } from '../../values/shape.ts';
import { CONTEXT_PROPERTY, isUnsupported, VERSION_ATTRIBUTE } from '../internals/recognition.ts';
import type { Discovery } from './discovery.ts';

function angularJsVersion(): unknown {
  const angular = ownValue(window, 'angular');
  const version = isObject(angular) && ownValue(angular, 'version');
  return isObject(version) ? ownValue(version, 'full') : undefined;
}

function reportUnsupported(stream: Stream, label: string): void {
  stream.gap(
    'unsupported',
    `${label} is on this page and is not supported. Provider Lens reads Angular 17 and later.`,
  );
}

/** Names the Angular apps on the page that we cannot see into. `seenRoots` has the host elements of the others. */
export function reportUnseenApps(stream: Stream, discovery: Discovery, seenRoots: WeakSet<Element>): void {
  const legacy = angularJsVersion();
  if (typeof legacy === 'string') reportUnsupported(stream, `AngularJS ${legacy}`);
  for (const root of Document.prototype.querySelectorAll.call(document, `[${VERSION_ATTRIBUTE}]`)) {
    const version = root.getAttribute(VERSION_ATTRIBUTE) ?? '';
    if (isUnsupported(version)) {
      reportUnsupported(stream, `Angular ${version}`);
    } else if (Object.hasOwn(root, CONTEXT_PROPERTY) && !seenRoots.has(root)) {
      discovery.expecting = true;
      stream.gap(
        'late-attach',
        `The Angular app in <${root.localName}> started unseen. It shows once it creates another view, or after a reload.`,
        { reload: true },
      );
    }
  }
}

export function reportProductionBuild(stream: Stream): void {
  stream.gap(
    'production-build',
    'This is a production build of Angular. Class names are minified, so components go by their selectors and services by the fields that hold them. ' +
      'Injections by constructor parameters and pipes are inferred or missing, and so is whose code a service is. A source map restores names and owners, and a development build shows it all.',
  );
}

export function reportLateAttach(stream: Stream): void {
  stream.gap(
    'late-attach',
    'The Angular app was running before the panel was opened. Counts begin there, and the hand-made subscriptions, root effects and injector.get calls of that time are not seen.',
    { reload: true },
  );
}
