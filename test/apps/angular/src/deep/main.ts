// Three ways to nest, each `?depth` deep: components, a template inside itself, and dynamic components.
import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  forwardRef,
  inject,
  Input,
  signal,
  ViewContainerRef,
} from '@angular/core';
import { start } from '../support/start';
import { Counted, query } from '../support/truth';

const DEPTH = Number(query.get('depth'));
const state = { clicks: 0, created: 0 };

@Component({
  selector: 'app-level',
  standalone: true,
  imports: [Counted, forwardRef(() => Level)],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<i counted="Level"></i>
    @if (left > 1) {
      <app-level [left]="left - 1" />
    }`,
})
export class Level {
  @Input() left = 0;
}

@Component({
  selector: 'app-outline',
  standalone: true,
  imports: [NgTemplateOutlet],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<ng-template #level let-left>
      @if (left > 1) {
        <ng-container *ngTemplateOutlet="level; context: { $implicit: left - 1 }" />
      } @else {
        <b id="bottom">{{ state.clicks }}</b>
      }
    </ng-template>
    <ng-container *ngTemplateOutlet="level; context: { $implicit: depth }" />`,
})
export class Outline {
  depth = DEPTH;
  state = state;
}

@Directive({ selector: '[nest]', standalone: true })
export class Nest {
  container = inject(ViewContainerRef);

  ngOnInit() {
    if (state.created++ < DEPTH) this.container.createComponent(Dynamic);
  }
}

@Component({
  selector: 'app-dynamic',
  standalone: true,
  imports: [Counted, Nest],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<i counted="Dynamic" nest></i>`,
})
export class Dynamic {}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Level, Nest, Outline],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="step" (click)="step()">{{ steps() }}</button> <app-level [left]="depth" />
    <app-outline /> <i nest></i>`,
})
export class App {
  depth = DEPTH;
  steps = signal(0);

  step() {
    this.steps.set(++state.clicks);
  }
}

void start(App);
