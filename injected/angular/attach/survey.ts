import { isObject, ownValue } from '../../values/shape.ts';
import { CONTEXT_PROPERTY, isUnsupported, VERSION_ATTRIBUTE } from '../internals.ts';
import type { Tracker } from '../tracker.ts';
import { reportUnreachedApp, reportUnsupported } from './gaps.ts';

function angularJsVersion(): unknown {
  const angular = ownValue(window, 'angular');
  const version = isObject(angular) && ownValue(angular, 'version');
  return isObject(version) ? ownValue(version, 'full') : undefined;
}

/** Names the Angular apps on the page that we cannot see into. */
export function surveyPage({ stream, discovery, places }: Tracker): void {
  const legacy = angularJsVersion();
  if (typeof legacy === 'string') reportUnsupported(stream, `AngularJS ${legacy}`);
  for (const root of Document.prototype.querySelectorAll.call(document, `[${VERSION_ATTRIBUTE}]`)) {
    const version = root.getAttribute(VERSION_ATTRIBUTE) ?? '';
    if (isUnsupported(version)) {
      reportUnsupported(stream, `Angular ${version}`);
    } else if (Object.hasOwn(root, CONTEXT_PROPERTY) && !places.rootHosts.has(root)) {
      discovery.expecting = true;
      reportUnreachedApp(stream, root.localName);
    }
  }
}
