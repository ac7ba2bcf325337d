import { HttpInterceptorFn, HttpResponse } from '@angular/common/http';
import { inject, Injectable, signal } from '@angular/core';
import { of } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Match {
  goals = signal(0);
  half = signal('first half');
  venue = 'home';
}

@Injectable()
export class Highlight {
  isOn = false;
}

@Injectable({ providedIn: 'root' })
export class Referee {
  name = 'Ada';
}

export const answerLocally: HttpInterceptorFn = () => of(new HttpResponse({ body: inject(Referee).name }));
