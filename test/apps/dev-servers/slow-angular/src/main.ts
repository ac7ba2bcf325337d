import { provideZoneChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Board } from './board';

void bootstrapApplication(Board, { providers: [provideZoneChangeDetection()] });
