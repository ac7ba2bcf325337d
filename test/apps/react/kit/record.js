// What an app knows about itself. Tests take these as the truth.
export const counts = (window.counts ??= {});
export const entries = (window.log ??= []);

export const query = new URLSearchParams(location.search);
export const variant = query.get('variant');

export function count(name) {
  counts[name] = (counts[name] ?? 0) + 1;
  entries.push(name);
}

export function log(...parts) {
  entries.push(parts.join(' '));
}
