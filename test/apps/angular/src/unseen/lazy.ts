import { ChangeDetectionStrategy, Component } from '@angular/core';
import { Page } from './news';

@Component({
  selector: 'app-lazy',
  standalone: true,
  imports: [Page],
  changeDetection: ChangeDetectionStrategy.Default,
  template: `<app-page />`,
})
export class Lazy {}
