import assert from 'node:assert';
import { andEncoder } from '../../parts/encoders/and-array.js';
import { BitHeap } from '../../parts/heap/bit-heap.js';
import { counterName, type Stage } from '../../parts/heap/stage-log.js';
import { reduceHeap } from '../../parts/heap/sum.js';
import { Logic, ONE } from '../../parts/logic/index.js';
import { daddaTree } from '../../parts/trees/dadda.js';
import type { ProductShape } from '../../schema/operands.js';
import { factorsOf } from '../../search/product.js';

/** What drives a pin of a column's adder. A carry comes from the column below. */
export type Source =
  | { readonly kind: 'product'; readonly a: number; readonly b: number; readonly inverted: boolean }
  | { readonly kind: 'sum' | 'carry'; readonly cell: number }
  | { readonly kind: 'one' };

/**
 * One column of a Dadda multiplier with a ripple-carry adder. Cells have the same numbers in every column, by level and
 * then by place, so that neighbouring columns can share them. The highest is the ripple-carry adder's. The final
 * adder must ripple, since only such a carry can pass around a bypassed slice as the tree's carries do.
 */
export type Column = ReadonlyMap<number, readonly Source[]>;

/** Baugh–Wooley's partial products, and how many adders Dadda's tree gives each column at each level. */
function layout(shape: ProductShape): { products: Source[][]; stages: readonly Stage[] } {
  const logic = new Logic();
  const [a, b] = [logic.inputs(shape.widthA), logic.inputs(shape.widthB)];
  const [heap, opaque] = [new BitHeap(logic, a.length + b.length), new BitHeap(logic, a.length + b.length)];
  andEncoder()(heap, ...factorsOf(shape, a, b));
  const products = heap.columns().map((bits, column) =>
    bits.map((bit): Source => {
      // The tree is laid out on fresh inputs. A slice serves two columns, so it needs the adders that constants would fold.
      opaque.add(logic.inputs(1)[0], column);
      if (bit === ONE) return { kind: 'one' };
      assert(logic.kind(bit >> 1) === 'and', 'A partial product must be one AND gate.');
      const [x, y] = [logic.pin(bit >> 1, 0), logic.pin(bit >> 1, 1)];
      return { kind: 'product', a: (x - a[0]) >> 1, b: (y - b[0]) >> 1, inverted: (bit & 1) === 1 };
    }),
  );
  return { products, stages: reduceHeap(opaque, daddaTree).stages };
}

/** Every column of the product, least significant first. */
export function columnsOfProduct(shape: ProductShape): Column[] {
  const { products, stages } = layout(shape);
  const places = shape.widthA + shape.widthB;
  const columns = products.map(() => new Map<number, Source[]>());
  stages.forEach(({ cells }, level) => {
    let carries: Source[] = [];
    products.forEach((waiting, column) => {
      const sizes = [3, 2].flatMap((size) => new Array<number>(cells[counterName(size)]?.[column] ?? 0).fill(size));
      const numbers = sizes.map((_, place) => level * places + place);
      numbers.forEach((cell, place) => columns[column].set(cell, waiting.splice(0, sizes[place])));
      waiting.push(...carries, ...numbers.map((cell): Source => ({ kind: 'sum', cell })));
      carries = numbers.map((cell) => ({ kind: 'carry', cell }));
    });
  });
  const cell = stages.length * places;
  return columns.map((cells, i) => cells.set(cell, i === 0 ? products[i] : [{ kind: 'carry', cell }, ...products[i]]));
}
