import { NgFor, NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  inject,
  Injectable,
  InjectionToken,
  Injector,
  Input,
  signal,
  TemplateRef,
} from '@angular/core';
import { start } from '../support/start';
import { Counted, truth } from '../support/truth';

const TONE = new InjectionToken<string>('TONE');

@Injectable({ providedIn: 'root' })
export class Board {
  items = ['a', 'b', 'c'];
  caption = 'first';
  isLate = false;
  manual = 0;
}

@Component({
  selector: 'app-toned',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ tone }}`,
})
export class Toned {
  tone = (truth.got['Toned'] = { TONE: inject(TONE) }).TONE;
}

/** Shows another component's template, under an injector of its own making. */
@Component({
  selector: 'app-frame',
  standalone: true,
  imports: [Counted, NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<div counted="Frame"><ng-container *ngTemplateOutlet="content; injector: injector" /></div>`,
})
export class Frame {
  @Input() content?: TemplateRef<unknown>;
  injector = Injector.create({ name: 'Outlet', providers: [{ provide: TONE, useValue: 'outlet' }] });
}

@Component({
  selector: 'app-lender',
  standalone: true,
  imports: [Counted, Frame, Toned],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<ng-template #lent>{{ board.caption }} <app-toned /></ng-template
    ><app-frame counted="Lender" [content]="lent" />`,
})
export class Lender {
  board = inject(Board);
}

@Component({
  selector: 'app-list',
  standalone: true,
  imports: [Counted, NgFor],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="List">
    <i *ngFor="let item of board.items">{{ item }}</i>
  </p>`,
})
export class List {
  board = inject(Board);
}

@Component({
  selector: 'app-deferred',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="deferred" counted="Deferred">{{ tone }}</p>`,
})
export class Deferred {
  tone = inject(TONE);
}

/** Outside the app's passes, it is checked only when it asks to be. */
@Component({
  selector: 'app-detached',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="Detached">{{ board.manual }}</p>`,
})
export class Detached {
  board = inject(Board);

  constructor() {
    const view = inject(ChangeDetectorRef);
    view.detach();
    const checkDetached = (step: number) => {
      this.board.manual += step;
      view.detectChanges();
      (view as any).checkNoChanges();
    };
    Object.assign(window, { checkDetached });
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Deferred, Detached, Lender, List],
  changeDetection: ChangeDetectionStrategy.Default,
  template: ` <div (click)="clicks.set(clicks() + 1)">
      <button id="caption" (click)="board.caption = 'second'">Caption</button>
      <button id="reverse" (click)="board.items.reverse()">Reverse</button>
      <button id="pop" (click)="board.items.pop()">Pop</button>
      <button id="load" (click)="board.isLate = true">Load</button>
      <span id="clicks">{{ clicks() }}</span>
    </div>
    <app-lender /><app-list /><app-detached />
    @defer (when board.isLate) {
      <app-deferred />
    }`,
})
export class App {
  board = inject(Board);
  clicks = signal(0);
}

void start(App, [{ provide: TONE, useValue: 'root' }]);
