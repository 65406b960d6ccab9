// The kernel: the only code that can make a fact, or mark a claim as proved. Each rule checks what it is given, and
// throws `Rejected` if that does not hold. Everything outside this folder imports this file alone.
export { Budget, OutOfBudget } from '@arith/dsl/logic';
export { Claim, coverOf } from './claim.js';
export { gatesAbove, rebuildCone } from './cone.js';
export { Context, Rejected } from './context.js';
export { Copy } from './copy.js';
export { equalByDiagrams, sumByDiagrams } from './diagrams.js';
export { Equalities, type Pair } from './equalities.js';
export { Equation, type Multiple } from './equation.js';
export { Inequality } from './inequality.js';
export { instantiateEqualities, instantiateEquation } from './instance.js';
export { type Integer, Operation } from './operation.js';
export { normalForm } from './polynomial.js';
export { fits, type Range } from './range.js';
export { type Clause, Resolution } from './resolution.js';
export { Rewriting } from './rewriting.js';
export { constant, difference, leastOf, placeOf, product, scaled, type Term, termsOfBits } from './terms.js';
export { equalByExhaustion, Expansions } from './truth-tables.js';
export { Words } from './words.js';
