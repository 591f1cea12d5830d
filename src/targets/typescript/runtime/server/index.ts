// What users import from the module, beside `createHandler` and `Handlers`. It always carries these.
export type { HandlerContext } from './context.ts';
export type { HandlerOptions } from './options.ts';
export type { HandlerProblem } from './problems.ts';
