import type { Attributes, Span, SpanContext, SpanKind } from '@opentelemetry/api';
import type { CompiledRule } from '../../sampling/compiled-rule.ts';
import { redactSpan } from '../../spans/attributes.ts';
import { FinishedSpan, type SpanSink } from '../../spans/finished-span.ts';
import { SpanNode, type Trace } from '../../spans/span-node.ts';

/** The fields of a span that the ring has kept. Those that are left out follow from the node. */
export type SpanFields = Partial<Omit<FinishedSpan, 'parentSpanContext' | 'resource'>> & {
  name: string;
  kind: SpanKind;
  attributes: Attributes;
};

/** A finished call or span that has been read back from the ring, only to be exported. */
export class StoredNode extends SpanNode {
  /** Set for a span of an instrumentation, which is redacted only if it is exported. */
  needsRedaction = false;
  sink: SpanSink | undefined;
  readonly #fields: SpanFields;

  constructor(trace: Trace, rule: CompiledRule, startTime: number, fields: SpanFields) {
    super(trace, undefined, rule, startTime);
    this.#fields = fields;
  }

  override get kind(): SpanKind {
    return this.#fields.kind;
  }

  override get name(): string {
    return this.#fields.name;
  }

  override get attributes(): Attributes {
    return this.#fields.attributes;
  }

  override get file(): string | undefined {
    return this.#fields.attributes['code.file.path'] as string | undefined;
  }

  override get errorType(): string | undefined {
    return this.#fields.status?.code === 2 ? '_OTHER' : undefined;
  }

  override compact(): number {
    return 0;
  }

  override ownSink(): SpanSink | undefined {
    return this.sink;
  }

  override apiSpan(): Span {
    throw new Error('a node from the ring is never the active span');
  }

  override toSpan(parent: SpanContext | undefined, sink: SpanSink): FinishedSpan {
    const fields = this.#fields;
    const span = new FinishedSpan(this, parent, fields.name, fields.attributes, sink.resource);
    Object.assign(span, { events: [], links: [], status: { code: 0 } }, fields);
    return this.needsRedaction ? redactSpan(span, undefined) : span;
  }
}
