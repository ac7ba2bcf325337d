import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { Component, inject, provideZoneChangeDetection } from '@angular/core';
import { MatButtonModule } from '@angular/material/button';
import { MatCardModule } from '@angular/material/card';
import { bootstrapApplication } from '@angular/platform-browser';
import { Counted } from './counted';
import { Score } from './score';
import { answerLocally, Match } from './services';

@Component({
  selector: 'app-root',
  imports: [Counted, MatButtonModule, MatCardModule, Score],
  template: `<button id="goal" mat-button counted="App" (click)="score()">{{ match.goals() }}</button>
    <mat-card><app-score /><app-score /></mat-card>`,
})
export class App {
  match = inject(Match);
  http = inject(HttpClient);

  score() {
    this.match.goals.update((goals) => goals + 1);
    this.http.get('/referee').subscribe();
  }
}

void bootstrapApplication(App, {
  providers: [provideZoneChangeDetection(), provideHttpClient(withInterceptors([answerLocally]))],
});
