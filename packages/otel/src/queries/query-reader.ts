// Which spans are queries, by OpenTelemetry's conventions for databases, the stable ones and those before.
import { REDACTED, unsliced } from '@callsight/core/internal';
import { documentShape } from './document-shape.ts';
import { Query } from './query.ts';
import { sqlShape } from './sql-shape.ts';

export type SpanAttributes = Readonly<Record<string, unknown>>;

const TEXT = ['db.query.text', 'db.statement', 'db.query.summary'];
const SYSTEM = ['db.system.name', 'db.system'];
const OPERATION = ['db.operation.name', 'db.operation'];
const COLLECTION = ['db.collection.name', 'db.mongodb.collection', 'db.sql.table'];

/** Twice what a shape is made from, so that redaction sees the whole of a secret that straddles the end of that. */
const MAX_TEXT = 8192;
const MAX_NAME = 256;
const MAX_REMEMBERED = 1000;
const MAX_REMEMBERED_CHARACTERS = 500_000;

const HAS_COMMANDS = /^(?:redis|valkey|memcached)$/;
const HOUSEKEEPING_COMMAND =
  /^(?:connect|auth|hello|select|client|info|ping|quit|multi|exec|discard|(?:un)?watch|asking)$/i;
/** The commands of a pipeline or a transaction make one round trip, which is the cure for an N+1. */
const BATCHED = /^(?:PIPELINE|MULTI)\b/;
/** `getMore` reads on in the result of one query. */
const HOUSEKEEPING_OPERATION =
  /^(?:getMore|killCursors|(?:commit|abort)Transaction|endSessions|ping|hello|isMaster|sasl(?:Start|Continue)|authenticate)$/i;

/** The first of `keys` that has a text. That of an observed call may have been redacted already. */
function keyIn(attributes: SpanAttributes, keys: readonly string[]): string | undefined {
  for (const key of keys) {
    const value = attributes[key];
    if (typeof value === 'string' && value !== '' && value !== REDACTED) return key;
  }
  return undefined;
}

function textAt(attributes: SpanAttributes, key: string | undefined, limit: number): string {
  return key === undefined ? '' : (attributes[key] as string).slice(0, limit);
}

/** Keys are values too, so only the command is left. */
function commandShape(text: string, operation: string): string | undefined {
  const [command = '', argument] = text.trim().split(/\s+/, 2);
  if (HOUSEKEEPING_COMMAND.test(command) || BATCHED.test(operation)) return undefined;
  return argument === undefined ? command : `${command} ?`;
}

/** The attributes of one span that say which query it is. An absent one is empty. */
class Statement {
  readonly #textKey: string | undefined;
  readonly #operationKey: string | undefined;
  readonly #collectionKey: string | undefined;
  readonly text: string;
  readonly system: string;
  readonly operation: string;
  readonly collection: string;

  constructor(attributes: SpanAttributes, textKey: string | undefined) {
    this.#textKey = textKey;
    this.#operationKey = keyIn(attributes, OPERATION);
    this.#collectionKey = keyIn(attributes, COLLECTION);
    this.text = textAt(attributes, textKey, MAX_TEXT);
    this.system = textAt(attributes, keyIn(attributes, SYSTEM), MAX_NAME);
    this.operation = textAt(attributes, this.#operationKey, MAX_NAME);
    this.collection = textAt(attributes, this.#collectionKey, MAX_NAME);
  }

  /** Whether it would give the same query as `other`, whose id is the same. */
  isLike(other: Statement): boolean {
    return this.system === other.system && this.#textKey === other.#textKey;
  }

  get id(): string {
    const { text, operation, collection } = this;
    return operation === '' && collection === '' ? text : `${operation}\n${collection}\n${text}`;
  }

  toQuery(): Query | undefined {
    const { text, system, operation, collection } = this;
    const source: Record<string, string> = this.#textKey === undefined ? {} : { [this.#textKey]: text };
    let shape: string | undefined;
    if (text !== '' && HAS_COMMANDS.test(system)) shape = commandShape(text, operation);
    else if (text !== '' && system !== 'mongodb' && !/^\s*[{[]/.test(text)) shape = sqlShape(text, system);
    else if (!HOUSEKEEPING_OPERATION.test(operation)) {
      // A masked document no longer names its collection.
      shape = [operation, collection, documentShape(text)].filter(Boolean).join(' ');
      if (this.#operationKey !== undefined) source[this.#operationKey] = operation;
      if (this.#collectionKey !== undefined) source[this.#collectionKey] = collection;
    }
    return shape ? new Query(unsliced(shape), source) : undefined;
  }
}

/** Reads the queries of spans. Most apps send the same few again and again, so it remembers them. */
export class QueryReader {
  readonly #known = new Map<string, { readonly statement: Statement; readonly query: Query | undefined }>();
  #characters = 0;

  /** Nothing for a span that is no query, or that only manages a connection, a transaction or a cursor. */
  read(attributes: SpanAttributes): Query | undefined {
    const textKey = keyIn(attributes, TEXT);
    if (textKey === undefined && !(keyIn(attributes, COLLECTION) && keyIn(attributes, OPERATION))) return undefined;
    const statement = new Statement(attributes, textKey);
    const known = this.#known.get(statement.id);
    return known?.statement.isLike(statement) ? known.query : this.#learn(attributes, textKey);
  }

  #learn(attributes: SpanAttributes, textKey: string | undefined): Query | undefined {
    // From copies, since a part of a text keeps all of it alive.
    const copies: Record<string, string> = {};
    for (const key of [textKey, keyIn(attributes, SYSTEM), keyIn(attributes, OPERATION), keyIn(attributes, COLLECTION)])
      if (key !== undefined) copies[key] = unsliced(textAt(attributes, key, MAX_TEXT));
    const statement = new Statement(copies, textKey);
    const { id } = statement;
    const query = statement.toQuery();
    if (this.#known.size >= MAX_REMEMBERED || this.#characters + id.length > MAX_REMEMBERED_CHARACTERS) {
      this.#known.clear();
      this.#characters = 0;
    }
    this.#characters += id.length;
    this.#known.set(id, { statement, query });
    return query;
  }
}
