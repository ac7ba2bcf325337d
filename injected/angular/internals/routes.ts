import { fieldOf } from '../../values/fields.ts';

export const isRouter = (service: object): boolean => Object.hasOwn(service, 'navigationTransitions');

/** The components of the routes that are loaded, and the paths of those that are not. */
export function routesOf(router: object): { components: unknown[]; unloaded: string[] } {
  const found = { components: [] as unknown[], unloaded: [] as string[] };
  const open = new Map<unknown, string>([[fieldOf(router, 'config'), '']]);
  for (const [routes, above] of open)
    for (const route of Array.isArray(routes) ? (routes as unknown[]) : []) {
      const own = fieldOf(route, 'path');
      const path = typeof own === 'string' && own !== '' ? `${above}/${own}` : above;
      const component = fieldOf(route, 'component') ?? fieldOf(route, '_loadedComponent');
      const children = fieldOf(route, 'children') ?? fieldOf(route, '_loadedRoutes');
      if (component) found.components.push(component);
      if (children) open.set(children, path);
      if ((fieldOf(route, 'loadComponent') && !component) || (fieldOf(route, 'loadChildren') && !children))
        found.unloaded.push(path || '/');
    }
  return found;
}
