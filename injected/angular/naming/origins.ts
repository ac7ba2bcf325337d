import type { Origin } from '../../../src/protocol/events.ts';
import { sourceOf } from '../../values/fields.ts';
import type { AngularBuild } from '../discovery/discovery.ts';
import {
  type ClassMetadata,
  compiledDefOf,
  descriptionOf,
  isBuiltInToken,
  isCompiledInBrowser,
  isModuleClass,
  metadataOf,
} from '../internals/defs.ts';
import {
  CORE_SERVICES,
  FRAMEWORK_MODULES,
  FRAMEWORK_PIPES,
  FRAMEWORK_SELECTOR,
  FRAMEWORK_TOKENS,
  LIBRARY_NAME,
  type Names,
  PACKAGE_SERVICES,
} from './framework-names.ts';
import { className, nameByMethods, templateWords } from './names.ts';

/** `presumed` is for weak evidence, which gives way when the app's own code injects the thing. */
export interface Attribution {
  origin: Origin | undefined;
  presumed: boolean;
}

const known = (origin: Origin | undefined): Attribution => ({ origin, presumed: false });
const presumed = (origin: Origin): Attribution => ({ origin, presumed: true });

/**
 * Angular's compiler prints an app's definitions on one line. A library's are finished by the linker, which
 * spreads them over several, or are still declarations. Bundlers keep that layout in a development build.
 */
const COMPILED_DEFINITION =
  /(?:ngDeclare|define)(?:Injectable|Service|Component|Directive|Pipe|NgModule)\d*\(\{(\s*\n|\s*minVersion)?/;

function compiledAs(type: object): 'app' | 'library' | undefined {
  if (isCompiledInBrowser(type)) return 'app';
  const match = COMPILED_DEFINITION.exec(sourceOf(type));
  return match ? (match[1] === undefined ? 'app' : 'library') : undefined;
}

/** Tells the app's own code from a library's and from Angular's. */
export class Origins {
  private readonly ofTokens = new WeakMap<object, Attribution>();
  /** An app's component was seen with its definition on one line, so this bundler keeps the layout. */
  private keepsLayout = false;
  private readonly appPrefixes = new Set(['app']);

  constructor(private readonly build: AngularBuild) {}

  /** An app's components tend to share the prefix of its root's selector. */
  noteRoot(metadata: ClassMetadata): void {
    const prefix = templateWords(metadata)[0]?.split('-')[0];
    if (prefix && !LIBRARY_NAME.test(`${prefix}-`)) this.appPrefixes.add(prefix);
  }

  ofDefinition(metadata: ClassMetadata): Origin | undefined {
    const compiled = this.build.development ? compiledAs(metadata.type) : undefined;
    if (metadata.debugInfo && compiled === 'app') this.keepsLayout = true;
    if (metadata.debugInfo || compiled === 'app') return 'app';
    const words = templateWords(metadata);
    if (className(metadata.type).endsWith('EmptyOutletComponent')) return 'framework';
    // A library's directive may have one of Angular's attributes in its selector too.
    if (LIBRARY_NAME.test(className(metadata.type))) return 'library';
    if (FRAMEWORK_PIPES.has(metadata.pipeName ?? '') || words.some((word) => FRAMEWORK_SELECTOR.test(word)))
      return 'framework';
    if (words.some((word) => LIBRARY_NAME.test(word))) return 'library';
    // A development build gives each of the app's components its debug info.
    if (this.build.development && (metadata.kind === 'component' || (compiled && this.keepsLayout)))
      return 'library';
    return words.some((word) => this.appPrefixes.has(/^[a-z]+/.exec(word)?.[0] ?? '')) ? 'app' : undefined;
  }

  ofToken(token: unknown): Attribution {
    if (typeof token !== 'function') return this.ofValueToken(token);
    let attribution = this.ofTokens.get(token);
    if (!attribution) this.ofTokens.set(token, (attribution = this.ofClass(token)));
    return attribution;
  }

  /** What a presumed origin becomes once the app has injected the provider. */
  onceInjected(origin: Origin | undefined): Origin | undefined {
    return origin === 'library' && this.keepsLayout ? 'library' : undefined;
  }

  private ofValueToken(token: unknown): Attribution {
    const name = typeof token === 'string' ? token : (descriptionOf(token) ?? '');
    // A production build drops the descriptions of Angular's tokens.
    if (name === '') return known('framework');
    if (FRAMEWORK_TOKENS.has(name) || name.startsWith('Platform: ')) return known('framework');
    return known(LIBRARY_NAME.test(name) ? 'library' : undefined);
  }

  /** Angular lists an NgModule among the providers only so that it gets created. The app did not provide it. */
  private ofModule(type: object): Origin {
    const name = className(type);
    if (!this.build.development || FRAMEWORK_MODULES.has(name)) return 'framework';
    return LIBRARY_NAME.test(name) || compiledAs(type) === 'library' ? 'library' : 'framework';
  }

  private ofClass(type: object): Attribution {
    const def = compiledDefOf(type);
    if (def) return known(this.ofDefinition(metadataOf(def)));
    if (isModuleClass(type)) return known(this.ofModule(type));
    if (isBuiltInToken(type)) return known('framework');
    if (!this.build.development) return nameByMethods(type) ? known('framework') : presumed('framework');
    const name = className(type);
    // A bundler may have added a digit, and some of Angular's names end in one.
    const isIn = (names: Names): boolean => names.has(name) || names.has(name.replace(/\d$/, ''));
    const compiled = compiledAs(type);
    if (isIn(CORE_SERVICES)) return known('framework');
    if (compiled === 'app') return known('app');
    if (isIn(PACKAGE_SERVICES)) return known('framework');
    if (LIBRARY_NAME.test(name)) return known('library');
    if (!compiled) return known(undefined);
    return this.keepsLayout ? known('library') : presumed('library');
  }
}
