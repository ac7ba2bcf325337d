// The packages that can be told from a name or selector alone. A source map or a script's address tells the rest.
import type { Origin } from '../../../src/protocol/events.ts';
import { type ClassMetadata, compiledDefOf, isBuiltInToken, metadataOf } from '../internals/defs.ts';
import {
  CORE_SERVICES,
  FRAMEWORK_MODULES,
  FRAMEWORK_PIPES,
  FRAMEWORK_TOKENS,
  PACKAGE_SERVICES,
} from './framework-names.ts';
import { className, templateWords } from './names.ts';

const LIBRARIES = Object.entries({
  '@angular/material': /^(?:[Mm]at[A-Z]|(?:mat|MAT)[-_ ])/,
  '@angular/cdk': /^(?:[Cc]dk[A-Z]|(?:cdk|CDK)[-_ ])/,
  '@ng-bootstrap/ng-bootstrap': /^(?:[Nn]gb[A-Z]|ngb-)/,
  'ng-zorro-antd': /^(?:[Nn]z[A-Z]|nz-|NZ_)/,
  '@ionic/angular': /^ion-/,
  '@clr/angular': /^clr-/,
});

/** NgRx begins the description of each token with its package. */
const NAMED_PACKAGE = /^@[\w-]+\/[\w-]+/;

const FRAMEWORK = Object.entries({
  '@angular/router':
    /[Rr]oute|^ROUTES$|Outlet(?:Contexts|Component)|Preload(?:ing|All)|Url(?:Serializer|Handling)|TitleStrategy|StateManager$|NavigationTransitions|navigation|view transition/,
  '@angular/forms':
    /^form[A-Z]|Form|FORM|Control|Validator|ValueAccessor|^ng(?:Model|No(?:Native)?Validate|Value)|CallSetDisabledState|CompositionEventMode/,
  '@angular/animations': /^Animation(?:Builder|Driver|Engine|StyleNormalizer)$/,
  '@angular/platform-browser':
    /^(?:Dom[A-Z]|Hammer|EventManager|KeyEvents|BrowserXhr|(?:Browser|BrowserAnimations|NoopAnimations)Module|Meta$|Title$|CssVar|CSS_VAR|RemoveStyles|SharedStylesHost|AsyncAnimation|InjectableAnimation)/,
  '@angular/common':
    /^(?:CommonModule|Http|HTTP_|Jsonp|XSRF_|Fetch|FETCH_|DATE_PIPE|ng[A-Z]|NgLocal|Xhr|ViewportScroller|PlatformNavigation|appBaseHref|ImageLoader|LCP|Preconnect|PRECONNECT|PreloadLink)|Location|INTERCEPTOR_FN|HTTP_BACKEND|^REQUESTS_|^NG_OPTIMIZED/,
});

/** `names` are those of one class or token, and the words of its selectors. */
function libraryPackageOf(names: string[]): string | undefined {
  for (const name of names) {
    const found = NAMED_PACKAGE.exec(name)?.[0] ?? LIBRARIES.find(([, pattern]) => pattern.test(name))?.[0];
    if (found) return found;
  }
  return undefined;
}

function frameworkPackageOf(names: string[]): string | undefined {
  return FRAMEWORK.find(([, pattern]) => names.some((name) => pattern.test(name)))?.[0];
}

export function packageOfDefinition(metadata: ClassMetadata, origin: Origin | undefined): string | undefined {
  const words = templateWords(metadata);
  // Other libraries have directives for Material's elements, so a class's name says more than its selector.
  const name = className(metadata.type);
  if (origin === 'library') return libraryPackageOf(name.length > 3 ? [name] : words);
  if (origin !== 'framework') return undefined;
  return FRAMEWORK_PIPES.has(metadata.pipeName ?? '')
    ? '@angular/common'
    : frameworkPackageOf([name, ...words]);
}

export function packageOfToken(token: unknown, name: string, origin: Origin | undefined): string | undefined {
  const def = compiledDefOf(token);
  if (def) return packageOfDefinition(metadataOf(def), origin);
  if (origin === 'library') return libraryPackageOf([name]);
  if (origin !== 'framework') return undefined;
  if (CORE_SERVICES.has(name) || isBuiltInToken(token) || name.startsWith('Platform: '))
    return '@angular/core';
  if (FRAMEWORK_TOKENS.has(name)) return frameworkPackageOf([name]) ?? '@angular/core';
  return PACKAGE_SERVICES.has(name) || FRAMEWORK_MODULES.has(name) ? frameworkPackageOf([name]) : undefined;
}
