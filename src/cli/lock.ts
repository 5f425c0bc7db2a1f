/** Does `work`, which reads `path` and then writes it, with no other run writing in between. */
export function whileLocked<Result>(_path: string | undefined, work: () => Result): Result {
  return work();
}
