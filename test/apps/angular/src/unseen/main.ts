// Components that show nothing new while `#step` is clicked. OnPush would freeze most of them later.
import { CommonModule, NgComponentOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  ElementRef,
  HostBinding,
  inject,
  signal,
  ViewChild,
  ViewContainerRef,
} from '@angular/core';
import { provideRouter, Router, RouterModule, RouterOutlet, withHashLocation } from '@angular/router';
import { start } from '../support/start';
import { query } from '../support/truth';
import { Lazy } from './lazy';
import { isRevealed, LABELS, news, Page, session, shout } from './news';

const due = Date.now() + 3_600_000;
const hasPassed = (time: number) => Date.now() > time;

@Component({
  selector: 'app-home',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `home`,
})
export class Home {}

@Component({
  selector: 'app-shell',
  standalone: true,
  imports: [RouterOutlet],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<router-outlet />`,
})
export class Shell {}

@Component({
  selector: 'app-above-shell',
  standalone: true,
  imports: [Shell],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-shell />`,
})
export class AboveShell {}

@Component({
  selector: 'app-outlet',
  standalone: true,
  imports: [NgComponentOutlet],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<ng-container *ngComponentOutlet="isRevealed() ? page : null" />`,
})
export class Outlet {
  isRevealed = isRevealed;
  page = Page;
}

@Component({
  selector: 'app-maker',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<ng-container #place />`,
})
export class Maker {
  @ViewChild('place', { read: ViewContainerRef }) place!: ViewContainerRef;

  open() {
    this.place.createComponent(Page).changeDetectorRef.markForCheck();
  }
}

@Component({
  selector: 'app-hidden',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ state }}`,
})
export class Hidden {
  state = 'old';

  constructor() {
    news.subscribe((state) => (this.state = state));
  }
}

@Component({
  selector: 'app-drawer',
  standalone: true,
  imports: [Hidden],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `@if (isRevealed()) {
    <app-hidden />
  }`,
})
export class Drawer {
  isRevealed = isRevealed;
}

@Component({
  selector: 'app-deferring',
  standalone: true,
  imports: [Lazy],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `@defer (when isRevealed()) {
    <app-lazy />
  }`,
})
export class Deferring {
  isRevealed = isRevealed;
}

@Component({
  selector: 'app-nested',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `@if (isRevealed()) {
    @if (true) {
      {{ state }}
    }
  }`,
})
export class Nested {
  isRevealed = isRevealed;
  state = 'old';

  constructor() {
    news.subscribe((state) => (this.state = state));
  }
}

@Component({
  selector: 'app-share',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ link }}`,
})
export class Share {
  get link() {
    return location.hash.includes('later') ? 'new' : 'old';
  }
}

@Component({
  selector: 'app-deadline',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ state() }}`,
})
export class Deadline {
  state() {
    return hasPassed(due) ? 'new' : 'old';
  }
}

@Component({
  selector: 'app-greeting',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ user }}`,
})
export class Greeting {
  get user() {
    return session.user;
  }
}

@Component({
  selector: 'app-titled',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ host.title || 'old' }}`,
})
export class Titled {
  // A field of this name does not make the component one of the browser's objects.
  window = window;
  host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
}

@Directive({ selector: '[status]', standalone: true })
export class Status {
  @HostBinding('textContent') state = 'old';

  constructor() {
    news.subscribe((state) => (this.state = state));
  }
}

@Component({
  selector: 'app-bound',
  standalone: true,
  imports: [Status],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<b status></b>`,
})
export class Bound {}

/** Its getter reads only what never changes, and it uses none of the outlets that it imports. */
@Component({
  selector: 'app-footer',
  standalone: true,
  imports: [CommonModule, RouterModule],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ label }}`,
})
export class Footer {
  year = 2020;

  get label() {
    return `${shout(LABELS.footer)} ${Math.max(this.year, new Date(0).getFullYear())}`;
  }
}

/** What is projected into it is checked with the template that wrote it. */
@Component({
  selector: 'app-frame',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<ng-content />`,
})
export class Frame {}

@Component({
  selector: 'app-careful',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[title]': 'state()' },
  template: `{{ state() }}`,
})
export class Careful {
  state = signal('old');

  constructor() {
    news.subscribe((state) => this.state.set(state));
  }
}

/** The child that is never shown is OnPush already. */
@Component({
  selector: 'app-safe-drawer',
  standalone: true,
  imports: [Careful],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `@if (isRevealed()) {
    <app-careful />
  }`,
})
export class SafeDrawer {
  isRevealed = isRevealed;
}

@Component({
  selector: 'app-projected',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ state }}`,
})
export class Projected {
  state = 'old';

  constructor() {
    news.subscribe((state) => (this.state = state));
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [
    AboveShell,
    Bound,
    Deadline,
    Deferring,
    Drawer,
    Footer,
    Frame,
    Greeting,
    Maker,
    Nested,
    Outlet,
    Projected,
    SafeDrawer,
    Share,
    Titled,
  ],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="step" (click)="steps = steps + 1">{{ steps }}</button>
    <button id="reveal" (click)="reveal(); maker.open()">Reveal</button
    ><button id="change" (click)="change()">Change</button> <app-above-shell /><app-outlet /><app-maker
      #maker
    /><app-drawer /><app-deferring /><app-nested /><app-share /><app-deadline /><app-greeting /><app-titled /><app-bound /><app-footer /><app-frame
      ><app-projected /></app-frame
    ><app-safe-drawer />`,
})
export class App {
  steps = 0;
  router = inject(Router);

  reveal() {
    isRevealed.set(true);
    void this.router.navigateByUrl('/page');
  }

  change() {
    news.next('new');
    session.user = 'new';
    document.querySelector<HTMLElement>('app-titled')!.title = 'new';
    history.replaceState(null, '', `${location.href}?later`);
    Date.now = () => due + 1;
  }
}

// `?on-push` does to these classes what the compiler does for OnPush.
if (query.has('on-push'))
  for (const type of [
    AboveShell,
    Bound,
    Deadline,
    Deferring,
    Drawer,
    Footer,
    Frame,
    Greeting,
    Maker,
    Nested,
    Outlet,
    SafeDrawer,
    Share,
    Titled,
  ])
    (type as any).ɵcmp.onPush = true;

void start(App, [
  provideRouter(
    [
      { path: '', component: Home },
      { path: 'page', component: Page },
    ],
    withHashLocation(),
  ),
]);
