// A workload for the benchmark: an admin app with zone.js, whose own components are not OnPush.
import { Component } from '@angular/core';
import { MatListModule } from '@angular/material/list';
import { MatSidenavModule } from '@angular/material/sidenav';
import { MatToolbarModule } from '@angular/material/toolbar';
import { provideRouter, RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { start } from '../../src/support/start';
import { Orders, Profile } from './pages';

@Component({
  selector: 'app-root',
  imports: [MatListModule, MatSidenavModule, MatToolbarModule, RouterLink, RouterLinkActive, RouterOutlet],
  template: `<mat-toolbar>Admin</mat-toolbar>
    <mat-sidenav-container>
      <mat-sidenav mode="side" opened>
        <mat-nav-list>
          @for (link of links; track link) {
            <a mat-list-item [id]="link" [routerLink]="link" skipLocationChange routerLinkActive="on">{{
              link
            }}</a>
          }
        </mat-nav-list>
      </mat-sidenav>
      <router-outlet />
    </mat-sidenav-container>`,
})
export class App {
  links = ['orders', 'profile', 'invoices', 'products', 'customers', 'reviews', 'reports', 'settings'];
}

const routes = [
  { path: 'orders', component: Orders },
  { path: 'profile', component: Profile },
  { path: '**', children: [] },
];

const click = (selector: string) => () => document.querySelector<HTMLElement>(selector).click();
function type() {
  const input = document.querySelector<HTMLInputElement>('form input');
  input.value += 'a';
  input.dispatchEvent(new Event('input', { bubbles: true }));
}
const actions = [
  click('mat-checkbox input'),
  click('.mat-mdc-paginator-navigation-next'),
  click('#profile'),
  type,
  type,
  click('#orders'),
];

void start(App, [provideRouter(routes)], true).then(() => {
  let turn = 0;
  const go = (path: string) => () => {
    turn = 0;
    click(path)();
  };
  const update = () => actions[turn++ % actions.length]();
  Object.assign(window, { workload: { mount: go('#orders'), update, unmount: go('#reports') } });
});
