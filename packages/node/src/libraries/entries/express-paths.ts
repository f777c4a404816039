// The paths with which Express's layers were made. Most versions keep only a compiled form.

type Path = string | RegExp;

/** An entry of a router: a route, middleware or another router. A route has one for each of its handlers too. */
export interface Layer {
  readonly handle: (...args: never[]) => unknown;
  readonly route?: Route | undefined;
  readonly rawPath?: Path | Path[];
  readonly slash?: boolean;
  readonly regexp?: { readonly fast_slash?: boolean };
  match(path: string): unknown;
}

export interface Route {
  readonly path: Path | Path[];
}

export interface Router {
  readonly stack: Layer[];
  readonly caseSensitive?: boolean;
  readonly strict?: boolean;
}

type LayerClass = new (path: Path, options: object, handle: () => void) => Layer;

const mountPaths = new WeakMap<Layer, Path | Path[]>();
/** For a list of paths, a layer for each, to find out which one has matched. */
const probes = new WeakMap<object, { readonly path: Path; readonly layer: Layer }[]>();

/** Notes the path of the layers that `use(...args)` has added. */
export function noteMountPath(layers: readonly Layer[], args: readonly unknown[]): void {
  const isHandler = typeof [args[0]].flat(Infinity)[0] === 'function';
  for (const layer of layers) mountPaths.set(layer, isHandler ? '/' : (args[0] as Path | Path[]));
}

/** Gives nothing for a layer that was added before callsight started, if its path cannot be known. */
export function mountPathOf(layer: Layer): Path | Path[] | undefined {
  return mountPaths.get(layer) ?? (layer.slash || layer.regexp?.fast_slash ? '/' : layer.rawPath);
}

/** Which of the paths of a layer or a route in `router` matches `url`. */
export function matchingPath(owner: Layer | Route, paths: Path[], url: string, router: Router): Path | undefined {
  let list = probes.get(owner);
  if (list === undefined) {
    const end = !('handle' in owner);
    const Class = router.stack[0]?.constructor as LayerClass;
    const options = { sensitive: router.caseSensitive, strict: end && router.strict, end };
    list = (paths.flat(Infinity) as Path[]).map((path) => {
      // A copy, since a match moves the `lastIndex` of the app's own.
      const own = typeof path === 'string' ? path : new RegExp(path.source, path.flags.replace(/[gy]/g, ''));
      return { path, layer: new Class(own, options, () => {}) };
    });
    probes.set(owner, list);
  }
  return list.find(({ layer }) => layer.match(url))?.path;
}
