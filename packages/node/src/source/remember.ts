import { unsliced } from '@callsight/core/internal';

/** A longer text is worked out each time, so that the count of the answers also bounds their size. */
const MAX_KEY_LENGTH = 16_384;

/** `work`, with a memory of up to `limit` answers. */
export function remembering<T>(limit: number, work: (key: string) => T): (key: string) => T {
  const answers = new Map<string, T>();
  return (key) => {
    if (key.length > MAX_KEY_LENGTH) return work(key);
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as T;
    // The answer may be a slice of its key, which must not be a slice of something larger.
    const own = unsliced(key);
    const answer = work(own);
    if (answers.size >= limit) answers.clear();
    answers.set(own, answer);
    return answer;
  };
}
