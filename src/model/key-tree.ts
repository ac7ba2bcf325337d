/** A map whose key is a list. To join the list into one string for each lookup takes several times as long. */
export class KeyTree<Value> {
  value: Value | undefined = undefined;
  private branches: Map<string | number, KeyTree<Value>> | undefined = undefined;

  at(key: string | number): KeyTree<Value> {
    let branch = this.branches?.get(key);
    if (!branch) (this.branches ??= new Map()).set(key, (branch = new KeyTree()));
    return branch;
  }

  /** Says whether anything is left. */
  keepOnly(isKept: (value: Value) => boolean): boolean {
    if (this.value !== undefined && !isKept(this.value)) this.value = undefined;
    for (const [key, branch] of this.branches ?? []) if (!branch.keepOnly(isKept)) this.branches!.delete(key);
    return this.value !== undefined || Boolean(this.branches?.size);
  }
}
