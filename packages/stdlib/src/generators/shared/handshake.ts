import { Bool, Input, type Io, Output, type Ports } from '@arith/dsl';
import type { ProductOptions } from '../../schema/operands.js';
import { type In, type Out, type ProductPorts, productPorts } from '../../schema/ports.js';

/** The ports of a valid and ready handshake on each side. */
export type Handshake = { inValid: In; inReady: Out; outValid: Out; outReady: In };

/** The inputs, their handshake, the outputs and theirs. */
export function withHandshake<I extends Ports, O extends Ports>(inputs: I, outputs: O): I & O & Handshake {
  const [inValid, inReady, outValid, outReady] = [Input(Bool), Output(Bool), Output(Bool), Input(Bool)];
  return { ...inputs, inValid, inReady, ...outputs, outValid, outReady };
}

/** The handshake of a unit that takes no time. */
export function passHandshake(io: Io<Handshake>): void {
  io.outValid.set(io.inValid);
  io.inReady.set(io.outReady);
}

/** The ports of a multiplier behind a handshake, typed by the options `O`. */
export type HandshakePorts<O> = ProductPorts<O> & Handshake;

export type AnyHandshakePorts = { a: In<boolean>; b: In<boolean>; p: Out<boolean> } & Handshake;

export function handshakePorts(options: ProductOptions): AnyHandshakePorts {
  const { a, b, p } = productPorts(options);
  return withHandshake({ a, b }, { p });
}

/** A multiplier that takes no time. */
export function handshakeReference(io: Io<AnyHandshakePorts>): void {
  io.p.set(io.a.mul(io.b));
  passHandshake(io);
}
