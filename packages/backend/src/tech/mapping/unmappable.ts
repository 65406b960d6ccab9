import { attributedParts, rewriteModules } from '@arith/dsl/internal';
import { ArithError, type Circuit } from '@arith/dsl/ir';

/** The circuit as a chip has it, for its figures: no cell holds an initial value, so none costs anything. */
export function withoutInitialValues(circuit: Circuit): Circuit {
  return rewriteModules(circuit, (def) => {
    if ([...def.registers, ...def.memories].every(({ initial }) => initial === undefined)) return def;
    const registers = def.registers.map((register) => ({ ...register, initial: undefined }));
    // A memory that is never written is a ROM.
    const memories = def.memories.map((memory) =>
      memory.writes.length > 0 ? { ...memory, initial: undefined } : memory,
    );
    return { ...def, registers, memories };
  });
}

/** Refuses what a netlist of cells would silently lose: initial values, and attributes. */
export function refuseUnmappable({ modules }: Circuit): void {
  const state = modules.flatMap(({ registers, memories }) => [
    ...registers,
    ...memories.filter(({ writes }) => writes.length > 0),
  ]);
  const initialized = state.find(({ initial }) => initial !== undefined);
  if (initialized) {
    throw new ArithError({
      location: initialized.location,
      message: "State here has an initial value, which a netlist of a library's cells cannot hold.",
      fix: 'Reset it in place of the initial value, or write plain Verilog.',
    });
  }
  const [marked] = modules.flatMap(attributedParts);
  if (!marked) return;
  throw new ArithError({
    location: marked.location,
    message: `${marked.name} has attributes for a synthesis tool, which Arith's mapper does not obey.`,
    fix: 'Leave them out, or write plain Verilog.',
  });
}
