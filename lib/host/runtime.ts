// The process that the package runs in.

export const IS_WINDOWS: boolean = process.platform === 'win32';

export function environmentVariable(name: string): string | undefined {
  try {
    return process.env[name];
  } catch {
    // Deno refuses without --allow-env.
    return undefined;
  }
}

/** After the caller has returned, and before any other event. */
export function soon(action: () => void): void {
  process.nextTick(action);
}

export function turnOfEventLoop(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
