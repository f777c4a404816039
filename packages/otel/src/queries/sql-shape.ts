import { maskSql } from './sql-text.ts';

/** The values of `db.system.name`, and of the older `db.system`, whose languages put strings in double quotes too. */
const QUOTES_AS_MYSQL = /mysql|mariadb|tidb|neo4j|couchbase|cosmosdb|spanner|bigquery|hive|influxdb/;

/** What is left of a literal beside its `?`: a sign, or a prefix such as that of `N'…'`. And the literals that are words. */
const REST_OF_LITERAL = /(?<=[=<>(,[] ?)[-+]\?|\b(?:[nxb]|_binary ?|_utf8\w{0,3})\?|\b(?:true|false|(?<== ?)null)\b/gi;
const HAS_LIST = /\b(?:values ?\(|in ?\((?! ?(?:select|with)\b)|array ?\[)/i;
/** Their numbers depend on the length of a list before them. `:1` has become `:?`. */
const PLACEHOLDER = /\$\d+|(?<![\w:@])[:@](?:\w+|\?)|(?<=[(,[] ?)(?:null|default)\b/gi;
/** A list of values, which may have been cut short with its statement. */
const LIST = /([([]) ?\?(::\w+)?(?: ?, ?\?(?:::\w+)?)*(?: ?[)\]]|[ ,]*[\w$:@+.-]*$)/g;
const EQUAL_ROWS = /(\((?:[^()]|\([^()]*\))*\))(?: ?, ?\1)+(?: ?,[ ($]*$)?/g;

/** Statements that manage a connection, a transaction or a cursor. A leading `?` was a comment. */
const HOUSEKEEPING =
  /^[ ?]*(?:$|begin(?:[ ?]*$| (?:tran|work|isolation|read|deferred|immediate|exclusive))|(?:start transaction|commit|rollback|abort|end|savepoint|release|set|reset|discard|deallocate|use|fetch|close|connect)\b)/i;

function withShortLists(statement: string): string {
  return statement
    .replace(PLACEHOLDER, '?')
    .replace(LIST, (_list, open: string, cast: string = '') => (open === '(' ? `(?${cast})` : `[?${cast}]`))
    .replace(EQUAL_ROWS, '$1');
}

/** A statement on one line, without its values and with one item in each list. Nothing if it only keeps house. */
export function sqlShape(text: string, system: string): string | undefined {
  const statement = maskSql(text, QUOTES_AS_MYSQL.test(system) ? 'mysql' : 'postgres')
    .replace(/\s+/g, ' ')
    .replace(REST_OF_LITERAL, '?')
    .replace(/^ | ?;? ?$/g, '');
  if (statement.split(';').every((one) => HOUSEKEEPING.test(one))) return undefined;
  return HAS_LIST.test(statement) ? withShortLists(statement) : statement;
}
