import { ChangeDetectionStrategy, Component, inject, NgModule } from '@angular/core';
import { RouterModule } from '@angular/router';
import { got, level, LEVEL, NeverAsked, RouteService } from './tokens';

@Component({
  selector: 'app-lazy-page',
  standalone: true,
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<p id="lazy-page">A lazy page</p>`,
})
export class LazyPage {
  constructor() {
    got('LazyPage', { LEVEL: inject(LEVEL), RouteService: inject(RouteService) });
  }
}

@NgModule({
  imports: [
    RouterModule.forChild([{ path: 'page', component: LazyPage, providers: [level('route'), NeverAsked] }]),
  ],
  providers: [level('LazyModule'), RouteService],
})
export class LazyModule {}
