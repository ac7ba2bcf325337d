// Components that get nothing new, and whose hooks show a module's variable. With `?still` that never changes.
import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  ElementRef,
  inject,
  signal,
  ViewEncapsulation,
} from '@angular/core';
import { start } from '../support/start';
import { Counted, query } from '../support/truth';

let steps = 0;
const hostElement = () => inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;

@Component({
  selector: 'app-pin',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<i counted="Pin"></i>`,
})
export class Pin {
  host = hostElement();

  ngAfterViewChecked() {
    this.host.style.marginLeft = `${steps}px`;
  }
}

@Directive({ selector: '[stamp]', standalone: true })
export class Stamp {
  host = hostElement();

  ngDoCheck() {
    this.host.textContent = `step ${steps}`;
  }
}

@Component({
  selector: 'app-stamped',
  standalone: true,
  imports: [Counted, Stamp],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="Stamped" stamp></p>`,
})
export class Stamped {}

@Component({
  selector: 'app-bar',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="Bar"></canvas>`,
})
export class Bar {
  host = hostElement();

  ngAfterViewChecked() {
    const context = this.host.querySelector('canvas')!.getContext('2d')!;
    context.clearRect(0, 0, 100, 20);
    context.fillRect(0, 0, 1 + steps, 20);
  }
}

@Component({
  selector: 'app-badge',
  standalone: true,
  encapsulation: ViewEncapsulation.ShadowDom,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<b></b>`,
})
export class Badge {
  host = hostElement();

  ngAfterViewChecked() {
    this.host.shadowRoot!.querySelector('b')!.title = `${steps}`;
  }
}

/** The badge is not checked, but its hook runs with each check of this template. */
@Component({
  selector: 'app-above-badge',
  standalone: true,
  imports: [Badge, Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-badge counted="AboveBadge" />`,
})
export class AboveBadge {}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [AboveBadge, Bar, Pin, Stamped],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="step" (click)="step()">{{ clicks() }}</button>
    <app-pin /><app-stamped /><app-bar /><app-above-badge />`,
})
export class App {
  clicks = signal(0);

  step() {
    this.clicks.update((clicks) => clicks + 1);
    if (!query.has('still')) steps++;
  }
}

void start(App);
