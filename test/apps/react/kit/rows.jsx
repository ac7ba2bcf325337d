import { variant } from './record.js';

/** Each state library's app has these rows, of which one is selected. The variant `fixed` follows our advice. */
export const IDS = Array.from({ length: 40 }, (_, id) => id);
export const isFixed = variant === 'fixed';

export const row = (id, isSelected) => <li>{isSelected ? `Selected ${id}` : id}</li>;
