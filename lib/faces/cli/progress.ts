import { fstatSync, writeSync } from 'node:fs';

const STANDARD_ERROR = 2;
const FIRST_DELAY_MS = 500;
const INTERVAL_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** One line on the terminal, for input that takes long enough to wonder about. */
export class Progress {
  private due = Date.now() + FIRST_DELAY_MS;
  private isShown = false;

  constructor(private readonly isEnabled: boolean) {}

  /** `total` is 0 if it is not known. */
  update(name: string, done: number, total: number): void {
    if (!this.isEnabled || done < 1e6 || Date.now() < this.due) return;
    const share = total >= done ? ` (${String(Math.floor((done * 100) / total))}%)` : '';
    writeSync(
      STANDARD_ERROR,
      `${CLEAR_LINE}${name.slice(-48)}: ${(done / 1e6).toFixed(0)} MB${share}`,
    );
    this.due = Date.now() + INTERVAL_MS;
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) writeSync(STANDARD_ERROR, CLEAR_LINE);
    this.isShown = false;
  }
}

/** `node:tty` takes milliseconds to load, and a pipe or a file needs no asking. */
export function isTerminal(descriptor: number): boolean {
  const mayBe = process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice();
  return mayBe && (require('node:tty') as typeof import('node:tty')).isatty(descriptor);
}
