// The list of a `multi` token in a child injector takes the place of the outer one. It does not add to it.
import type { Stream } from '../../stream/stream.ts';
import { fieldOf, functionNameOf } from '../../values/fields.ts';
import { descriptionOf } from '../internals/defs.ts';
import {
  moduleImporting,
  moduleListing,
  multiMembersOf,
  parentInjectorOf,
  recordOf,
  tokensOf,
  valueOfRecord,
} from '../internals/environment-injectors.ts';
import { isEnvironmentInjector } from '../internals/recognition.ts';
import type { EnvironmentInjector } from '../internals/types.ts';
import { tokenName } from '../naming/names.ts';
import { redeclare } from '../records/declared.ts';
import type { Provider } from '../records/entities.ts';
import type { Consumers } from './consumers.ts';
import type { Definitions } from './definitions.ts';
import type { EnvironmentInjectors } from './environment-injectors.ts';

/** Angular's other lists, such as its routes and initializers, are meant to be one for each injector. */
const INTERCEPTORS = /^HTTP_INTERCEPTOR(?:S|_FNS)$/;
const ANGULARS_OWN = /^xsrfInterceptorFn\d*$/;

const tokenCalled = (injector: EnvironmentInjector, name: string): unknown =>
  [...tokensOf(injector)].find((token) => tokenName(token) === name);

function nearestWith(start: unknown, token: unknown): EnvironmentInjector | undefined {
  let injector = start;
  while (isEnvironmentInjector(injector) && !recordOf(injector, token)) injector = parentInjectorOf(injector);
  return isEnvironmentInjector(injector) ? injector : undefined;
}

function membersIn(injector: EnvironmentInjector | undefined, token: unknown): unknown[] {
  const record = injector && recordOf(injector, token);
  return ((record && multiMembersOf(record)) ?? [])
    .map((it) =>
      ['useValue', 'useClass', 'useExisting', 'useFactory'].map((key) => fieldOf(it, key)).find(Boolean),
    )
    .filter((member) => !ANGULARS_OWN.test(functionNameOf(member)));
}

/** `withInterceptorsFromDi` adds one member, which stands for the nearest list of classes. */
function withClasses(
  members: unknown[],
  injector: EnvironmentInjector,
  outer: EnvironmentInjector,
): unknown[] {
  return members.flatMap((member) => {
    if (descriptionOf(member) !== 'LEGACY_INTERCEPTOR_FN') return [member];
    const token = tokenCalled(outer, 'HTTP_INTERCEPTORS');
    return token ? membersIn(nearestWith(injector, token), token) : [];
  });
}

/** With `withRequestsMadeViaParent`, the backend is the outer injector's own handler. */
function goesThroughParent(injector: EnvironmentInjector): boolean {
  const record = recordOf(injector, tokenCalled(injector, 'HttpBackend'));
  return !!record && fieldOf(valueOfRecord(record), 'backend') !== undefined;
}

export class HiddenLists {
  constructor(
    private readonly stream: Stream,
    private readonly definitions: Definitions,
    private readonly consumers: Consumers,
    private readonly environments: EnvironmentInjectors,
  ) {}

  /** For a list that something has asked for. */
  created(provider: Provider, injector: EnvironmentInjector): void {
    const { token, facts } = provider;
    const isHttp = INTERCEPTORS.test(facts.token);
    if (!isHttp && (facts.origin === 'framework' || facts.origin === 'library')) return;
    const outer = nearestWith(parentInjectorOf(injector), token);
    const hidden = outer && this.environments.providerFor(outer, token);
    if (!hidden || (isHttp && goesThroughParent(injector))) return;
    const own = withClasses(membersIn(injector, token), injector, outer);
    const all = withClasses(membersIn(outer, token), outer, outer);
    const lost = all.filter((member) => !own.includes(member));
    if (lost.length === 0) return;
    const lister = moduleListing(injector, token);
    const importer = lister && moduleImporting(injector, lister);
    const nameOf = (member: unknown): string =>
      typeof member === 'function' ? tokenName(member) : 'a value';
    redeclare(this.stream, provider, {
      hides: {
        provider: hidden.facts.id,
        members: lost.map(nameOf),
        listedIn: lister ? tokenName(lister) : undefined,
        importedBy: importer ? this.declare(importer) : undefined,
        hasOwnMembers: own.some((member) => !all.includes(member)),
      },
    });
  }

  private declare(module: unknown): number {
    const definition = this.definitions.add(module, { name: tokenName(module), kind: 'service' });
    this.consumers.declareDefinition(definition);
    return definition.facts.id;
  }
}
