import { JobFailed } from "../core/failure";

/** Keeps what each key gave, failures too: a broken config is met again with each file, and is still one failure. */
export class Cache<Value> {
  private readonly results = new Map<string, Value | JobFailed>();

  get(key: string, load: () => Value): Value {
    let result = this.results.get(key);
    if (result === undefined && !this.results.has(key)) {
      try {
        result = load();
      } catch (problem) {
        if (!(problem instanceof JobFailed)) throw problem;
        result = problem;
      }
      this.results.set(key, result);
    }
    if (result instanceof JobFailed) throw result;
    return result as Value;
  }

  clear(): void {
    this.results.clear();
  }
}
