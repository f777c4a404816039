import { notice } from '@callsight/core/internal';
import { RouteTable } from './route-table.ts';

const MAX_ROUTES = 2000;
const MAX_LENGTH = 256;
/** A path with no route is set apart once it has come this often while the tally lasts. */
const BUSY_AFTER = 50;
const MAX_BUSY = 100;
const MAX_TALLIED = 1000;
/** A segment with a digit in it is taken for an id, unless it is a version such as `v2`. */
const ID = /\/(?!v\d+(?:\/|$))[^/\d]*\d[^/]*/g;

/** A request is sampled before its route is known, so routes come from Jaeger's strategy and from earlier requests. */
export class KnownRoutes {
  #table = new RouteTable();
  /** The methods seen for each route. */
  readonly #learned = new Map<string, Set<string>>();
  #size = 0;
  readonly #busy = new RouteTable();
  #busySize = 0;
  readonly #tally = new Map<string, number>();

  /** Takes the names in a new strategy, in place of those of the last one. */
  setOperations(names: Iterable<string>): void {
    this.#table = new RouteTable(names);
    for (const [route, methods] of this.#learned) for (const method of methods) this.#table.add(`${method} ${route}`);
  }

  /** The route of `METHOD /path`, as `METHOD /route`. */
  routeOf(request: string): string | undefined {
    return this.#table.isEmpty ? undefined : this.#table.find(request);
  }

  /** The busy path that a request with no route belongs to. Setting those apart keeps them from hiding the rare ones. */
  busyPathOf(request: string): string | undefined {
    return this.#busySize === 0 ? undefined : this.#busy.find(request);
  }

  learn(method: string, route: string): void {
    const methods = this.#learned.get(route);
    if (methods?.has(method) || route.length > MAX_LENGTH) return;
    if (this.#size >= MAX_ROUTES) {
      notice(
        'too-many-routes',
        `this process has served more than ${MAX_ROUTES} routes, so the others share one minPerSecond and targetPerSecond. Does http.route hold a path, and not a pattern?`,
      );
      return;
    }
    this.#size++;
    this.#learned.set(route, (methods ?? new Set<string>()).add(method));
    this.#table.add(`${method} ${route}`);
  }

  /** Counts a request that ended with no route. */
  tally(request: string): void {
    if (this.#busySize >= MAX_BUSY || request.length > MAX_LENGTH || this.busyPathOf(request) !== undefined) return;
    // A client chooses the path, which must not pass for a pattern.
    if (/[*:{[(]/.test(request)) return;
    const shape = request.replace(ID, '/:id');
    const count = (this.#tally.get(shape) ?? 0) + 1;
    if (this.#tally.size >= MAX_TALLIED) this.#tally.clear();
    this.#tally.set(shape, count);
    if (count !== BUSY_AFTER) return;
    this.#busy.add(shape);
    this.#busySize++;
  }
}
