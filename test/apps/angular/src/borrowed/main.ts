// Functions that inject in a borrowed context, and components that keep only a part of a service.
import {
  HttpClient,
  HttpInterceptorFn,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import {
  ChangeDetectionStrategy,
  Component,
  ENVIRONMENT_INITIALIZER,
  EnvironmentInjector,
  inject,
  Injectable,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { CanActivateFn, provideRouter, Router, RouterOutlet } from '@angular/router';
import { BehaviorSubject, map, take } from 'rxjs';
import { start } from '../support/start';
import { log } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class Credentials {
  token = new BehaviorSubject('secret');
}

@Injectable({ providedIn: 'root' })
export class Traffic {}

@Injectable({ providedIn: 'root' })
export class Roles {}

@Injectable({ providedIn: 'root' })
export class Flags {}

@Injectable({ providedIn: 'root' })
export class Articles {}

@Injectable({ providedIn: 'root' })
export class Warmup {}

@Injectable({ providedIn: 'root' })
export class Clipboard {}

const countRequests: HttpInterceptorFn = (request, next) => {
  inject(Traffic);
  return next(request);
};

function signRequests() {
  log('request');
  return inject(Credentials).token.pipe(
    take(1),
    map((body) => new HttpResponse({ body })),
  );
}

const injectRoles = () => inject(Roles);
const isEditor: CanActivateFn = () => injectRoles() !== null;
const needsFlag = (): CanActivateFn => () => inject(Flags) !== null;

function loadArticle() {
  return inject(Articles) && 'article';
}

function warmUp() {
  inject(Warmup);
}

@Injectable({ providedIn: 'root' })
export class Layout {
  grid = { columns: 2, gap: 8 };
  tabs = ['a'];
  unread = { at: 0 };
}

@Injectable()
export class Draft {
  text = '';
}

@Component({
  selector: 'app-columns',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ grid.columns }} {{ tabs.length }}`,
})
export class Columns {
  layout = inject(Layout);
  grid = this.layout.grid;
  tabs = this.layout.tabs;
  unread = this.layout.unread;
}

@Component({
  selector: 'app-gap',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ gap }}`,
})
export class Gap {
  #grid = inject(Layout).grid;

  get gap() {
    return this.#grid.gap;
  }
}

@Component({
  selector: 'app-editor',
  standalone: true,
  providers: [Draft],
  template: `<p id="editor">Editor</p>`,
})
export class Editor {
  draft = inject(Draft);

  constructor() {
    inject(HttpClient).get('/draft').subscribe();
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Columns, Gap, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<div (click)="clicks.set(clicks() + 1)">
      <button id="save" (click)="save()">Save</button>
      <button id="copy" (click)="copy()">Copy</button>
      <button id="widen" (click)="widen()">Widen</button>
      <button id="edit" (click)="router.navigateByUrl('/edit')">Edit</button>
      <span id="clicks">{{ clicks() }}</span>
    </div>
    <app-columns /><app-gap /><router-outlet />`,
})
export class App {
  http = inject(HttpClient);
  router = inject(Router);
  injector = inject(EnvironmentInjector);
  layout = inject(Layout);
  clicks = signal(0);

  save() {
    this.http.get('/save').subscribe();
  }

  copy() {
    runInInjectionContext(this.injector, () => inject(Clipboard));
  }

  widen() {
    this.layout.grid.columns++;
  }
}

void start(App, [
  provideHttpClient(withInterceptors([countRequests, signRequests])),
  provideRouter([
    { path: '', children: [] },
    { path: 'edit', component: Editor, canActivate: [isEditor, needsFlag()], resolve: { it: loadArticle } },
  ]),
  { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: warmUp },
]);
