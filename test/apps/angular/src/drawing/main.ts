// Components whose checks change no binding. Some of them draw on a canvas all the same.
import { AsyncPipe, NgClass, NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  Directive,
  effect,
  ElementRef,
  inject,
  Injectable,
  Input,
  signal,
} from '@angular/core';
import { BehaviorSubject, Observable } from 'rxjs';
import { start } from '../support/start';
import { Counted, log } from '../support/truth';

const pictures: Record<string, string> = {};

/** Counts the times that the picture came out differently. */
function draw(name: string, host: ElementRef<HTMLElement>, data: unknown) {
  const element = host.nativeElement;
  const canvas = element instanceof HTMLCanvasElement ? element : element.querySelector('canvas');
  if (!canvas) return;
  const context = canvas.getContext('2d')!;
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.fillText(String(data), 0, 20);
  const picture = canvas.toDataURL();
  if (pictures[name] !== picture) log(`drew ${name}`);
  pictures[name] = picture;
}

@Injectable({ providedIn: 'root' })
export class Readings {
  level = signal(0);
  points = [0];
  latest = { value: 0 };
  many = Array.from({ length: 2000 }, () => 0);
  units = new BehaviorSubject(['m']);

  add() {
    const value = this.points.length;
    this.level.set(value);
    this.points.push(value);
    this.latest.value = this.many[1999] = value;
  }
}

@Component({
  selector: 'app-on-changes',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="ByOnChanges"></canvas>`,
})
export class ByOnChanges {
  @Input() level = 0;
  host = inject(ElementRef);

  ngOnChanges() {
    draw('ByOnChanges', this.host, this.level);
  }
}

@Component({
  selector: 'app-setter',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="BySetter"></canvas>`,
})
export class BySetter {
  host = inject(ElementRef);

  @Input() set level(level: number) {
    draw('BySetter', this.host, level);
  }
}

@Component({
  selector: 'app-effect',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="ByEffect"></canvas>`,
})
export class ByEffect {
  constructor() {
    const [host, readings] = [inject(ElementRef), inject(Readings)];
    effect(() => draw('ByEffect', host, readings.level()));
  }
}

@Component({
  selector: 'app-view-hook',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="ByViewHook"></canvas>`,
})
export class ByViewHook {
  host = inject(ElementRef);
  points = inject(Readings).points;
  runs = 0;

  ngAfterViewChecked() {
    this.runs++;
    this.paint();
  }

  paint() {
    draw('ByViewHook', this.host, this.points);
  }
}

@Directive({ selector: '[plot]', standalone: true })
export class Plot {
  @Input() plot: number[] = [];
  host = inject(ElementRef);

  ngDoCheck() {
    draw('ByDirective', this.host, this.plot);
  }
}

@Component({
  selector: 'app-directive',
  standalone: true,
  imports: [Counted, Plot],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="ByDirective" [plot]="points"></canvas>`,
})
export class ByDirective {
  @Input() points: number[] = [];
}

/** Too much data to compare. */
@Component({
  selector: 'app-large',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="Large"></canvas>`,
})
export class Large {
  host = inject(ElementRef);
  many = inject(Readings).many;

  ngDoCheck() {
    draw('Large', this.host, this.many[1999]);
  }
}

@Component({
  selector: 'app-text',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ rows[0].value }}`,
})
export class Text {
  @Input() rows: { value: number }[] = [];
}

/** Hands on the same array, whose item is changed in place. */
@Component({
  selector: 'app-passes-on',
  standalone: true,
  imports: [Counted, Text],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-text counted="PassesOn" [rows]="rows" />`,
})
export class PassesOn {
  @Input() rows: { value: number }[] = [];
}

/** Hands on a new array of the same item, which is changed in place. */
@Component({
  selector: 'app-copies',
  standalone: true,
  imports: [Counted, Text],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-text counted="Copies" [rows]="rows.slice()" />`,
})
export class Copies {
  @Input() rows: { value: number }[] = [];
}

@Component({
  selector: 'app-classes',
  standalone: true,
  imports: [Counted, NgClass],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<p counted="Classes" [ngClass]="classes"></p>`,
})
export class Classes {
  @Input() classes = {};
}

/** Draws the same picture on every check. */
@Component({
  selector: 'app-redraws',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<canvas counted="Redraws"></canvas>`,
})
export class Redraws {
  host = inject(ElementRef);
  axis = [1, 2, 3];
  runs = 0;

  ngAfterViewChecked() {
    this.runs++;
    draw('Redraws', this.host, this.axis);
  }
}

@Component({
  selector: 'app-units',
  standalone: true,
  imports: [AsyncPipe],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ units | async }}`,
})
export class Units {
  @Input() units?: Observable<string[]>;
}

/** Makes a new array and a new observable on every check, with the same data. */
@Component({
  selector: 'app-recreates',
  standalone: true,
  imports: [Counted, NgTemplateOutlet, Units],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-units counted="Recreates" [units]="readings.units.asObservable()" />
    <ng-container *ngTemplateOutlet="legend; context: { axes: axes.concat('y') }" />
    <ng-template #legend let-axes="axes">{{ axes }}</ng-template>`,
})
export class Recreates {
  readings = inject(Readings);
  axes = ['x'];
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [
    ByDirective,
    ByEffect,
    ByOnChanges,
    BySetter,
    ByViewHook,
    Classes,
    Copies,
    Large,
    PassesOn,
    Recreates,
    Redraws,
  ],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<div (click)="clicks.set(clicks() + 1)">
      <button id="add" (click)="readings.add(); classes.odd = !classes.odd">Add</button>
      <button id="idle">Idle</button>
      <span id="clicks">{{ clicks() }}</span>
    </div>
    <app-on-changes [level]="readings.level()" /><app-setter [level]="readings.level()" /><app-effect />
    <app-view-hook /><app-directive [points]="readings.points" /><app-large />
    <app-passes-on [rows]="rows" /><app-copies [rows]="rows" /><app-classes [classes]="classes" />
    <app-redraws /><app-recreates />`,
})
export class App {
  readings = inject(Readings);
  rows = [this.readings.latest];
  classes = { odd: false };
  clicks = signal(0);
}

void start(App);
