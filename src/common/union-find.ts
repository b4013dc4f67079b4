/** Sets of integers that can be merged. Each set is known by one of its members. */
export class UnionFind {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = new Int32Array(count).map((_, item) => item);
  }

  find(item: number): number {
    const { parents } = this;
    let root = item;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /** The merged set is known by the member that the set of `kept` was. */
  merge(kept: number, absorbed: number): void {
    this.parents[this.find(absorbed)] = this.find(kept);
  }
}
