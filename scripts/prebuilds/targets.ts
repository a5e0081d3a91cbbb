// The eight binaries, and how to make each on a Debian x64 machine.

import { spawnSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { ensureDebianPackages, fetchProgram, run } from '../downloads';

export const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];

export interface Toolchain {
  readonly compiler: readonly string[];
  readonly extraSources?: readonly string[];
  /** The command that makes a stripped binary. */
  linker(objects: readonly string[], output: string): string[];
}

export interface Target {
  /** Under prebuilds/, in prebuildify's layout. */
  readonly file: string;
  /** `folder` is for intermediate files. */
  toolchain(folder: string): Toolchain;
}

const zigFolder = (): string => fetchProgram('zig', '0.13.0');
const zig = (triple: string): string[] => [
  join(zigFolder(), 'bin', 'zig'),
  'c++',
  '-target',
  triple,
  '-fPIC',
];

const SHARED = ['-shared', '-O3', '-s'];

function linux(triple: string): Toolchain {
  const compiler = zig(triple);
  const flags = [
    ...SHARED,
    '-Wl,--gc-sections',
    '-Wl,--version-script=scripts/prebuilds/exports.map',
  ];
  return {
    compiler,
    linker: (objects, output) => [...compiler, ...flags, '-o', output, ...objects],
  };
}

/** The arguments that zig gives its own linker, among them its C and C++ runtimes. */
function zigLinkerArguments([program, ...args]: readonly string[]): string[] {
  const { stderr } = spawnSync(program, args, {
    env: { ...process.env, ZIG_VERBOSE_LINK: '1' },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  // It may have had to build those first.
  const command = [...stderr.matchAll(/^(?:lld-link|zig ld) (.*)/gm)].at(-1);
  if (!command) throw new Error(`zig did not get as far as linking:\n${stderr}`);
  return command[1].split(' ');
}

/** zig's own linker would export its C++ runtime, so it is only asked where that is, and lld links. */
function macOs(arch: 'arm64' | 'x86_64'): Toolchain {
  ensureDebianPackages(['lld-19']);
  const compiler = zig(`${arch === 'arm64' ? 'aarch64' : arch}-macos.11.0`);
  return {
    compiler,
    linker(objects, output) {
      const trial = [...SHARED, '-Wl,-undefined,dynamic_lookup', '-o', output, ...objects];
      const runtime = zigLinkerArguments([...compiler, ...trial]).filter((argument) =>
        /libc\+\+(abi)?\.a$/.test(argument),
      );
      return [
        ...['ld64.lld-19', '-bundle', '-arch', arch, '-platform_version', 'macos', '11.0', '11.0'],
        ...['-undefined', 'dynamic_lookup', '-dead_strip', '-S', '-x'],
        ...ENTRY_POINTS.flatMap((name) => ['-exported_symbol', `_${name}`]),
        ...['-o', output, ...objects, ...runtime],
        join(zigFolder(), 'lib/zig/libc/darwin/libSystem.tbd'),
      ];
    },
  };
}

/** zig's unwinder tells the linker to export its functions. This returns a copy that does not. */
function withoutDirectives(library: string, folder: string): string {
  const copy = join(folder, basename(library));
  run('llvm-objcopy-19', ['--remove-section=.drectve', library, copy]);
  return copy;
}

/** zig cannot delay-load, so lld links again with zig's arguments and that one. */
function windows(arch: 'aarch64' | 'x86_64', folder: string): Toolchain {
  ensureDebianPackages(['lld-19']);
  const imports = join(folder, 'node.lib');
  const definitions = 'node_modules/node-api-headers/def/node_api.def';
  const machine = arch === 'aarch64' ? 'arm64' : 'i386:x86-64';
  run('llvm-dlltool-19', ['-m', machine, '-D', 'node.exe', '-l', imports, '-d', definitions]);
  const compiler = zig(`${arch}-windows-gnu`);
  return {
    compiler,
    extraSources: ['scripts/prebuilds/delay_load_hook.cc'],
    linker(objects, output) {
      const trial = [...SHARED, '-o', join(folder, 'trial.dll'), ...objects, imports];
      return [
        'lld-link-19',
        ...zigLinkerArguments([...compiler, ...trial]).map((argument) =>
          basename(argument) === 'unwind.lib' ? withoutDirectives(argument, folder) : argument,
        ),
        ...['-delayload:node.exe', '-opt:ref', `-out:${output}`],
      ];
    },
  };
}

export const TARGETS: readonly Target[] = [
  { file: 'linux-x64/iconv-native.glibc.node', toolchain: () => linux('x86_64-linux-gnu.2.17') },
  { file: 'linux-x64/iconv-native.musl.node', toolchain: () => linux('x86_64-linux-musl') },
  { file: 'linux-arm64/iconv-native.glibc.node', toolchain: () => linux('aarch64-linux-gnu.2.17') },
  { file: 'linux-arm64/iconv-native.musl.node', toolchain: () => linux('aarch64-linux-musl') },
  { file: 'win32-x64/iconv-native.node', toolchain: (folder) => windows('x86_64', folder) },
  { file: 'win32-arm64/iconv-native.node', toolchain: (folder) => windows('aarch64', folder) },
  { file: 'darwin-arm64/iconv-native.node', toolchain: () => macOs('arm64') },
  { file: 'darwin-x64/iconv-native.node', toolchain: () => macOs('x86_64') },
];
