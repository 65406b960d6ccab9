// No output format has fixed point, so logic works out the sign, the whole part and the decimals of a value that is
// printed. The decimals are one hexadecimal digit each, since every format keeps the leading zeros of those.
import { type Circuit, ModuleBuilder, type ModuleDef, type NodeId, type Shape, type Text } from '@arith/dsl/ir';
import { rewriteModules } from '@arith/dsl/internal';

/** A value has as many decimals as fraction bits. Those past this many are cut off. */
const MOST_DECIMALS = 64;

const unsigned = (width: number): Shape => ({ width, signed: false });

/** Each decimal is what a multiplication by ten carries out of the fraction. */
function decimalsOf(builder: ModuleBuilder, fraction: NodeId): NodeId {
  const { width } = builder.nodes[fraction];
  const ten = builder.constant(10n, unsigned(4));
  const digits = Array.from({ length: Math.min(width, MOST_DECIMALS) }, () => {
    const product = builder.add('mul', unsigned(width + 4), [fraction, ten]);
    fraction = builder.slice(product, 0, width);
    return builder.slice(product, width, 4);
  });
  return builder.concat(digits);
}

function realText(builder: ModuleBuilder, node: NodeId, fractionBits: number): Text {
  const { width, signed } = builder.nodes[node];
  if (fractionBits <= 0) {
    const zeros = fractionBits < 0 ? [builder.constant(0n, unsigned(-fractionBits))] : [];
    return [
      {
        format: 'decimal',
        node: builder.cast(builder.concat([node, ...zeros]), { width: width - fractionBits, signed }),
      },
    ];
  }
  const text: Text[number][] = [];
  let size = node;
  if (signed) {
    const isNegative = builder.slice(node, width - 1);
    const [minus, plus] = ['-', '+'].map((sign) => builder.constant(BigInt(sign.charCodeAt(0)), unsigned(8)));
    text.push({ format: 'character', node: builder.add('mux', unsigned(8), [isNegative, minus, plus]) });
    const negated = builder.add('sub', unsigned(width), [builder.constant(0n, unsigned(1)), node]);
    size = builder.add('mux', unsigned(width), [isNegative, negated, node]);
  }
  const whole = width > fractionBits && builder.slice(size, fractionBits, width - fractionBits);
  text.push(whole === false ? '0' : { format: 'decimal', node: whole }, '.');
  return [...text, { format: 'hex', node: decimalsOf(builder, builder.cast(size, unsigned(fractionBits))) }];
}

function withoutFractions(def: ModuleDef): ModuleDef {
  const pieces = [...def.assertions, ...def.prints].flatMap(({ text = [] }) => text);
  if (!pieces.some((piece) => typeof piece !== 'string' && piece.fractionBits)) return def;
  const builder = ModuleBuilder.from(def);
  const convert = (text: Text): Text =>
    text.flatMap((piece) =>
      typeof piece !== 'string' && piece.fractionBits ? realText(builder, piece.node, piece.fractionBits) : [piece],
    );
  builder.assertions = builder.assertions.map((one) => ({ ...one, text: one.text && convert(one.text) }));
  builder.prints = builder.prints.map((one) => ({ ...one, text: convert(one.text) }));
  return builder.finish();
}

/** The circuit with only integers in its prints and its assertions' messages. */
export const withPlainValues = (circuit: Circuit): Circuit => rewriteModules(circuit, withoutFractions);
