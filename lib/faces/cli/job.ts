import { BomRule } from '../../engines/codec';
import type { Codec } from '../../engines/codec';
import { Converter } from '../../conversion/converter';
import { describeFault } from '../../errors/fault';
import type { Fault } from '../../errors/fault';
import { findBom, plainOrder, sniffForm } from '../../conversion/sniff';
import { gnuConversion, splitSuffixes } from '../node-iconv/conversion';
import type { Suffixes } from '../node-iconv/conversion';
import type { Arguments } from './arguments';
import { codecNamed, withOptionalBom, withoutOwnBom } from './encodings';
import { Failure } from './failure';
import type { Input } from './input';
import type { Output } from './output';

/** A pipe is read until there is this much to tell its encoding by. */
const SNIFFED_LENGTH = 4096;
/** The labels that leave the byte order open, and the size of their units. */
const UNIT_SIZES: Readonly<Record<string, 2 | 4 | undefined>> = {
  'UTF-16': 2,
  'UCS-2': 2,
  'UTF-32': 4,
  'UCS-4': 4,
};
const ASK_FOR_SOURCE = 'name its encoding with -f, for example -f windows-1252';

/** What `-s` keeps quiet about. */
export class BadCharacter extends Failure {}

export interface Observer {
  started(input: Input, source: Codec): void;
  advanced(input: Input, done: number): void;
}

/** With no BOM libiconv takes big-endian, which makes garbage of most files from Windows. */
function withPlainOrder(source: Codec, start: Uint8Array): Codec {
  const unitSize = UNIT_SIZES[source.name];
  const form = unitSize && !findBom(start) ? plainOrder(start, unitSize) : undefined;
  return form?.endsWith('le') ? codecNamed(`${source.name}LE`) : source;
}

/** Converts any number of inputs into one output. */
export class Job {
  private readonly source: Codec | undefined;
  private readonly target: Codec;
  private readonly suffixes: Suffixes;
  private readonly addsBom: boolean;
  private readonly stripsBom: boolean;
  private converter: Converter | undefined;
  private inputName = '';

  constructor({ from, to, discard, addBom, stripBom }: Arguments) {
    // Scripts for glibc often end a name in `//`, and join the suffixes with a comma.
    const split = (label: string): ReturnType<typeof splitSuffixes> =>
      splitSuffixes(label.replace(/\/\/$/, '').replace(/,(?=ignore|translit)/gi, '//'));
    const { name, ignore, transliterate } = split(to);
    this.source = from === undefined ? undefined : codecNamed(split(from).name);
    this.suffixes = { ignore: ignore || discard, transliterate };
    this.stripsBom = from === undefined || stripBom || addBom;

    const target = codecNamed(name || 'UTF-8');
    this.addsBom = addBom;
    this.target = withOptionalBom(addBom ? withoutOwnBom(target) : target);
    if (addBom && this.target.bom === BomRule.None)
      throw new Failure(`${name} has no byte order mark to add`);
  }

  async convert(input: Input, output: Output, observer: Observer): Promise<void> {
    let converter: Converter | undefined;
    let done = 0;
    for await (const chunk of input.chunks((start) => this.canTellFrom(start))) {
      if (!converter) {
        const source = this.source ? withPlainOrder(this.source, chunk) : this.sniff(input, chunk);
        observer.started(input, source);
        converter = this.begin(input, source);
      }
      converter.writeTo(chunk, false, output);
      await output.send();
      observer.advanced(input, (done += chunk.length));
    }
    converter?.endSource(output);
  }

  finish(output: Output): void {
    this.converter?.writeTo(new Uint8Array(0), true, output);
  }

  private canTellFrom(start: Uint8Array): boolean {
    if (start.length >= SNIFFED_LENGTH) return true;
    if (!this.source) return false;
    const unitSize = UNIT_SIZES[this.source.name];
    return (
      !unitSize ||
      (start.length >= unitSize && (findBom(start) ?? plainOrder(start, unitSize)) !== undefined)
    );
  }

  private sniff(input: Input, start: Uint8Array): Codec {
    const form = sniffForm(start, start.length < SNIFFED_LENGTH);
    if (form) return codecNamed(form);
    const cause =
      'it has no byte order mark and is not valid UTF-8, UTF-16 or UTF-32, so it may be in a legacy code page';
    throw new Failure(`cannot tell the encoding of ${input.name}: ${cause}; ${ASK_FOR_SOURCE}`);
  }

  private begin(input: Input, source: Codec): Converter {
    const conversion = gnuConversion(withOptionalBom(source), this.target, this.suffixes, (fault) =>
      this.describe(fault),
    );
    const decoding = { ...conversion.decoding, stripBom: this.stripsBom };
    this.inputName = input.name;
    this.converter ??= new Converter({
      ...conversion,
      encoding: { ...conversion.encoding, addBom: this.addsBom },
    });
    this.converter.beginSource(conversion.source, decoding);
    return this.converter;
  }

  private describe(fault: Fault): Failure {
    const message = `${this.inputName}: ${describeFault(fault)}`;
    if (fault.kind === 'unmappable') {
      return new BadCharacter(
        `${message}; -c leaves such characters out, and //TRANSLIT respells many`,
      );
    }
    const guess = `; if it is in a legacy code page rather than ${fault.encoding}, ${ASK_FOR_SOURCE}`;
    return new BadCharacter(this.source ? message : message + guess);
  }
}
