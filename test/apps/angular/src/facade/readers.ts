import { AsyncPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { takeUntilDestroyed, toSignal } from '@angular/core/rxjs-interop';
import { Subscription, take, takeUntil } from 'rxjs';
import { Counted, log } from '../support/truth';
import { Destroyed, Draft, ShopFacade } from './shop';

@Component({
  selector: 'app-by-pipe',
  standalone: true,
  imports: [AsyncPipe, Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p counted="ByPipe" id="name">{{ shop.name$ | async }}</p>
    @if (shop) {
      <p>Total {{ shop.total$ | async }}</p>
    }`,
})
export class ByPipe {
  shop = inject(ShopFacade);
}

@Component({
  selector: 'app-by-signal',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p counted="BySignal" id="count">{{ count() }} items</p>`,
})
export class BySignal {
  shop = inject(ShopFacade);
  count = toSignal(this.shop.count$);
}

@Component({
  selector: 'app-leaky',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>No teardown</p>`,
})
export class Leaky {
  shop = inject(ShopFacade);

  ngOnInit() {
    this.shop.count$.subscribe(() => log('Leaky heard'));
  }
}

@Component({
  selector: 'app-until-service',
  standalone: true,
  providers: [Destroyed],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>takeUntil</p>`,
})
export class UntilService {
  shop = inject(ShopFacade);
  destroyed = inject(Destroyed);

  ngOnInit() {
    this.shop.count$.pipe(takeUntil(this.destroyed)).subscribe(() => log('UntilService heard'));
  }
}

@Component({
  selector: 'app-until-destroyed',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>takeUntilDestroyed</p>`,
})
export class UntilDestroyed {
  shop = inject(ShopFacade);

  constructor() {
    this.shop.count$.pipe(takeUntilDestroyed()).subscribe(() => log('UntilDestroyed heard'));
  }
}

@Component({
  selector: 'app-by-hand',
  standalone: true,
  providers: [Draft],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>{{ count() }} by hand</p>`,
})
export class ByHand {
  shop = inject(ShopFacade);
  draft = inject(Draft);
  count = signal(0);
  subscription?: Subscription;

  ngOnInit() {
    this.subscription = this.shop.count$.subscribe((count) => this.count.set(count));
    this.shop.name$.pipe(take(1)).subscribe(() => log('ByHand heard once'));
    this.draft.text.subscribe(() => log('ByHand heard its draft'));
  }

  ngOnDestroy() {
    this.subscription.unsubscribe();
  }
}

@Component({
  selector: 'app-on-click',
  standalone: true,
  imports: [Counted],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@if (shop) {
    <button counted="OnClick" id="listen" (click)="listen()">Listen</button>
  }`,
})
export class OnClick {
  shop = inject(ShopFacade);

  listen() {
    this.shop.name$.subscribe(() => log('OnClick heard'));
  }
}

@Component({
  selector: 'app-thrice',
  standalone: true,
  imports: [AsyncPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p>{{ shop.count$ | async }}, {{ shop.count$ | async }}, {{ shop.count$ | async }}</p>`,
})
export class Thrice {
  shop = inject(ShopFacade);
}

@Component({
  selector: 'app-once',
  standalone: true,
  imports: [AsyncPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `@if ({ count: shop.count$ | async }; as read) {
    <p>{{ read.count }}, {{ read.count }}, {{ read.count }}</p>
  }`,
})
export class Once {
  shop = inject(ShopFacade);
}
