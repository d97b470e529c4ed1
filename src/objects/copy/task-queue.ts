/** Far below the depth at which the stack overflows, and above that of real documents. */
const MAX_DEPTH = 150;

/** Recursion that cannot overflow the stack: what lies too deep is put off until the stack has unwound. */
export class TaskQueue {
  depth = 0;
  readonly #content: (() => void)[] = [];
  readonly #links: (() => void)[] = [];

  get isFull(): boolean {
    return this.depth >= MAX_DEPTH;
  }

  /** Runs a task at once, or later if the stack is too deep. */
  descend(task: () => void): void {
    if (this.isFull) return void this.#content.push(task);
    this.depth++;
    task();
    this.depth--;
  }

  /** Runs a task once all content is done, when it is known which objects a link can point to. */
  afterContent(task: () => void): void {
    this.#links.push(task);
  }

  /** The result of an action, with all the work that it put off done too. */
  complete<Result>(action: () => Result): Result {
    const [content, links] = [this.#content.length, this.#links.length];
    const result = action();
    for (let next = links; this.#content.length > content || next < this.#links.length;) {
      const task = this.#content.length > content ? this.#content.pop() : this.#links[next++];
      task?.();
    }
    this.#links.length = links;
    return result;
  }

  /** Runs a task and all the content that it puts off, since a constructor needs its arguments whole. Links still wait. */
  completeContent(task: () => void): void {
    const waiting = this.#content.length;
    task();
    while (this.#content.length > waiting) this.#content.pop()?.();
  }
}
