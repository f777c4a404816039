// The span of a query, for both major versions of postgres.js.
import { type Attributes, trace } from '@opentelemetry/api';
import { Operation } from '../hooks/operation.ts';
import { codeOf, describeSql, NAMESPACE, OPERATION, QUERY_TEXT, queryType, SYSTEM } from '../hooks/queries.ts';

const POSTGRESQL = 'postgresql';
const QUERY = queryType('postgres');

export interface Server {
  readonly database?: unknown;
  readonly host?: unknown;
  readonly port?: unknown;
}

function describeServer({ database, host, port }: Server): Attributes {
  return {
    [NAMESPACE]: typeof database === 'string' ? database : undefined,
    'server.address': typeof host === 'string' ? host : undefined,
    'server.port': Number(port) || undefined,
  };
}

function nameOf(attributes: Attributes): string {
  const database = attributes[NAMESPACE];
  return `postgres.query:${attributes[OPERATION] ?? '?'}${database ? ` ${database}` : ''}`;
}

/** The text of a query, and its server, may be known in full only once it has been sent. */
export class QuerySpan {
  readonly #operation: Operation;
  readonly #attributes: Attributes;
  readonly #text: unknown;

  private constructor(operation: Operation, attributes: Attributes, text: unknown) {
    this.#operation = operation;
    this.#attributes = attributes;
    this.#text = text;
  }

  static begin(text: unknown, server: Server): QuerySpan | undefined {
    const described = typeof text === 'string' && text !== '' ? describeSql(text, POSTGRESQL) : undefined;
    const attributes = { [SYSTEM]: POSTGRESQL, ...describeServer(server), ...described };
    const operation = Operation.begin(QUERY, nameOf(attributes), attributes);
    return operation && new QuerySpan(operation, attributes, text);
  }

  setServer(server: Server): void {
    for (const [key, value] of Object.entries(describeServer(server))) this.#operation.set(key, value);
  }

  setText(text: unknown): void {
    if (typeof text !== 'string' || text === '' || text === this.#text) return;
    const described = describeSql(text, POSTGRESQL);
    this.#operation.set(QUERY_TEXT, described[QUERY_TEXT]);
    if (described[OPERATION] === this.#attributes[OPERATION]) return;
    this.#operation.set(OPERATION, described[OPERATION]);
    trace.getSpan(this.#operation.context)?.updateName(nameOf(this.#attributes));
  }

  end(thrown?: { readonly error: unknown }): void {
    if (thrown) this.#operation.fail(thrown.error, codeOf(thrown.error));
    this.#operation.end();
  }
}
