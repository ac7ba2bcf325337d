import {
  Component,
  createComponent,
  createEnvironmentInjector,
  Directive,
  EnvironmentInjector,
  Host,
  Inject,
  inject,
  InjectionToken,
  Optional,
  Self,
  SkipSelf,
} from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { scheduling } from '../support/start';

export interface Ask {
  token: number;
  self: boolean;
  skipSelf: boolean;
  host: boolean;
}
export interface Recipe {
  token: number;
  recipe: 'useClass' | 'useValue' | 'useFactory' | 'useExisting';
}
export interface ElementPlan {
  providers: Recipe[];
  viewProviders: Recipe[];
  directiveProviders: Recipe[];
  asks: Ask[];
  byConstructor: boolean;
  /** Whether it is content of its parent, rather than part of its parent's view. */
  projected: boolean;
  embedded: boolean;
  children: ElementPlan[];
}
export interface Plan {
  environments: Recipe[][];
  root: ElementPlan;
}

const TOKENS = [0, 1, 2, 3].map((index) => new InjectionToken(`T${index}`));
/** Tokens from this index on are multi providers. */
const MULTI = 3;

// Called by another name, these compile at run time and the ahead-of-time compiler leaves them alone.
const [component, directive]: any[] = [Component, Directive];
const named = (name: string, type: any) => Object.defineProperty(type, 'name', { value: name });

function providersOf(recipes: Recipe[], place: string): any[] {
  return recipes.flatMap(({ token, recipe }, index): any[] => {
    const base = { provide: TOKENS[token], multi: token >= MULTI };
    const from = `${place} #${index}`;
    if (recipe === 'useValue') return [{ ...base, useValue: { from } }];
    if (recipe === 'useFactory') return [{ ...base, useFactory: () => ({ from }) }];
    if (recipe === 'useClass')
      return [
        {
          ...base,
          useClass: class {
            from = from;
          },
        },
      ];
    const target = new InjectionToken(`target of ${from}`);
    return [
      { provide: target, useValue: { from } },
      { ...base, useExisting: target },
    ];
  });
}

/** Builds the planned app, and returns what each component was really given. */
async function run(plan: Plan) {
  const got: Record<string, unknown[]> = {};
  const round = ++rounds;
  let count = 0;

  function define(element: ElementPlan): { type: any; tag: string; imports: any[] } {
    const name = `R${round}N${count++}`;
    const selector = name.toLowerCase();
    const children = element.children.map((child) => ({ projected: child.projected, ...define(child) }));
    const [content, view] = [true, false].map((projected) =>
      children.filter((child) => child.projected === projected),
    );
    const type = named(
      name,
      class {
        constructor(...given: unknown[]) {
          got[name] = element.byConstructor
            ? given
            : element.asks.map((ask) => inject(TOKENS[ask.token], { ...ask, optional: true }));
        }
      },
    );
    if (element.byConstructor) {
      type.parameters = element.asks.map((ask) => [
        new Inject(TOKENS[ask.token]),
        new Optional(),
        ...(ask.self ? [new Self()] : []),
        ...(ask.skipSelf ? [new SkipSelf()] : []),
        ...(ask.host ? [new Host()] : []),
      ]);
    }
    component({
      selector,
      standalone: true,
      imports: view.flatMap((child) => child.imports),
      providers: providersOf(element.providers, name),
      viewProviders: providersOf(element.viewProviders, `${name} view`),
      template: `${view.map((child) => child.tag).join('')}<ng-content />`,
    })(type);
    const extra = named(`${name}Directive`, class {});
    directive({
      selector: `[${selector}-extra]`,
      standalone: true,
      providers: providersOf(element.directiveProviders, `${name} directive`),
    })(extra);
    const tag = `<${selector} ${selector}-extra>${content.map((child) => child.tag).join('')}</${selector}>`;
    return {
      type,
      tag: element.embedded ? `@if (true) {${tag}}` : tag,
      imports: [type, extra, ...content.flatMap((child) => child.imports)],
    };
  }

  const app = await application;
  const injectors: EnvironmentInjector[] = [];
  for (const [index, recipes] of plan.environments.entries()) {
    const name = `R${round}E${index}`;
    injectors.push(
      createEnvironmentInjector(providersOf(recipes, name), injectors.at(-1) ?? app.injector, name),
    );
  }
  const top = define(plan.root);
  const shell = named(`R${round}Shell`, class {});
  component({ selector: `r${round}-shell`, standalone: true, imports: top.imports, template: top.tag })(
    shell,
  );
  const hostElement = document.body.appendChild(document.createElement('div'));
  const ref = createComponent(shell, { hostElement, environmentInjector: injectors.at(-1) ?? app.injector });
  ref.changeDetectorRef.detectChanges();
  Object.assign(window, { tearDown: () => [ref, ...injectors.reverse()].forEach((part) => part.destroy()) });
  return got;
}

let rounds = 0;
const application = scheduling().then((providers) => createApplication({ providers }));
Object.assign(window, { run, started: true });
