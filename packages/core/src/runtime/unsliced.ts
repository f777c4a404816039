/** V8 copies a shorter slice. A longer one keeps alive the whole of the text that it was cut from. */
const SHORTEST_SLICE = 13;
/** A text this long is a burden by itself, which the bounds on memory see. */
const LONGEST_COPY = 1_000_000;

/** `text`, in a form that keeps no larger text alive. For any text of the app's that outlives its call. */
export function unsliced(text: string): string {
  return text.length < SHORTEST_SLICE || text.length > LONGEST_COPY ? text : ` ${text}`.slice(1);
}
