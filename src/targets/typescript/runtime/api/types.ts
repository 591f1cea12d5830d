export type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
export type NumberOf<Text> = Text extends `${infer Value extends number}` ? Value : never;

/** Every status with this first digit. */
export type StatusIn<First extends Digit> = NumberOf<`${First}${Digit}${Digit}`>;

export interface ServerSentEvent {
  data: string;
  event?: string;
  id?: string;
  retry?: number;
}

/** Each reply of an operation. Any header may be absent: a browser hides those that CORS does not expose. */
export type ReplyOf<Successes, Errors = never, Declared = Record<never, never>> =
  ({ ok: true; headers: Declared } & Successes) | ({ ok: false; headers: Declared } & Errors);
