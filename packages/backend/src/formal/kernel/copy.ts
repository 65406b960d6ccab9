// Substitution. A tactic copies a graph gate by gate, and says for each gate which of the rules below gives its image.
//
// Invariant: for each value of the parent's inputs that meets the assumptions, the copy's inputs have a value for which
// every image equals its gate. So facts carry down to the copy, and what is proved of the images holds of the gates.
import { Bdd, type Budget, gateOf, type Graph, INPUT, type Literal, TRUE, withRoom } from '@arith/dsl/logic';
import { rebuildCone } from './cone.js';
import { Context, demand, type Fact, SEAL } from './context.js';
import { Equalities, mapPairs } from './equalities.js';
import { Operation } from './operation.js';

export class Copy<G extends Graph = Graph> {
  readonly context: Context<G>;
  /** Literals of the parent that are taken to be 1. */
  readonly assumed: readonly Literal[];
  /** By gate of the parent: its image plus one, or 0 if it has none yet. */
  #images = Int32Array.of(1);
  /** By gate of the copy: a literal of the parent whose image it is, plus one. */
  #origins = Int32Array.of(1);
  /** Whether each value of the copy's inputs stands for a value of the parent's that meets the assumptions. */
  #isOnto: boolean;
  #bdd: Bdd | undefined;

  constructor(
    readonly parent: Context,
    graph: G,
    assumed: readonly Literal[] = [],
  ) {
    this.context = new Context(graph);
    this.assumed = parent.literals(assumed);
    // Assumptions that contradict each other hold for no input, so it does not matter which of them is kept.
    for (const one of this.assumed) if (!this.has(gateOf(one))) this.#set(gateOf(one), TRUE ^ (one & 1));
    this.#isOnto = this.assumed.every((one) => parent.graph.kind(gateOf(one)) === INPUT && this.map(one) === TRUE);
  }

  has(gate: number): boolean {
    return this.#images[gate] > 0;
  }

  /** The image of a literal of the parent. */
  readonly map = (literal: Literal): Literal => {
    demand(this.has(gateOf(literal)), 'a gate that has been copied');
    return (this.#images[gateOf(literal)] - 1) ^ (literal & 1);
  };

  /** A literal of the parent whose image this is. */
  readonly originOf = (literal: Literal): Literal => {
    demand(this.#origins[gateOf(literal)] > 0, 'the image of a gate');
    return (this.#origins[gateOf(literal)] - 1) ^ (literal & 1);
  };

  /** The image is the same kind of gate on the images of the fan-ins. */
  keep(gate: number): Literal {
    return this.#set(gate, this.parent.graph.rebuild(gate, this.context.graph, this.map));
  }

  /** The image is a new input. A gate that is no input is thereby forgotten, which can only make a proof harder. */
  free(gate: number): Literal {
    this.#isOnto &&= this.parent.graph.kind(gate) === INPUT;
    return this.#set(gate, this.context.graph.input());
  }

  /** The image is that of the earliest literal that equals the gate by a fact about the parent. */
  replace(gate: number, fact: Equalities): Literal {
    return this.#set(gate, this.map(this.parent.own(fact).earliest(2 * gate)));
  }

  /** The image is a literal of the copy that is the same function of a few leaves, in another form. */
  reshape(gate: number, leaves: readonly number[], image: Literal, budget: Budget): Literal {
    const bdd = (this.#bdd ??= new Bdd(budget, Infinity));
    const variables = leaves.map((_, i) => bdd.variable(i));
    const before = new Map(leaves.map((leaf, i) => [leaf, variables[i]]));
    const images = leaves.map((leaf) => this.map(2 * leaf));
    const after = new Map(images.map((literal, i) => [gateOf(literal), variables[i] ^ (literal & 1)]));
    const original = rebuildCone(this.parent.graph, [2 * gate], bdd, before)(2 * gate);
    const reshaped = rebuildCone(this.context.graph, [this.context.literal(image)], bdd, after)(image);
    demand(original === reshaped, 'the same function of the leaves');
    return this.#set(gate, image);
  }

  /** Changes a gate's image to the earliest literal that equals it by a fact about the copy. */
  merge(gate: number, fact: Equalities): Literal {
    const image = this.context.own(fact).earliest(this.map(2 * gate));
    this.#images[gate] = image + 1;
    return image;
  }

  carryEqualities(fact: Equalities): Equalities {
    return new Equalities(SEAL, this.context, mapPairs(this.#admit(fact).pairs, this.map));
  }

  /** An assumed gate became a constant. Built again on the images of its fan-ins, it still equals that constant. */
  carryAssumptions(): Equalities {
    const { graph } = this.parent;
    const computed = this.assumed.filter((one) => graph.kind(gateOf(one)) > INPUT);
    if (computed.length > 0) this.context.restrict();
    const ones = computed.map((one) => graph.rebuild(gateOf(one), this.context.graph, this.map) ^ (one & 1));
    return new Equalities(
      SEAL,
      this.context,
      ones.map((one) => [one, TRUE]),
    );
  }

  carryOperation(fact: Operation): Operation {
    const { kind, a, b, select, bits } = this.#admit(fact);
    const [x, y] = [a, b].map((operand) => ({ bits: operand.bits.map(this.map), signed: operand.signed }));
    return new Operation(SEAL, this.context, kind, x, y, this.map(select), bits.map(this.map));
  }

  /** A fact that is carried down may hold only for those inputs of the copy that stand for inputs of the parent. */
  #admit<F extends Fact>(fact: F): F {
    if (!this.#isOnto || !this.parent.isUniversal) this.context.restrict();
    return this.parent.own(fact);
  }

  #set(gate: number, image: Literal): Literal {
    demand(!this.has(gateOf(this.parent.literal(2 * gate))), 'one image for each gate');
    this.#images = withRoom(this.#images, gate + 1);
    this.#origins = withRoom(this.#origins, gateOf(image) + 1);
    this.#images[gate] = image + 1;
    this.#origins[gateOf(image)] ||= 2 * gate + (image & 1) + 1;
    return image;
  }
}
