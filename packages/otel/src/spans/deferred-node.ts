import type { Attributes } from '@opentelemetry/api';
import type { CompiledRule } from '../sampling/compiled-rule.ts';
import { sizeOf } from '../support/size.ts';
import { RecordNode, type RecordSource } from './record-node.ts';
import { SERVER, type SpanNode, type Trace } from './span-node.ts';

/** What is known about one operation. Every field is a primitive, so facts keep nothing else alive. */
export interface Facts {
  /** Set when it failed. */
  errorType: string | undefined;
  /** That of a request that was served, once it is known. */
  readonly route?: string | undefined;
  readonly host?: string | undefined;
}

/** What all the spans of one of callsight's own instrumentations have in common. */
export interface DeferredShape<Known extends Facts = Facts> extends RecordSource {
  /** `given` is a name that the app has set through the API. */
  name(facts: Known, given: string | undefined): string;
  attributes(facts: Known): Attributes;
}

/** A record that is only a few facts until it is exported, which in most traces is never. */
export class DeferredNode<Known extends Facts = Facts> extends RecordNode {
  declare readonly source: DeferredShape<Known>;
  declare readonly facts: Known;

  constructor(
    trace: Trace,
    parent: SpanNode | undefined,
    rule: CompiledRule,
    startTime: number,
    shape: DeferredShape<Known>,
    facts: Known,
  ) {
    super(trace, parent, rule, startTime, shape);
    this.facts = facts;
  }

  override get name(): string {
    return this.source.name(this.facts, this.edits?.name || undefined);
  }

  override get attributes(): Attributes {
    const own = this.source.attributes(this.facts);
    return this.edits === undefined ? own : { ...own, ...this.edits.attributes };
  }

  /** Without building the attributes. On a server's span the host is whatever the caller wrote. */
  override get variant(): string | undefined {
    return this.kind === SERVER ? this.facts.route : this.facts.host;
  }

  override get errorType(): string | undefined {
    return this.edits?.status.code === 1 ? undefined : (this.facts.errorType ?? super.errorType);
  }

  override compact(): number {
    return super.compact() + sizeOf(this.facts);
  }
}
