import { Injectable } from '@angular/core';
import {
  BehaviorSubject,
  combineLatest,
  defer,
  distinctUntilChanged,
  map,
  of,
  shareReplay,
  Subject,
} from 'rxjs';
import { log } from '../support/truth';

@Injectable({ providedIn: 'root' })
export class ShopFacade {
  private state = new BehaviorSubject({ user: { name: 'Ada' }, count: 0 });
  private price = new BehaviorSubject(3);

  name$ = this.state.pipe(
    map((state) => state.user.name),
    distinctUntilChanged(),
  );
  count$ = this.state.pipe(
    map((state) => state.count),
    distinctUntilChanged(),
  );
  total$ = combineLatest([this.count$, this.price]).pipe(
    map(([count, price]) => count * price),
    shareReplay({ bufferSize: 1, refCount: true }),
  );
  /** Nobody in the app subscribes to this one. */
  cold$ = defer(() => (log('subscribe cold'), of(1)));

  constructor() {
    log('new ShopFacade');
    Object.assign(window, { openSubscriptions: () => this.state.observers.length });
  }

  add() {
    this.state.next({ ...this.state.value, count: this.state.value.count + 1 });
  }

  rename() {
    this.state.next({ ...this.state.value, user: { name: 'Grace' } });
  }
}

@Injectable()
export class Destroyed extends Subject<void> {
  ngOnDestroy() {
    this.next();
    this.complete();
  }
}

/** Lives and dies with the component that provides it, so a subscription to it needs no teardown. */
@Injectable()
export class Draft {
  text = new BehaviorSubject('');
}
