import { isRecord } from '@callsight/core/internal';

export type Fields = Record<string, unknown>;

const MAY_LOSE_DIGITS = /[:,[] ?-?\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

function quoteIfLarge(token: string): string {
  return /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

/** The fields of a line, unless it is no JSON object. An integer too large for a double becomes its digits, as text. */
export function parseLine(line: string): Fields | undefined {
  // pino writes `{,` when `formatters.level` gives an empty object.
  const json = line.startsWith('{,') ? `{${line.slice(2)}` : line;
  try {
    const fields: unknown = JSON.parse(json);
    if (!isRecord(fields)) return undefined;
    return MAY_LOSE_DIGITS.test(json) ? JSON.parse(json.replace(STRING_OR_NUMBER, quoteIfLarge)) : fields;
  } catch {
    return undefined;
  }
}
