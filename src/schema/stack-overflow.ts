export function isStackOverflow(problem: unknown): boolean {
  return problem instanceof RangeError && problem.message.includes("call stack");
}
