export const COOKIE = `
  <button class="cookie" [id]="game" [counted]="game + ' cookie'" (click)="clicker.click()">{{ picture() }}</button>`;

export const GAME = `
  <div class="card" [counted]="name">
    <app-cookie [game]="name" />
    <p [id]="name + '-total'">{{ clicker.cookies().total }} cookies</p>
  </div>`;

export const APP = `
  <main counted="app" class="card" [class.dark]="themes.theme() === 'dark'">
    <h1>Cookie clicker</h1>
    <button id="theme" (click)="themes.toggle()">Theme: {{ themes.theme() }}</button><br />
    <app-slow-game /><app-fast-game />
  </main>`;
