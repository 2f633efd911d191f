/**
 * Gives each item of a list a key that follows it through moves and changes. Lit then keeps the
 * item's element, with its focus and whether it is open.
 */
export class ListKeys {
  private keys: number[] = [];
  private next = 0;

  at = (_item: unknown, index: number): number => {
    this.keys[index] ??= this.next++;
    return this.keys[index];
  };

  move(from: number, to: number): void {
    this.keys.splice(to, 0, ...this.keys.splice(from, 1));
  }

  remove(index: number): void {
    this.keys.splice(index, 1);
  }
}
