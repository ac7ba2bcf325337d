import { forwardRef, Inject, inject, Injectable, InjectionToken } from '@angular/core';
import { log, truth } from '../support/truth';

/** Every provided value says where it came from, so a test can tell instances of one token apart. */
export interface Tagged {
  from: string;
}

export function got(consumer: string, values: Record<string, Tagged | Tagged[] | null>): void {
  const tagOf = (value: Tagged | Tagged[] | null) =>
    Array.isArray(value) ? value.map(tagOf) : (value?.from ?? null);
  truth.got[consumer] = Object.fromEntries(
    Object.entries(values).map(([token, value]) => [token, tagOf(value)]),
  );
}

export const LEVEL = new InjectionToken<Tagged>('LEVEL');
export const BUILD = new InjectionToken<Tagged>('BUILD');
export const ALIAS = new InjectionToken<Tagged>('ALIAS');
export const REPORT = new InjectionToken<Tagged>('REPORT');
export const PLUGINS = new InjectionToken<Tagged[]>('PLUGINS');
export const SKIN = new InjectionToken<Tagged>('SKIN');
export const TOOLTIP = new InjectionToken<Tagged>('TOOLTIP');
export const ABSENT = new InjectionToken<Tagged>('ABSENT');
export const LATE = new InjectionToken<Tagged>('LATE');

export const level = (from: string) => ({ provide: LEVEL, useValue: { from } });

@Injectable()
export class Logger {
  from = 'Logger';
}

@Injectable()
export class FileLogger {
  from = 'FileLogger';
  constructor(@Inject(BUILD) build: Tagged) {
    log('new FileLogger');
    got('FileLogger', { BUILD: build });
  }
}

@Injectable()
export class NeverAsked {
  constructor() {
    log('new NeverAsked');
  }
}

@Injectable()
export class RouteService {
  from = 'RouteService';
  constructor() {
    log('new RouteService');
    got('RouteService', { LEVEL: inject(LEVEL) });
  }
}

export const lateProvider = { provide: LATE, useClass: forwardRef(() => DeclaredLater) };

@Injectable()
export class DeclaredLater {
  from = 'DeclaredLater';
}

export function makeReport(logger: Tagged): Tagged {
  got('REPORT', { Logger: logger });
  return { from: 'makeReport' };
}

export function makeGreeting(): Tagged {
  got('greeting', { BUILD: inject(BUILD) });
  return { from: 'makeGreeting' };
}
