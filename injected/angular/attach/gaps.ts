import type { Stream } from '../../stream/stream.ts';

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

export function reportUnreachedApp(stream: Stream, selector: string): void {
  stream.gap(
    'late-attach',
    `The Angular app in <${selector}> started unseen. It shows once it creates another view, or after a reload.`,
    { reload: true },
  );
}

export function reportUnsupported(stream: Stream, label: string): void {
  stream.gap(
    'unsupported',
    `${label} is on this page and is not supported. Provider Lens reads Angular 17 and later.`,
  );
}

export function reportUnknownSubscriber(stream: Stream, token: string): void {
  stream.gap(
    'unknown-subscriber',
    `Something subscribed to ${token} from a timer, a promise or a listener that belongs to no known component, so that subscription is not listed.`,
  );
}

export function reportCustomInjector(stream: Stream, token: string): void {
  stream.gap(
    'custom-injector',
    `${token} came from a hand-written injector, whose providers cannot be listed.`,
  );
}

export function reportLargeFields(stream: Stream, token: string): void {
  stream.gap(
    'limit',
    `The plain fields of ${token} are too large to compare in full after each pass. A write deep inside them is seen only if it replaces an object nearer the top.`,
  );
}
