import { ChangeDetectionStrategy, Component, inject, Injectable, Input, signal } from '@angular/core';
import { Subject, Subscription } from 'rxjs';
import { start } from '../support/start';
import { query } from '../support/truth';

const SIZE = 2000 * Number(query.get('scale') ?? 1);

/** Tests count how many of these the garbage collector could not free. */
const made: WeakRef<object>[] = [];
const tracked = query.has('track');

@Injectable({ providedIn: 'root' })
export class Market {
  round = signal(0);
  currency = '€';
  closed = new Subject<void>();
}

@Injectable()
export class RowState {
  selected = signal(false);
}

/** One row in ten changes in each round. */
@Component({
  selector: 'app-row',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<span class="cell" [title]="index"
    >{{ market.currency }}{{ index % 10 ? index : index + market.round() }}</span
  >`,
})
export class Row {
  @Input() index = 0;
  market = inject(Market);
}

/** Also has an injector, a subscription and hooks of its own. */
@Component({
  selector: 'app-rich-row',
  standalone: true,
  providers: [RowState],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<span class="cell" [class.on]="state.selected()">{{
    index % 10 ? index : index + market.round()
  }}</span>`,
})
export class RichRow {
  @Input() index = 0;
  market = inject(Market);
  state = inject(RowState);
  subscription?: Subscription;

  ngOnInit() {
    if (tracked) made.push(new WeakRef(this), new WeakRef(this.state));
    this.subscription = this.market.closed.subscribe(() => this.state.selected.set(false));
  }

  ngOnDestroy() {
    this.subscription.unsubscribe();
  }
}

@Component({
  selector: 'app-root',
  standalone: true,
  imports: [Row, RichRow],
  changeDetection: ChangeDetectionStrategy.Default,
  template: ` <h1>Round {{ market.round() }}</h1>
    @if (rich) {
      @for (index of rows(); track index) {
        <app-rich-row [index]="index" />
      }
    } @else {
      @for (index of rows(); track index) {
        <app-row [index]="index" />
      }
    }`,
})
export class App {
  market = inject(Market);
  rich = query.get('variant') === 'rich';
  rows = signal<number[]>([]);
}

void start(App).then((app) => {
  const root: App = app.components[0].instance;
  const step = (change: () => void) => () => (change(), app.tick());
  const workload = {
    mount: step(() => root.rows.set(Array.from({ length: SIZE }, (_, index) => index))),
    update: step(() => root.market.round.update((round) => round + 1)),
    unmount: step(() => root.rows.set([])),
  };
  Object.assign(window, { workload, survivors: () => made.splice(0).filter((ref) => ref.deref()).length });
});
