import type { Site } from '@callsight/core';
import { type SiteRecord, type SourceFinder, type SourceLocation, sources } from '@callsight/core/internal';
import type { Attributes, SpanKind } from '@opentelemetry/api';
import { areExceptionsLogsOnly } from './failure-summary.ts';
import { isHandler } from './lifetime.ts';
import { isOwnFile } from './span-node.ts';

const KINDS = ['internal', 'server', 'client', 'producer', 'consumer'];

/** What all the spans of one site have in common. Held calls keep it, so it does not keep the site, which has a closure. */
export class SpanShape {
  readonly name: string;
  readonly kind: SpanKind;
  /** Whether the site has a `root`, `parent` or `links` option. */
  readonly hasLineage: boolean;
  /** Whether a call always joins a parent that is running. */
  readonly isPlain: boolean;
  readonly isOwnCode: boolean;
  /** Whether one of its calls has made a query or a request. */
  makesRequests = false;
  /** When one of its calls last went on after a wait whose end nobody saw. */
  wokeAt: number = -Infinity;
  readonly #logs: boolean;
  readonly #location: SourceLocation;
  #code: Attributes | undefined;
  /** The one from which `#code` was made. */
  #finder: SourceFinder | undefined;
  #lastOwn: object | undefined;
  #lastAll: Attributes = {};

  constructor(site: Site) {
    this.name = site.name;
    this.kind = KINDS.indexOf(site.options.spanKind ?? 'internal');
    const { root, parent, links } = site.options;
    this.hasLineage = Boolean(root || parent || links);
    this.isPlain = !this.hasLineage && !isHandler(this.kind);
    const { file, line } = site;
    this.#location = { file, line, column: (site as Partial<SiteRecord>).placement?.location().column ?? 0 };
    this.isOwnCode = isOwnFile(file);
    this.#logs = site.options.log !== false;
  }

  /** The attributes that say which function it is, and where. They are made on demand, as that may read a source map. */
  get code(): Attributes {
    const { finder } = sources;
    if (this.#code !== undefined && finder === this.#finder) return this.#code;
    const { file, line } = finder?.mapLocation(this.#location) ?? this.#location;
    const path = file === undefined ? undefined : finder?.repositoryPath(file);
    this.#finder = finder;
    this.#lastOwn = undefined;
    this.#code = {
      'code.function.name': this.name,
      ...(file !== undefined && { 'code.file.path': file, 'code.line.number': line }),
      ...(path !== undefined && { 'callsight.source.file': path }),
    };
    return this.#code;
  }

  /** The `code.*` attributes and then a call's own. Calls that have only those of their site get the same object. */
  attributes(own: object): Attributes {
    const { code } = this;
    if (own !== this.#lastOwn) {
      const all = { ...code, ...own };
      if (!Object.isFrozen(own)) return all;
      this.#lastOwn = own;
      this.#lastAll = all;
    }
    return this.#lastAll;
  }

  /** Whether its spans get `exception` events. */
  get carriesExceptions(): boolean {
    return !this.#logs || !areExceptionsLogsOnly();
  }
}
