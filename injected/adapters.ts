import type { AdapterEntry } from './adapter.ts';
import { angular } from './angular/adapter.ts';

export const adapters: AdapterEntry[] = [angular];
