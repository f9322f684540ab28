import type { z } from 'zod';

/** Something that the renderer may ask of its host, which checks the input against the schema. */
export interface Call<Input, Result, Progress> {
  readonly input: z.ZodType<Input>;
  /** A feed only reads, and reports until it is stopped, so it is simply asked for again of a new host. */
  readonly isFeed: boolean;
  /** Never set: it only makes the type parameters count. */
  readonly types?: { result: Result; progress: Progress };
}

export type Calls = Readonly<Record<string, Call<unknown, unknown, unknown>>>;

/** One domain of the API. It is answered by a file electron/services/FOLDER/NAME.api.ts. */
export interface Api<C extends Calls> {
  readonly name: string;
  readonly calls: C;
}

export function defineApi<C extends Calls>(name: string, calls: C): Api<C> {
  return { name, calls };
}

interface CallBuilder<Input> {
  returns<Result = void, Progress = never>(): Call<Input, Result, Progress>;
  /** The present value at once, and then each new one. */
  feeds<Value>(): Call<Input, void, Value>;
}

/** `takes(z.string()).returns<number>()`. Use `z.void()` for no input. */
export function takes<Input>(input: z.ZodType<Input>): CallBuilder<Input> {
  return { returns: () => ({ input, isFeed: false }), feeds: () => ({ input, isFeed: true }) };
}

export interface CallOptions<Progress> {
  /** Each report replaces the one before it: some may be skipped. */
  readonly onProgress?: (progress: Progress) => void;
  /** Asks the host to stop. The call still settles, with whatever the host then answers. */
  readonly signal?: AbortSignal;
}

export type Client<C extends Calls> = {
  readonly [K in keyof C]: C[K] extends Call<infer Input, infer Result, infer Progress>
    ? (input: Input, options?: CallOptions<Progress>) => Promise<Result>
    : never;
};

export type Handlers<C extends Calls> = {
  readonly [K in keyof C]: C[K] extends Call<infer Input, infer Result, infer Progress>
    ? (input: Input, options: Required<CallOptions<Progress>>) => Result | Promise<Result>
    : never;
};
