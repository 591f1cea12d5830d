// What users import from the module, beside the mocks and `createMockHandler`. It always carries these.
export type { Mock, MockOptions } from './define.ts';
export type { MockHandler } from './handler.ts';
