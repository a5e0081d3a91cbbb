/** As glibc's iconv has them. */
export const enum ExitCode {
  Success = 0,
  Failure = 1,
  Usage = 64,
}

/** An error whose message is all that the user needs to see. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: ExitCode = ExitCode.Failure,
  ) {
    super(message);
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system error's text, without the code before it and the call and path after it. */
export function reasonOf(error: unknown): string {
  const { message } = error as Error;
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
