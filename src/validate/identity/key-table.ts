/** The values of one key or unique constraint that a keyref on one element can refer to. */
export class KeyTable {
  private keys = new Set<string>();
  /** Those that several children have, and that therefore lead to none. */
  private readonly ambiguous = new Set<string>();

  has(key: string): boolean {
    return this.keys.has(key);
  }

  /** Takes over the table of a child that has ended. */
  inherit(child: KeyTable): void {
    if (this.keys.size === 0 && this.ambiguous.size === 0) this.keys = child.keys;
    else for (const key of child.keys) this.inheritKey(key);
  }

  /** Takes over the values of the element's own constraint, which win over those of its children. */
  own(keys: Set<string>): void {
    if (this.keys.size === 0) this.keys = keys;
    else for (const key of keys) this.keys.add(key);
  }

  private inheritKey(key: string): void {
    if (this.keys.delete(key)) this.ambiguous.add(key);
    else if (!this.ambiguous.has(key)) this.keys.add(key);
  }
}
