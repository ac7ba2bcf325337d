// Components that are checked for nothing, and that OnPush alone would freeze, each in its own way.
import { AsyncPipe } from '@angular/common';
import {
  ChangeDetectionStrategy,
  ChangeDetectorRef,
  Component,
  inject,
  Injectable,
  Input,
  input,
  Pipe,
  signal,
} from '@angular/core';
import { BehaviorSubject, Subject } from 'rxjs';
import { start } from '../support/start';
import { Counted, query } from '../support/truth';

let visitors = 0;

@Injectable({ providedIn: 'root' })
export class Station {
  notices = new Subject<string>();
  delays = new Subject<number>();
  beat = new BehaviorSubject(0);
  platform = 1;
  fare = 3;
  name = 'Central';

  raiseFare() {
    this.fare++;
  }
}

@Pipe({ name: 'withFare', standalone: true, pure: false })
export class WithFare {
  station = inject(Station);

  transform(text: string) {
    return `${text} ${this.station.fare}`;
  }
}

@Component({
  selector: 'app-notice',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ title }} {{ notice }}`,
})
export class Notice {
  title = 'Notice';
  notice = 'none';

  constructor() {
    inject(Station).notices.subscribe((notice) => (this.notice = notice));
  }
}

/** No recording reaches this write, and only a getter reads the field. */
@Component({
  selector: 'app-late',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `@if (true) {
    {{ label }}
  }`,
})
export class Late {
  private minutes = 0;

  get label() {
    return `${this.minutes} min`;
  }

  ngOnInit() {
    setInterval(() => this.advance(), 3_600_000);
  }

  private advance() {
    this.minutes += 60;
  }
}

@Component({
  selector: 'app-stops',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `@for (stop of stops; track $index) {
    {{ stop.name }}
  }`,
})
export class Stops {
  @Input() stops: { name: string }[] = [];
}

@Component({
  selector: 'app-driver',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ driver().name }}`,
})
export class Driver {
  driver = input({ name: '' });
}

@Component({
  selector: 'app-platform',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ station.platform }} {{ price() }}`,
})
export class Platform {
  station = inject(Station);

  price() {
    return this.station.fare * 2;
  }
}

@Component({
  selector: 'app-ticket',
  standalone: true,
  imports: [WithFare],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ 'Single' | withFare }}`,
})
export class Ticket {}

@Component({
  selector: 'app-board',
  standalone: true,
  imports: [Notice],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `Board <app-notice />`,
})
export class Board {}

/** What it shows lies in no field. */
@Component({
  selector: 'app-visitors',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `{{ count() }}`,
})
export class Visitors {
  count() {
    return visitors;
  }
}

@Component({
  selector: 'app-hall',
  standalone: true,
  imports: [Visitors],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `Hall <app-visitors />`,
})
export class Hall {}

/** It tells Angular of its write, and its other field changes only in its own listener. */
@Component({
  selector: 'app-careful',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<b counted="Careful" (click)="taps = taps + 1">{{ notice }} {{ taps }} {{ station.name }}</b>`,
})
export class Careful {
  station = inject(Station);
  notice = 'none';
  taps = 0;

  constructor() {
    const detector = inject(ChangeDetectorRef);
    this.station.notices.subscribe((notice) => {
      this.notice = notice;
      detector.markForCheck();
    });
  }
}

@Component({
  selector: 'app-beat',
  standalone: true,
  imports: [AsyncPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `{{ station.beat | async }}`,
})
export class Beat {
  station = inject(Station);
}

@Component({
  selector: 'app-above-pipe',
  standalone: true,
  imports: [Beat, Counted],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-beat counted="AbovePipe" />`,
})
export class AbovePipe {}

@Component({
  selector: 'app-step',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<button id="step" (click)="step()">{{ steps() }}</button>`,
})
export class Step {
  @Input() change = () => {};
  station = inject(Station);
  steps = signal(0);

  step() {
    this.steps.update((steps) => steps + 1);
    this.station.beat.next(this.steps());
    if (this.steps() === 30) this.change();
  }
}

@Component({
  selector: 'app-above-click',
  standalone: true,
  imports: [Counted, Step],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-step counted="AboveClick" [change]="change" />`,
})
export class AboveClick {
  @Input() change = () => {};
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [AboveClick, AbovePipe, Board, Careful, Driver, Hall, Late, Platform, Stops, Ticket],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-above-click [change]="change" /> <app-above-pipe /> <app-board /> <app-late />
    <app-stops [stops]="stops" /> <app-driver [driver]="driver" /> <app-platform /> <app-ticket />
    <app-hall /> <app-careful />`,
})
export class App {
  station = inject(Station);
  stops = [{ name: 'Ely' }];
  driver = { name: 'Ada' };
  change = () => {
    this.station.notices.next('delayed');
    this.station.platform = 2;
    this.stops[0].name = 'York';
    this.driver.name = 'Grace';
    visitors++;
  };
}

// `?on-push=Notice,Stops` does to those classes what the compiler does for OnPush.
const classes = { AboveClick, AbovePipe, Board, Careful, Driver, Hall, Notice, Platform, Stops };
for (const name of query.get('on-push')?.split(',') ?? []) (classes as any)[name].ɵcmp.onPush = true;

void start(App);
