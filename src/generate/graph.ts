/** The nodes that `roots` lead to, each after those that it leads to, as far as cycles allow. It does not recurse. */
export function postOrder<Node>(roots: Iterable<Node>, next: (node: Node) => Iterable<Node>): Node[] {
  const order: Node[] = [];
  const seen = new Set<Node>();
  const path: Node[] = [];
  const pending = [roots[Symbol.iterator]()];
  while (pending.length > 0) {
    const step = pending[pending.length - 1].next();
    if (step.done) {
      pending.pop();
      order.push(...path.splice(-1));
    } else if (!seen.has(step.value)) {
      seen.add(step.value);
      path.push(step.value);
      pending.push(next(step.value)[Symbol.iterator]());
    }
  }
  return order;
}
