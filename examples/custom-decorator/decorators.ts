import { createDecorator, type Decorator } from 'callsight';

/** Wraps a result in tags. The result is taken to be HTML already. */
export function tag(name: string): Decorator {
  const wrap = (html: unknown): string => `<${name}>${html}</${name}>`;
  return createDecorator(function tag() {
    return (_call, next) => {
      const result = next();
      return result instanceof Promise ? result.then(wrap) : wrap(result);
    };
  });
}

export const counts = new Map<string, number>();

/** Counts calls. The outer function runs once for each site, so its variables belong to that site. */
export const counted = createDecorator(function counted(site) {
  let calls = 0;
  return (call, next) => {
    counts.set(site.name, ++calls);
    // Set when `observe` is stacked above and someone is listening.
    call.observed?.annotate({ 'counted.call': calls });
    call.observed?.count('counted', calls === 1 ? 'first' : 'again');
    return next();
  };
});

/** Fixes the first argument. A decorator keeps the type of what it wraps, so the new type is declared here. */
export function partial<First, Rest extends unknown[], Result>(
  fn: (first: First, ...rest: Rest) => Result,
  first: First,
): (...rest: Rest) => Result {
  const prepend = createDecorator(() => (call, next) => next([first, ...call.args]));
  return prepend(fn) as unknown as (...rest: Rest) => Result;
}
