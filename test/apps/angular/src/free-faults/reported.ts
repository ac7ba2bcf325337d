// Faults that people have reported in public, each rebuilt from its description.
import { NgFor } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  effect,
  HostListener,
  inject,
  Injectable,
  signal,
} from '@angular/core';
import { BehaviorSubject, from, map } from 'rxjs';
import { log } from '../support/truth';
import { Cell } from './idle-passes';

// xieziyu/angular2-draggable#77: a directive hears each move of the mouse, also while nothing is dragged.
@Directive({ selector: '[drags]', standalone: true })
export class Drags {
  isDragging = false;

  @HostListener('document:mousemove') move() {
    if (this.isDragging) log('dragged');
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [Cell, Drags],
  template: '<p drags>Drag me</p>@for (n of cells; track n) { <app-cell /> }',
})
export class Canvas {
  cells = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
}

// Zak-C/ngx-loading#62: a page turns the root's mask on through a subject, once, as it starts.
@Injectable({ providedIn: 'root' })
export class Loading {
  changes = new BehaviorSubject(false);

  show() {
    this.changes.next(true);
  }
}

@Component({ selector: 'app-report', standalone: true, template: 'report' })
export class Report {
  loading = inject(Loading);

  ngOnInit() {
    this.loading.show();
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [Report],
  template: '{{ title }} @if (isMasked) { <p>Loading</p> } <app-report />',
})
export class Masked {
  title = 'Reports';
  isMasked = false;

  constructor() {
    inject(Loading).changes.subscribe((isOn) => (this.isMasked = isOn));
  }
}

// angular/angular#44358: the rows are strings, so each key makes its own row anew.
@Component({
  selector: 'app-root',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  imports: [NgFor],
  template: `<input
    *ngFor="let word of words; let at = index"
    [id]="'note' + at"
    [value]="word"
    (input)="edit(at, $event)"
  />`,
})
export class Words {
  words = ['a', 'b', 'c', 'd'];

  edit(at: number, { target }: any) {
    this.words[at] = target.value.replace(/[a-d]/, '');
  }
}

// angular/angular#53902: a component's effect copies a signal, and adds the answer to that copy.
@Component({
  selector: 'app-root',
  standalone: true,
  template: `<button id="switch" (click)="isOn.set(!isOn())">{{ isOn() ? 'Stop' : 'Start' }}</button
    >{{ view().billing?.plan }}`,
})
export class Billing {
  isOn = signal(false);
  view = signal<{ billing?: { plan: string } }>({});

  constructor() {
    effect((onCleanup) => {
      const view = this.view();
      if (!this.isOn()) return;
      log('runs');
      const answers = from(fetch('style.css')).pipe(map(() => ({ plan: 'Team' })));
      const subscription = answers.subscribe((billing) => this.view.set({ ...view, billing }));
      onCleanup(() => subscription.unsubscribe());
    });
  }
}
