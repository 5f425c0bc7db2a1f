import { JobFailed } from "../core/failure";

/** Keeps what each key gave, failures too: a broken config is met again with each file, and is still one failure. */
export class Cache<Value> {
  private readonly results = new Map<string, Value | JobFailed>();

  get(key: string, load: () => Value): Value {
    if (!this.results.has(key)) {
      try {
        this.results.set(key, load());
      } catch (problem) {
        if (!(problem instanceof JobFailed)) throw problem;
        this.results.set(key, problem);
      }
    }
    const result = this.results.get(key) as Value | JobFailed;
    if (result instanceof JobFailed) throw result;
    return result;
  }

  clear(): void {
    this.results.clear();
  }
}
