import { createRoot, hydrateRoot } from 'react-dom/client';

export function mount(element, container = document.getElementById('react-root')) {
  const root = createRoot(container);
  root.render(element);
  return root;
}

export function hydrate(element, container = document.getElementById('react-root')) {
  return hydrateRoot(container, element);
}
