// The view, its filters and the open item live in the address, so that Back and Reload keep them.
import { useLayoutEffect, useState } from 'preact/hooks';

export const VIEWS = ['functions', 'running', 'traces', 'delivery'] as const;
export type View = (typeof VIEWS)[number];

export interface Route {
  readonly view: View;
  readonly id?: string | undefined;
  readonly params?: Readonly<Record<string, string>>;
}

function current(): Route {
  const [, view, id, query] = /^#\/([a-z]+)(?:\/([\da-f]+))?(?:\?(.*))?$/.exec(location.hash) ?? [];
  return {
    view: VIEWS.find((known) => known === view) ?? 'functions',
    id,
    params: Object.fromEntries(new URLSearchParams(query)),
  };
}

export function href({ view, id, params = {} }: Route): string {
  const query = String(new URLSearchParams(Object.entries(params).filter(([, value]) => value !== '')));
  return `#/${view}${id === undefined ? '' : `/${id}`}${query && `?${query}`}`;
}

export function go(route: Route): void {
  location.hash = href(route);
}

/** Changes filters, without a step in the history, and goes back to the first page unless told otherwise. */
export function setParams(changes: Record<string, string>): void {
  const route = current();
  history.replaceState(null, '', href({ ...route, params: { ...route.params, page: '', ...changes } }));
  dispatchEvent(new Event('hashchange'));
}

/** The parameter `key` if it is one of `allowed`, else the first of those. */
export function choice<Word extends string>(route: Route, key: string, allowed: readonly Word[]): Word {
  return allowed.find((word) => word === route.params?.[key]) ?? (allowed[0] as Word);
}

/** The parameters of a list. `only` is the id of the operation that it is narrowed to. */
export function listParams({ params = {} }: Route): { search: string; page: string; only: string } {
  const number = (text = ''): string | undefined => /^\d{1,9}$/.exec(text)?.[0];
  return { search: params.search ?? '', page: number(params.page) ?? '0', only: number(params.only) ?? '' };
}

export function useRoute(): Route {
  const [route, setRoute] = useState(current);
  useLayoutEffect(() => {
    const update = (): void => setRoute(current());
    addEventListener('hashchange', update);
    return () => removeEventListener('hashchange', update);
  }, []);
  return route;
}
