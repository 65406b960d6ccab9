import type { BitHeap } from '../heap/bit-heap.js';
import { not, type Operand, ZERO } from '../logic/index.js';

/** Adds a² to a heap. Each pair of bits meets twice in the AND array, so half the array serves, one column up. */
export function addSquare(heap: BitHeap, { bits, signed }: Operand): void {
  const { logic } = heap;
  const top = bits.length - 1;
  bits.forEach((x, i) => {
    if (i === 0) return heap.add(x, 0);
    const negative = signed && i === top;
    // Near the diagonal, with y and z the two bits below x, terms exclude each other and merge with no adder.
    // x ± xy in column 2i is x~y there, and for the plus xy in the next, where it is the yz of the next bit up.
    // yz ± xz in column 2i − 1 is z(x ⊕ y) there, with a carry of xyz or a borrow of x~yz that joins x~y.
    const [y, z] = [bits[i - 1], bits[i - 2] ?? ZERO];
    heap.add(logic.and(z, logic.xor(x, y)), 2 * i - 1);
    heap.add(negative ? logic.all([x, not(y), not(z)]) : logic.oa21(not(y), z, x), 2 * i);
    if (i === top && !negative) heap.add(logic.and(x, y), 2 * i + 1);
    for (let j = 0; j < i - 2; j++) heap[negative ? 'subtract' : 'add'](logic.and(x, bits[j]), i + j + 1);
  });
}
